"""Casagrande's construction on the plot against the logarithm of time (6.1.2)."""

from dataclasses import dataclass
from math import log10
from typing import NamedTuple

import numpy as np

from .lines import HAIRLINE, NotDeterminableError, Pair, Segment
from .terzaghi import T60, T80, T_END_OF_PRIMARY
from .time_curve import TimeCurve, typeable

STEEPEST = (0.28, 0.6)  # time factors on either side of the point of inflection
LEAST_S_SHAPE = 1.25  # slope of the tangent over that of the final line
SHORTEST_FINAL_LINE = 1.2  # ratio of the times at its ends


class LogTimePicks(NamedTuple):
    early_min: float | None = None
    tangent_from_min: float | None = None
    tangent_to_min: float | None = None
    final_from_min: float | None = None
    final_to_min: float | None = None


@dataclass(frozen=True)
class LogTime:
    set_by_hand: bool
    early_min: float
    tangent_from_min: float
    tangent_to_min: float
    final_from_min: float
    final_to_min: float
    early_pair: tuple[Pair, Pair]
    d0_mm: float
    d50_mm: float
    d100_mm: float
    t50_min: float
    t100_min: float
    tangent: Segment
    final_line: Segment
    secondary_mm_per_cycle: float | None  # None unless two readings lie on the final line


def log_time(curve: TimeCurve, picks: LogTimePicks) -> LogTime:
    early, tangent_from, tangent_to, final_from, final_to = picks
    final_from = _final_from(curve) if final_from is None else final_from
    final_to = curve.last_min if final_to is None else final_to
    tangent_from = _steepest_part(curve)[0] if tangent_from is None else tangent_from
    tangent_to = _steepest_part(curve)[1] if tangent_to is None else tangent_to
    early = _early_time(curve) if early is None else early

    tangent = curve.line(tangent_from, tangent_to, log10)  # 6.1.2.1
    final = curve.line(final_from, final_to, log10)
    if curve.sense * (tangent.slope - LEAST_S_SHAPE * final.slope) < HAIRLINE:
        raise NotDeterminableError(
            "the curve has no S shape: its tail is about as steep as its middle"
        )
    log_t100 = tangent.meets(final)
    if not log10(max(tangent_from, curve.first_min)) < log_t100 <= log10(curve.last_min):
        raise NotDeterminableError("the tangent and the final line do not meet between their ends")
    t100, d100 = 10**log_t100, final.at(log_t100)

    if not curve.first_min <= early <= curve.last_min / 4:
        raise NotDeterminableError(f"the readings do not span {early:g} and {4 * early:g} min")
    a, b = curve.point(early), curve.point(4 * early)  # 6.1.2.2
    d0 = a[1] - (b[1] - a[1])

    d50 = (d0 + d100) / 2  # 6.1.2.3
    t50 = curve.first_time(lambda minutes: d50 - curve.at(minutes), after_min=curve.first_min)
    if t50 is None or t50 >= t100:
        raise NotDeterminableError("the curve does not pass d50 between its first reading and d100")

    return LogTime(
        set_by_hand=picks != LogTimePicks(),
        early_min=early,
        tangent_from_min=tangent_from,
        tangent_to_min=tangent_to,
        final_from_min=final_from,
        final_to_min=final_to,
        early_pair=(a, b),
        d0_mm=d0,
        d50_mm=d50,
        d100_mm=d100,
        t50_min=t50,
        t100_min=t100,
        tangent=tangent.on_log_axis(max(tangent_from / 2, curve.first_min), 1.3 * t100),
        final_line=final.on_log_axis(t100 / 2, curve.last_min),
        secondary_mm_per_cycle=final.slope if curve.between(final_from, final_to)[1:] else None,
    )


def _early_time(curve: TimeCurve) -> float:
    """The t of the pair: 4t lies between a quarter and half of the whole movement (6.1.2.2).

    The rule holds only on the parabola, so 4t also stays below 60 % consolidation. Where no pair
    meets both, the earliest is taken.
    """
    guide = curve.need_guide()
    if 4 * curve.first_min > guide.minutes(T80):
        raise NotDeterminableError("the early curve was over before a t and 4t pair could be read")
    times = np.array(curve.between(0, min(guide.minutes(T60), curve.last_min) / 4))
    whole = curve.sense * (curve.mm[-1] - curve.start_mm)
    reached = curve.sense * (curve.at(4 * times) - curve.start_mm)
    fitting = times[(reached > whole / 4) & (reached < whole / 2)]
    read = set(curve.minutes)
    both_read = [each for each in fitting if 4 * each in read]
    return float([*both_read, *fitting, curve.first_min][0])


def _steepest_part(curve: TimeCurve) -> tuple[float, float]:
    """Not the steepest chord: on a clay that creeps, that may lie in the tail."""
    start, end = (curve.need_guide().minutes(each) for each in STEEPEST)
    first, last = curve.nearest(start), curve.nearest(end)
    return (first, last) if first < last else (typeable(start), typeable(end))


def _final_from(curve: TimeCurve) -> float:
    """The first reading after primary consolidation; a point on the curve if it is the only one."""
    start = curve.need_guide().minutes(T_END_OF_PRIMARY)
    if start * SHORTEST_FINAL_LINE > curve.last_min:
        raise NotDeterminableError("the readings end before the final straight part shows")
    times = curve.between(start, curve.last_min / SHORTEST_FINAL_LINE)
    return times[0] if times else typeable(start)
