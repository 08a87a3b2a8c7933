"""A curve of load against penetration: reading it, and finding its corrected zero."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

Point = tuple[Decimal, Decimal]  # penetration in mm, and load

STEP_MM = Decimal("0.5")
TANGENT_WITHIN_MM = 5
NEXT_READING_MM = Decimal("7.5")
NEARLY_AS_STEEP = Decimal("0.9")
FLATTENED = Decimal("0.75")
LEAST_CORRECTION_MM = Decimal("0.05")


@dataclass(frozen=True)
class Zero:
    correction_mm: Decimal = Decimal(0)
    slope: Decimal | None = None  # of the tangent, in load per mm
    concave_throughout: bool = False
    stiffens_at_mm: Decimal | None = None  # where it is as steep again, once it has flattened


def span_of(curve: Sequence[Point], penetration_mm: Decimal) -> tuple[Point, Point]:
    """The readings on either side. `curve` starts at no penetration, and reaches this one."""
    after = bisect_left(curve, (penetration_mm,), 1)
    return curve[after - 1], curve[after]


def load_at(curve: Sequence[Point], penetration_mm: Decimal) -> Decimal:
    (start, low), (end, high) = span_of(curve, penetration_mm)
    return low + (high - low) * (penetration_mm - start) / (end - start)


def meets_axis_mm(before: Sequence[float], after: Sequence[float]) -> float:
    """The zero that a tangent ruled through two readings gives. It is never before the origin."""
    (start, low), (end, high) = before, after
    return max(0, start - low * (end - start) / (high - low)) if high > low else 0


def find_zero(curve: Sequence[Point], noise: Decimal) -> Zero:
    """Where the tangent at the steepest part of the curve's first rise meets the axis."""
    reach = min(curve[-1][0], Decimal(TANGENT_WITHIN_MM))
    loads = [load_at(curve, n * STEP_MM) for n in range(1, int(reach / STEP_MM) + 1)]
    loads.insert(0, curve[0][1])
    rises = [high - low for low, high in pairwise(loads)]
    if not rises or max(rises) <= 0:
        return Zero()
    if curve[-1][0] >= NEXT_READING_MM:
        later = (load_at(curve, NEXT_READING_MM) - loads[-1]) / (NEXT_READING_MM - reach)
        if later * STEP_MM > max(rises):
            return Zero(concave_throughout=True)
    first = _first_rise(rises, noise)
    floor = NEARLY_AS_STEEP * max(first)
    again = next((n * STEP_MM for n in range(len(first), len(rises)) if rises[n] > floor), None)
    # Steps that are nearly the steepest share in the tangent, so one division cannot throw it.
    weights = [max(rise - floor, Decimal(0)) for rise in first]

    def weighted(amounts: Sequence[Decimal]) -> Decimal:
        return sum(w * each for w, each in zip(weights, amounts, strict=False)) / sum(
            weights, Decimal(0)
        )

    slope = weighted(first) / STEP_MM
    correction = weighted([n * STEP_MM for n in range(len(first))]) - weighted(loads) / slope
    if correction < LEAST_CORRECTION_MM:
        return Zero(stiffens_at_mm=again)
    return Zero(correction, slope, stiffens_at_mm=again)


def _first_rise(rises: list[Decimal], noise: Decimal) -> list[Decimal]:
    """The steps until the curve has clearly flattened. A stone met after that moves no zero."""
    for n in range(1, len(rises)):
        steepest = max(rises[:n])
        if steepest > 0 and rises[n] < FLATTENED * steepest - noise:
            return rises[:n]
    return rises


def kink(curve: Sequence[Point], noise: Decimal) -> Decimal:
    """The most that a step falls short of the steps on both sides of it, as a share of the load.

    A sound curve steepens at most once and then flattens, and gives 0.
    """
    steps = list(pairwise(curve))
    slopes = [(high - low) / (end - start) for (start, low), (end, high) in steps]
    worst = Decimal(0)
    for n, ((start, low), (end, high)) in enumerate(steps[1:], 1):
        beside = min(max(slopes[:n]), max(slopes[n + 1 :], default=-low / 4 / (end - start)))
        if (load := max(low, high)) > 0:
            worst = max(worst, ((beside - slopes[n]) * (end - start) - noise) / load)
    return worst
