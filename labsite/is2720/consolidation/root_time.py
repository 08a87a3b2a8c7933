"""Taylor's construction on the plot against the square root of time (6.1.1)."""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np

from .lines import HAIRLINE, Line, NotDeterminableError, Segment
from .terzaghi import T15, T60
from .time_curve import TimeCurve, typeable

ABSCISSA_RATIO = 1.15
SHORTEST_STRAIGHT = 1.5  # ratio of the times at its ends


class RootTimePicks(NamedTuple):
    from_min: float | None = None
    to_min: float | None = None


@dataclass(frozen=True)
class RootTime:
    set_by_hand: bool
    from_min: float
    to_min: float
    d0_mm: float
    d90_mm: float
    t90_min: float
    straight_line: Segment
    line_115: Segment


def root_time(curve: TimeCurve, picks: RootTimePicks) -> RootTime:
    from_min = _straight_part(curve)[0] if picks.from_min is None else picks.from_min
    to_min = _straight_part(curve)[1] if picks.to_min is None else picks.to_min

    straight = curve.line(from_min, to_min, np.sqrt)
    if curve.sense * straight.slope < HAIRLINE:
        raise NotDeterminableError(
            f"the curve does not advance from {from_min:g} to {to_min:g} min"
        )
    d0 = straight.intercept  # 6.1.1.1
    flatter = Line(d0, straight.slope / ABSCISSA_RATIO)  # 6.1.1.2
    t90 = curve.first_time(  # 6.1.1.3, 6.1.1.4
        lambda minutes: curve.at(minutes) - (d0 + flatter.slope * np.sqrt(minutes)),
        after_min=to_min,
    )
    if t90 is None:
        raise NotDeterminableError(f"the 1.15 line does not cross the curve after {to_min:g} min")

    past = t90 * ABSCISSA_RATIO**2  # both lines end level with each other, a little past d90
    return RootTime(
        set_by_hand=picks != RootTimePicks(),
        from_min=from_min,
        to_min=to_min,
        d0_mm=d0,
        d90_mm=flatter.at(sqrt(t90)),
        t90_min=t90,
        straight_line=((0, d0), (t90, straight.at(sqrt(t90)))),
        line_115=((0, d0), (past, flatter.at(sqrt(past)))),
    )


def _straight_part(curve: TimeCurve) -> tuple[float, float]:
    """From 15 to 60 % consolidation; on the curve itself where too few readings fall there."""
    guide = curve.need_guide()
    start, end = guide.minutes(T15), guide.minutes(T60)
    if end > curve.last_min:
        raise NotDeterminableError("the readings end before the straight part does")
    times = curve.between(start, end)
    if len(times) >= 2:
        return times[0], times[-1]
    first = curve.between(0, end)[-1:] or [curve.first_min]
    if first[0] * SHORTEST_STRAIGHT > end:
        raise NotDeterminableError("the straight part was over before it could be read")
    return first[0], typeable(end)
