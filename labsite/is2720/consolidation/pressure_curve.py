"""The constructions on the plot of void ratio against the logarithm of pressure (6.2.2)."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from math import log10

from .chords import SHORTEST_CHORD, Chord, Run, chords_of, fall_between
from .lines import HAIRLINE, Line, NotDeterminableError, Pair, Segment
from .sheet import PressureRange

AS_STEEP = 0.9  # a chord with this share of the steepest one's slope is on the straight part
FLATTER = 0.8  # one with less than this share of another's is clearly flatter
LEAST_BEND = 1.5  # Cc over the flattest slope before the bend
NEAR_TIE = 0.03  # between slopes, as a share of Cc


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


class Loading:
    """The first-loading curve."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self.runs, self.chords = runs, list(chords_of(runs))
        self.points = [point for run in runs for point in run]

    @property
    def beds_in(self) -> bool:
        """Whether the first chord is the stones bedding in: the curve flattens, as no virgin one does."""
        if len(self.chords) < 2:
            return False
        first, second, *later = (chord.fall for chord in self.chords)
        steepest = max([second, *later])
        steepens_again = second < AS_STEEP * steepest
        return steepest > 0 and second < (FLATTER if steepens_again else 0.5) * first

    @property
    def is_still_steepening(self) -> bool:
        falls = [chord.fall for chord in self.chords[self.beds_in :]]
        return len(falls) > 1 and max(falls[:-1]) < FLATTER * falls[-1]

    def straight_parts(self, share: float = AS_STEEP, tie: float = HAIRLINE) -> Iterator[Run]:
        """Each chord that ties for steepest, with the neighbours that are nearly as steep."""
        chords = self.chords[self.beds_in :]
        if not chords:
            raise NotDeterminableError(
                f"no run of first loading raises the pressure {SHORTEST_CHORD} times"
            )
        steepest = max(chord.fall for chord in chords)

        def joins(n: int) -> bool:
            left, right = chords[n : n + 2]
            return left.end is right.start and min(left.fall, right.fall) >= share * steepest

        for seed, chord in enumerate(chords):
            if chord.fall >= steepest - tie * abs(steepest):
                first = last = seed
                while first > 0 and joins(first - 1):
                    first -= 1
                while last + 1 < len(chords) and joins(last):
                    last += 1
                yield self.between(chords[first].start.pressure, chords[last].end.pressure)

    def between(self, low: Decimal, high: Decimal) -> Run:
        """The points of the run that covers this range or, if none does, the first at each load."""
        covering = [run for run in self.runs if run[0].pressure <= low and high <= run[-1].pressure]
        firsts = {point.pressure: point for point in reversed(self.points)}
        points = covering[-1] if covering else [firsts[load] for load in sorted(firsts)]
        return _within(points, low, high)


def compression_line(loading: Loading, chosen: PressureRange) -> IndexLine:
    """Cc: the fall in e per log cycle on the straight, steep part of first loading (6.2.2.1)."""
    if chosen.from_pressure and chosen.to_pressure:
        low, high = sorted((chosen.from_pressure, chosen.to_pressure))
    else:
        low, high = _picked(chosen, automatic=next(loading.straight_parts()))
    line = _index_line(loading.between(low, high), chosen.begun)
    if line.index < HAIRLINE:
        raise NotDeterminableError("the void ratio does not fall as the pressure rises")
    return line


def swelling_line(unloading: Run, chosen: PressureRange) -> IndexLine:
    """The mean slope of an unloading branch, which is the slope of its chord."""
    points = _within(unloading, *_picked(chosen, automatic=unloading))
    line = _index_line([points[0], points[-1]], chosen.begun)
    if line.index < -HAIRLINE:
        raise NotDeterminableError("the void ratio falls as the load comes off")
    return line


def casagrande(loading: Loading, virgin: IndexLine, pick: Decimal | None) -> Casagrande:
    """The preconsolidation pressure: where the bisector at the bend meets the Cc line."""
    chords = loading.chords
    n = _sharpest_bends(chords, virgin)[0] if pick is None else _picked_bend(chords, pick)
    return _construct(loading, virgin, n, set_by_hand=pick is not None)


