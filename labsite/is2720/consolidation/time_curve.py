"""The smooth curve through one increment's readings (6.1), and what is read off it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from math import ceil, log

import numpy as np
from scipy.interpolate import PchipInterpolator

from .lines import Floats, Line, NotDeterminableError, Pair, log_steps
from .terzaghi import Guide, fit_guide

FEWEST_READINGS = 5
LEAST_MOVEMENT_MM = 0.01
CLOSEST_KNOTS = 1.08  # ratio of times; denser logs are thinned to this
DIAL_SCATTER_MM = 0.004  # two divisions of the usual dial
SMOOTHING_CYCLES = 0.4
SEARCH_STEPS = 600
TRACE_STEP, TRACE_DECIMALS = 1.3, 6  # the widest ratio of times that is drawn straight


class TimeCurve:
    """Compression in mm against minutes. Raises `NotDeterminableError` if there is no curve."""

    def __init__(self, readings: Sequence[Pair]) -> None:
        repeats = defaultdict(list)
        for minutes, mm in sorted(readings):
            repeats[minutes].append(mm)
        merged = {minutes: sum(each) / len(each) for minutes, each in repeats.items()}
        # The step from t = 0 holds the immediate compression, which is no part of the curve.
        self.start_mm = merged.pop(0, 0.0)
        self.minutes, self.mm = list(merged), list(merged.values())
        knots = evenly_in_log_time(self.minutes)
        if len(knots) < FEWEST_READINGS:
            raise NotDeterminableError(
                f"a curve needs {FEWEST_READINGS} readings after t = 0, and there are {len(knots)}"
            )
        knot_min, knot_mm = np.array([(self.minutes[n], self.mm[n]) for n in knots]).T
        moved = knot_mm[-1] - knot_mm[0]
        if abs(moved) < LEAST_MOVEMENT_MM or len(set(knot_mm)) < FEWEST_READINGS:
            raise NotDeterminableError(
                f"the dial moved too little between the timed readings ({abs(moved):.3f} mm)"
            )
        self.first_min, self.last_min = float(knot_min[0]), float(knot_min[-1])
        self.sense = 1 if moved > 0 else -1
        self.guide = fit_guide(knot_min, knot_mm, self.sense)
        self._knot_min = knot_min
        departure = knot_mm - self._guided(knot_min)
        if self.guide:
            departure = _without_scatter(knot_min, departure)
        self._departure = PchipInterpolator(np.sqrt(knot_min), departure)

    def at(self, minutes: Floats) -> Floats:
        """The guide, bent so that it passes within `DIAL_SCATTER_MM` of the readings."""
        departure: Floats = self._departure(np.sqrt(minutes))
        return self._guided(minutes) + departure

    def point(self, minutes: float) -> Pair:
        return minutes, float(self.at(np.array([minutes]))[0])

    def trace(self) -> Floats:
        """Points to draw the curve by, with no more digits than a drawing can show."""
        knots = self._knot_min.tolist()
        times = set(knots)
        for start, end in pairwise(knots):
            steps = ceil(log(end / start, TRACE_STEP))
            times.update(typeable(start * (end / start) ** (n / steps)) for n in range(1, steps))
        minutes = np.array(sorted(times))
        return np.column_stack([minutes, self.at(minutes).round(TRACE_DECIMALS)])

    def need_guide(self) -> Guide:
        if self.guide is None:
            raise NotDeterminableError("the readings show no primary consolidation")
        return self.guide

    def between(self, from_min: float, to_min: float) -> list[float]:
        """The times of the readings in this range, ends included."""
        return self.minutes[self._span(from_min, to_min)]

    def nearest(self, minutes: float) -> float:
        """The time of the nearest reading, on a log scale."""
        return min(self.minutes, key=lambda each: abs(log(each / minutes)))

    def line(self, from_min: float, to_min: float, axis: Callable[[float], float]) -> Line:
        """The line through the readings in a range. An end between readings lies on the curve."""
        start, end = max(from_min, self.first_min), min(to_min, self.last_min)
        if start >= end:
            raise NotDeterminableError(
                f"no stretch of the curve lies from {from_min:g} to {to_min:g} min"
            )
        inside = self._span(start, end)
        minutes, mm = self.minutes[inside], self.mm[inside]
        if unread := [each for each in (start, end) if each not in minutes]:
            minutes, mm = minutes + unread, mm + self.at(np.array(unread)).tolist()
        return Line.fitted([axis(each) for each in minutes], mm)

    def first_time(self, short_by: Callable[[Floats], Floats], after_min: float) -> float | None:
        """When `short_by`, in mm along the movement, first falls to zero; None if it never does."""
        minutes = log_steps(min(after_min, self.last_min), self.last_min, SEARCH_STEPS)
        gap = self.sense * short_by(minutes)
        closing = np.flatnonzero((gap[:-1] > 0) & (gap[1:] <= 0))
        if not len(closing):
            return None
        n = closing[0]
        return float(minutes[n] + (minutes[n + 1] - minutes[n]) * gap[n] / (gap[n] - gap[n + 1]))

    def _span(self, from_min: float, to_min: float) -> slice:
        return slice(bisect_left(self.minutes, from_min), bisect_right(self.minutes, to_min))

    def _guided(self, minutes: Floats) -> Floats:
        return self.guide.at(minutes) if self.guide else np.zeros_like(minutes)


def typeable(minutes: float) -> float:
    """A time short enough to type back as a pick."""
    return float(f"{minutes:.3g}")


def evenly_in_log_time(minutes: Sequence[float]) -> list[int]:
    kept, n = [], 0
    while n < len(minutes):
        kept.append(n)
        n = bisect_left(minutes, minutes[n] * CLOSEST_KNOTS)
    return [*kept[:-1], len(minutes) - 1] if kept else []


def _without_scatter(minutes: Floats, departure_mm: Floats) -> Floats:
    """Each departure from the guide, moved towards its neighbours' by no more than a dial errs."""
    cycles = np.log10(minutes)
    apart = np.minimum(np.abs(cycles - cycles[:, None]) / SMOOTHING_CYCLES, 10)
    weights = np.exp(-(apart**2) / 2)
    local: Floats = weights @ departure_mm / weights.sum(axis=1)
    return np.clip(local, departure_mm - DIAL_SCATTER_MM, departure_mm + DIAL_SCATTER_MM)
