"""Where a curve of load against displacement fails (5.3). Loads are in divisions of the ring."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import linear_regression

import numpy as np
from scipy.ndimage import median_filter

from ..load_curve import Floats, troughs
from ..proving_ring import DUST, noise

LAST_PART = 1 / 5  # of the travel: a level top is judged over this
LATER_PARTS = (1 / 2, 1 / 3, LAST_PART)  # the longest that is straight carries the tangent
FLATTER = 0.75  # of the curve's mean slope
RIPPLES = 2  # falls that the load climbs past again, before a curve is called rippled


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
    if not _has_moved(travel):
        return None
    if trend[-1] - np.interp(_start_of(LAST_PART, travel), travel, trend) <= band:
        return _first_maximum(loads)
    return _at_tangent(travel, trend, band)


def rival_of_peak(displacements_mm: Sequence[float], loads: Sequence[float]) -> Failure | None:
    """Where a curve would fail by its tangent, if it is within the noise of having no peak."""
    travel, trend, band = np.maximum.accumulate(displacements_mm), _trend(loads), noise(loads)
    if not _has_moved(travel) or trend.max() - trend[-1] > 2 * band:
        return None
    if trend.max() - np.interp(_start_of(LAST_PART, travel), travel, trend) <= band / 2:
        return None
    return _at_tangent(travel, trend, band)


def _has_moved(travel: Floats) -> bool:
    return bool(travel[-1] > 0 and travel[-1] - travel[0] >= DUST * max(1, travel[-1]))


def _at_tangent(travel: Floats, trend: Floats, band: float) -> Failure | None:
    tangent = _later_line(travel, trend, band)
    if tangent.slope > FLATTER * trend[-1] / travel[-1]:
        return None
    on_line = trend >= tangent.intercept + tangent.slope * travel - band
    meets = int(np.argmax(on_line[:-1] & on_line[1:]))  # one reading alone may be a slip
    return Failure("tangent", meets, tangent) if meets else None


def _trend(loads: Sequence[float]) -> Floats:
    """The loads without their ripple, by which alone some two may differ by more than the noise.

    From 100 readings up, that is a running median over 2 % of them. If the later half still
    ripples, the parabola that fits it best takes its place.
    """
    trend = np.array(median_filter(loads, size=len(loads) // 100 * 2 + 1, mode="nearest"))
    half, band = len(loads) // 2, noise(loads)
    later = np.array(loads[half:])
    in_trough = troughs(later) > band / 4
    if np.count_nonzero(in_trough[1:] & ~in_trough[:-1]) >= RIPPLES:
        steps = np.arange(len(later))
        smooth = np.polynomial.Polynomial.fit(steps, later, 2)(steps)
        if np.std(later - smooth) <= np.std(np.diff(later)):  # else it hides a real shape
            trend[half:] = smooth
    return trend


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
