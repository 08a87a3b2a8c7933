"""Taylor's construction on the plot against the square root of time (6.1.1)."""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np

from .lines import HAIRLINE, Line, NotDeterminableError, Segment
from .terzaghi import T15, T60
from .time_curve import TimeCurve, typeable

ABSCISSA_RATIO = 1.15
SHORTEST_STRAIGHT, SHORTEST_RUN = 1.5, 3  # ratios of the times at the two ends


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
    from_min, to_min = picks
    if from_min is None or to_min is None:
        start, end = _straight_part(curve)
        from_min = start if from_min is None else from_min
        to_min = end if to_min is None else to_min

    straight = curve.line(from_min, to_min, sqrt)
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
    """The run of readings, from about 15 to 60 % consolidation, that best follows the curve.

    A stray reading at either end would tilt the line, so the ends may give way by a reading or two.
    Where too few readings fall early enough, the run ends on the curve itself.
    """
    guide = curve.need_guide()
    start, end = guide.minutes(T15), guide.minutes(T60)
    if end > curve.last_min:
        raise NotDeterminableError("the readings end before the straight part does")
    if curve.first_min * SHORTEST_STRAIGHT > end:
        raise NotDeterminableError("the straight part was over before it could be read")
    start = max(start, curve.first_min)
    starts = curve.between(0, start)[-2:] + curve.between(start, end)[:3]
    ends = curve.between(start, end)[-3:]
    runs = [(first, last) for first in starts for last in ends if last >= SHORTEST_RUN * first]
    if not runs:
        return starts[0], typeable(end)

    roots = np.linspace(sqrt(start), sqrt(end))
    smooth = Line.fitted(roots.tolist(), curve.at(roots**2).tolist())
    far = sqrt(guide.tau_min)  # near t90, where a tilt does its harm

    def tilt(run: tuple[float, float]) -> float:
        return abs(curve.line(*run, sqrt).at(far) - smooth.at(far))

    tilts = {run: tilt(run) for run in runs}
    # Readings that lie exactly in line give several runs one tilt. The longest then stands.
    closest = [run for run in runs if tilts[run] - min(tilts.values()) < HAIRLINE]
    return max(closest, key=lambda run: run[1] / run[0])
