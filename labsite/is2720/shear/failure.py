"""Where a curve of load against displacement fails (5.3). Loads are in divisions of the ring."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import linear_regression

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import median_filter

from ..proving_ring import DUST, noise

LAST_PART = 1 / 5  # of the travel: a level top is judged over this
LATER_PARTS = (1 / 2, 1 / 3, LAST_PART)  # the longest that is straight carries the tangent
FLATTER = 0.75  # of the curve's mean slope

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Tangent:
    intercept: float
    slope: float

    def load_at(self, displacement_mm: float) -> float:
        return self.intercept + self.slope * displacement_mm


@dataclass(frozen=True)
class Failure:
    rule: str
    index: int
    tangent: Tangent | None = None


def at_peak(loads: Sequence[float]) -> Failure | None:
    """The highest reading, if the load then falls by more than the noise."""
    trend = _trend(loads)
    after_top = trend[trend.argmax() :]
    return _first_maximum(loads) if after_top[0] - after_top.min() > noise(loads) else None


def without_peak(displacements_mm: Sequence[float], loads: Sequence[float]) -> Failure | None:
    """The first maximum of a level top, or else where the curve leaves its later line."""
    travel, trend, band = np.maximum.accumulate(displacements_mm), _trend(loads), noise(loads)
    if travel[-1] - travel[0] < DUST * max(1, travel[-1]) or travel[-1] <= 0:
        return None
    if trend[-1] - np.interp(_start_of(LAST_PART, travel), travel, trend) <= band:
        return _first_maximum(loads)
    tangent = _later_line(travel, trend, band)
    if tangent.slope > FLATTER * trend[-1] / travel[-1]:
        return None
    on_line = trend >= tangent.intercept + tangent.slope * travel - band
    meets = int(np.argmax(on_line[:-1] & on_line[1:]))  # one reading alone may be a slip
    return Failure("tangent", meets, tangent) if meets else None


def _trend(loads: Sequence[float]) -> Floats:
    """The loads themselves or, from 100 readings up, their running median over 2 % of them.

    Among hundreds of readings, some two differ by more than the noise through chance alone.
    """
    return np.asarray(median_filter(loads, size=len(loads) // 100 * 2 + 1, mode="nearest"))


def _first_maximum(loads: Sequence[float]) -> Failure | None:
    """A top counts only if the load was seen to rise to it."""
    top = int(np.argmax(loads))
    return Failure("peak", top) if loads[top] - loads[0] > noise(loads) else None


def _start_of(part: float, travel: Floats) -> float:
    return float(travel[-1] - part * (travel[-1] - travel[0]))


def _later_line(travel: Floats, loads: Floats, band: float) -> Tangent:
    """The least-squares line of the longest later part that scatters by under half the noise."""
    for part in LATER_PARTS:
        first = np.searchsorted(travel, _start_of(part, travel) + DUST / 10, side="right") - 1
        slope, intercept = linear_regression(travel[first:].tolist(), loads[first:].tolist())
        misses = loads[first:] - (intercept + slope * travel[first:])
        if np.sqrt(np.mean(misses**2)) <= band / 2:
            break
    return Tangent(intercept, slope)
