"""The constructions on the plot of void ratio against the logarithm of pressure (6.2.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from math import log10

from .lines import HAIRLINE, Line, NotDeterminableError, Pair, Segment
from .sheet import PressureRange

AS_STEEP = 0.9  # a chord with this share of the steepest one's slope is on the straight part
LEAST_BEND = 1.5  # Cc over the flattest slope before the bend


@dataclass(frozen=True)
class Point:
    pressure: Decimal  # as typed, which is how a pick names it
    kgf_cm2: float
    void_ratio: float

    @property
    def x(self) -> float:
        return log10(self.kgf_cm2)


@dataclass(frozen=True)
class IndexLine:
    set_by_hand: bool
    from_pressure: Decimal
    to_pressure: Decimal
    index: float
    line: Segment


@dataclass(frozen=True)
class Casagrande:
    set_by_hand: bool
    pressure: Decimal  # the pick: the stage at the greatest curvature
    point: Pair
    horizontal: Segment
    tangent: Segment
    bisector: Segment
    compression_line: Segment  # produced back past the bisector
    intersection: Pair


def compression_line(loading: Sequence[Point], chosen: PressureRange) -> IndexLine:
    """Cc: the fall in e per log cycle on the straight, steep part of first loading (6.2.2.1)."""
    points = _picked(loading, chosen, automatic=_straight_part(loading))
    line = _fitted(points)
    if -line.slope < HAIRLINE:
        raise NotDeterminableError("the void ratio does not fall as the pressure rises")
    return _index_line(points, line, chosen)


def swelling_line(unloading: Sequence[Point], chosen: PressureRange) -> IndexLine:
    """The mean slope of an unloading branch, which is the slope of its chord."""
    points = _picked(unloading, chosen, automatic=unloading)
    line = _fitted([points[0], points[-1]])
    if line.slope > HAIRLINE:
        raise NotDeterminableError("the void ratio falls as the load comes off")
    return _index_line(points, line, chosen)


def casagrande(loading: Sequence[Point], virgin: IndexLine, pick: Decimal | None) -> Casagrande:
    """The preconsolidation pressure: where the bisector at the bend meets the Cc line."""
    n = _sharpest_bend(loading, virgin) if pick is None else _inner_point(loading, pick)
    bend = loading[n]
    horizontal = Line(bend.void_ratio, 0)
    tangent = Line.through(bend.x, bend.void_ratio, _slope_at(*loading[n - 1 : n + 2]))
    # Half the slope, not half the angle, which would change with the scales of the plot.
    bisector = Line.through(bend.x, bend.void_ratio, tangent.slope / 2)

    (line_from, e_from), (line_to, _) = virgin.line
    straight = Line.through(log10(line_from), e_from, -virgin.index)
    x = bisector.meets(straight)
    if not loading[0].x <= x <= loading[-1].x:
        raise NotDeterminableError("the bisector meets the Cc line outside the pressures applied")
    pressure = 10**x
    reach = 2.5 * max(pressure, bend.kgf_cm2)
    return Casagrande(
        set_by_hand=pick is not None,
        pressure=bend.pressure,
        point=(bend.kgf_cm2, bend.void_ratio),
        horizontal=horizontal.on_log_axis(bend.kgf_cm2, reach),
        tangent=tangent.on_log_axis(bend.kgf_cm2 / 2, reach),
        bisector=bisector.on_log_axis(bend.kgf_cm2, pressure, reach),
        compression_line=straight.on_log_axis(pressure / 1.3, line_from, line_to),
        intersection=(pressure, straight.at(x)),
    )


def _fitted(points: Sequence[Point]) -> Line:
    return Line.fitted([each.x for each in points], [each.void_ratio for each in points])


def _index_line(points: Sequence[Point], line: Line, chosen: PressureRange) -> IndexLine:
    first, last = points[0], points[-1]
    drawn = line.on_log_axis(first.kgf_cm2, last.kgf_cm2)
    return IndexLine(chosen.begun, first.pressure, last.pressure, -line.slope, drawn)


def _picked(
    points: Sequence[Point], chosen: PressureRange, automatic: Sequence[Point]
) -> list[Point]:
    low, high = sorted(
        (
            chosen.from_pressure or automatic[0].pressure,
            chosen.to_pressure or automatic[-1].pressure,
        )
    )
    inside = [each for each in points if low <= each.pressure <= high]
    if len(inside) < 2:
        raise NotDeterminableError(f"this branch has fewer than two stages from {low} to {high}")
    return inside


def _falls(points: Sequence[Point]) -> list[float]:
    """The fall in e per log cycle along each chord."""
    return [-_fitted(chord).slope for chord in pairwise(points)]


def _straight_part(loading: Sequence[Point]) -> Sequence[Point]:
    """The steepest chord, with the neighbours that are nearly as steep."""
    falls = _falls(loading)
    steepest = max(falls)
    first = last = _first_greatest(dict(enumerate(falls)))
    while first > 0 and falls[first - 1] >= AS_STEEP * steepest:
        first -= 1
    while last + 1 < len(falls) and falls[last + 1] >= AS_STEEP * steepest:
        last += 1
    return loading[first : last + 2]


def _sharpest_bend(loading: Sequence[Point], virgin: IndexLine) -> int:
    """The stage, no later than the start of the Cc line, at which the slope grows fastest."""
    falls = _falls(loading)
    curvature = {
        n: (falls[n] - falls[n - 1]) / (loading[n + 1].x - loading[n - 1].x)
        for n in range(1, len(falls))
        if loading[n].pressure <= virgin.from_pressure
        and LEAST_BEND * min(falls[:n]) <= virgin.index
    }
    if not curvature or max(curvature.values()) < HAIRLINE:
        raise NotDeterminableError("the first-loading curve shows no bend")
    return _first_greatest(curvature)


def _first_greatest(sizes: dict[int, float]) -> int:
    """Of two that are equal, the one at the lower pressure."""
    return next(n for n, size in sizes.items() if size > max(sizes.values()) - HAIRLINE)


def _inner_point(loading: Sequence[Point], pressure: Decimal) -> int:
    for n in range(1, len(loading) - 1):
        if loading[n].pressure == pressure:
            return n
    raise NotDeterminableError(f"{pressure} is not a first-loading stage with one on either side")


def _slope_at(before: Point, point: Point, after: Point) -> float:
    """The slope, at the middle point, of the parabola through all three."""
    left, right = _falls([before, point, after])
    share = (point.x - before.x) / (after.x - before.x)
    return -(left + share * (right - left))