def rival_pressures(loading: Loading, virgin: IndexLine, pick: Decimal | None) -> Iterator[float]:
    """What the construction gives with each bend and each Cc line that was all but chosen."""
    lines = [virgin]
    if not virgin.set_by_hand:
        for share in (AS_STEEP - NEAR_TIE, AS_STEEP + NEAR_TIE):
            lines += [_index_line(part, False) for part in loading.straight_parts(share, NEAR_TIE)]
    chords = loading.chords
    for line in dict.fromkeys(lines):
        with suppress(NotDeterminableError):
            for n in (
                [_picked_bend(chords, pick)] if pick else _sharpest_bends(chords, line, NEAR_TIE)
            ):
                yield _construct(loading, line, n, set_by_hand=False).intersection[0]


def _construct(loading: Loading, virgin: IndexLine, n: int, *, set_by_hand: bool) -> Casagrande:
    left, right = loading.chords[n - 1 : n + 1]
    bend = right.start
    horizontal = Line(bend.void_ratio, 0)
    tangent = Line.through(bend.x, bend.void_ratio, -fall_between(left, right))
    # Half the slope, not half the angle, which would change with the scales of the plot.
    bisector = Line.through(bend.x, bend.void_ratio, tangent.slope / 2)

    (line_from, e_from), (line_to, _) = virgin.line
    straight = Line.through(log10(line_from), e_from, -virgin.index)
    x = bisector.meets(straight)
    if not loading.points[0].x <= x <= loading.points[-1].x:
        raise NotDeterminableError("the bisector meets the Cc line outside the pressures applied")
    pressure = 10**x
    reach = max(2.5 * pressure, 5 * bend.kgf_cm2)  # long enough to lay a ruler on
    return Casagrande(
        set_by_hand=set_by_hand,
        pressure=bend.pressure,
        point=(bend.kgf_cm2, bend.void_ratio),
        horizontal=horizontal.on_log_axis(bend.kgf_cm2, reach),
        tangent=tangent.on_log_axis(bend.kgf_cm2 / 2, reach),
        bisector=bisector.on_log_axis(bend.kgf_cm2, pressure, reach),
        compression_line=straight.on_log_axis(pressure / 1.3, line_from, line_to),
        intersection=(pressure, straight.at(x)),
    )


def _index_line(points: Run, set_by_hand: bool) -> IndexLine:
    line = Line.fitted([each.x for each in points], [each.void_ratio for each in points])
    first, last = points[0], points[-1]
    drawn = line.on_log_axis(first.kgf_cm2, last.kgf_cm2)
    return IndexLine(set_by_hand, first.pressure, last.pressure, -line.slope, drawn)


def _picked(chosen: PressureRange, automatic: Run) -> list[Decimal]:
    start, end = automatic[0].pressure, automatic[-1].pressure
    return sorted((chosen.from_pressure or start, chosen.to_pressure or end))


def _within(points: Run, low: Decimal, high: Decimal) -> Run:
    inside = [each for each in points if low <= each.pressure <= high]
    if len(inside) < 2:
        raise NotDeterminableError(f"this branch has fewer than two stages from {low} to {high}")
    return inside


def _sharpest_bends(chords: list[Chord], virgin: IndexLine, tie: float = HAIRLINE) -> list[int]:
    """The chords, up to the first of the Cc line, at whose start the slope grows fastest."""
    falls = [chord.fall for chord in chords]
    curvature = {
        n: (falls[n] - falls[n - 1]) / (chords[n].cycles + chords[n - 1].cycles)
        for n in range(1, len(chords))
        if chords[n].start.pressure <= virgin.from_pressure
        and LEAST_BEND * min(falls[:n]) <= virgin.index
    }
    sharpest = max(curvature.values(), default=0)
    if sharpest < HAIRLINE:
        raise NotDeterminableError("the first-loading curve shows no bend")
    return [n for n, size in curvature.items() if size >= sharpest - tie * virgin.index]


def _picked_bend(chords: list[Chord], pressure: Decimal) -> int:
    for n in range(1, len(chords)):
        if pressure in (chords[n - 1].end.pressure, chords[n].start.pressure):
            return n
    raise NotDeterminableError(f"{pressure} is not a first-loading stage with one on either side")
