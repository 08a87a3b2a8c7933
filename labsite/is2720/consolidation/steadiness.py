"""The reading that breaks a stage's steady movement: a slip, a dial that went round, or a reset.

Under one load the dial moves one way, and ever more slowly against the square root of time.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from math import sqrt
from statistics import median
from typing import NamedTuple

from .. import slips
from ..checks import Check, Checks, Level, Offer
from ..rounding import round_to
from .dials import Dials
from .sheet import Reading, Stage

CODE = "dial-runs-back"
LEAST_RUN_BACK_MM = 0.006  # three divisions of the usual dial
LEAST_RUN_BACK = 0.01  # as a share of the stage's movement
SCATTERS = 5  # times the usual step back, on a dial that trembles
GREATEST_LAG = 0.03  # behind the line between its neighbours, as a share of the stage's movement
LEAST_LEAP_MM, LEAP = 0.5, 10  # a first step, and how many times the rest of the movement
FEWEST_READINGS, MOST_MARKS, NEIGHBOURS = 4, 3, 3
FULL_TURNS = sorted(n * Decimal(10) ** k for n in (100, 125, 200, 250, 500) for k in range(-2, 3))


class Spot(NamedTuple):
    reading: Reading
    root_min: float
    mm: float  # along the stage's own movement


class Movement:
    """A stage's timed readings, and how far one may stray from its neighbours."""

    def __init__(self, dials: Dials, least_count_mm: Decimal) -> None:
        timed = [
            (each, float(dial)) for each, dial in dials.carried if each.elapsed_min is not None
        ]
        steps = [b - a for (_, a), (_, b) in pairwise(timed) if a != b]
        self.sense = 1 if 2 * sum(step > 0 for step in steps) >= len(steps) else -1
        self.scale = self.sense * float(least_count_mm)
        self.spots = [
            Spot(each, sqrt(each.elapsed_min or 0), self.scale * dial) for each, dial in timed
        ]
        back = [-self.scale * step for step in steps if self.scale * step < 0]
        trembles = len(back) >= FEWEST_READINGS
        self.slack_mm = max(LEAST_RUN_BACK_MM, SCATTERS * median(back) if trembles else 0)
        if least_count_mm < 1:  # else the readings are in mm
            self.slack_mm = max(self.slack_mm, 1.5 * float(least_count_mm))
        levels = sorted(spot.mm for spot in self.spots)
        self.whole_mm = levels[-2] - levels[1]  # leaving out a stray at either end
        self.slack_mm = max(self.slack_mm, LEAST_RUN_BACK * self.whole_mm)
        self.lag_mm = max(2 * self.slack_mm, GREATEST_LAG * self.whole_mm)

    def breaks(self, spots: Sequence[Spot]) -> Iterator[tuple[float, int]]:
        """By how many mm the movement is broken, and at which of these spots."""
        for n, (before, spot) in enumerate(pairwise(spots), 1):
            if before.mm - spot.mm > self.slack_mm:
                yield before.mm - spot.mm, n
            elif before.root_min and n + 1 < len(spots):  # the step from t = 0 has its own rule
                lag_mm = _between(before, spot, spots[n + 1]) - spot.mm
                if lag_mm > self.lag_mm:
                    yield lag_mm, n

    def is_steady(self, spots: Sequence[Spot]) -> bool:
        return not any(self.breaks(spots))

    def retyped(self, spots: Sequence[Spot], stage: Stage) -> list[Spot]:
        """The spots as they would lie with the dials of this copy of their stage."""
        moved = []
        for spot in spots:
            dial = stage.readings[int(spot.reading.path.rpartition(".")[2])].dial
            change = float((dial or 0) - (spot.reading.dial or 0))
            moved.append(spot._replace(mm=spot.mm + self.scale * change))
        return moved


def check_steadiness(
    stage: Stage,
    dials: Dials,
    least_count_mm: Decimal,
    before: Decimal | None,
    after: Decimal | None,
    highest: Decimal,
    checks: Checks,
) -> list[Reading]:
    """Mark what breaks the movement, and give the readings that put a height in doubt.

    `before` and `after` are the stage's two ends as the stages on either side read them.
    """
    if len(dials.timed) < FEWEST_READINGS:
        return []
    movement = Movement(dials, least_count_mm)
    spots, ends = list(movement.spots), (movement.spots[0].reading, movement.spots[-1].reading)
    witnesses = {ends[0].path: before if dials.at_zero is not None else None, ends[1].path: after}
    doubted = []
    for _ in range(MOST_MARKS):
        if not (broken := list(movement.breaks(spots))):
            break
        n = max(broken)[1]
        near = spots[max(n - NEIGHBOURS, 0) : n + NEIGHBOURS + 1]
        if strays := _mark_slip(stage, movement, near, spots[n], witnesses, checks):
            spots = [spot for spot in spots if spot.reading.path not in strays]
            doubted += [each for each in ends if each.path in strays]
        elif _mark_shift(movement, spots, n, highest, checks):
            return [*doubted, spots[n].reading]
        else:
            break
    if before is None and not doubted and _mark_leap(stage, movement, spots, checks):
        return [ends[0]]
    return doubted


def full_turn(before: Decimal, after: Decimal, highest: Decimal, most: Decimal) -> Decimal | None:
    """The dial's whole range, if going round it makes this step one of at most `most` divisions."""
    turn = next((each for each in FULL_TURNS if each >= max(before, after, highest)), None)
    if turn is None or min(before, after) < 0:
        return None
    return turn if turn - abs(after - before) <= min(most, turn / 3) else None


def mark_gone_round(before: Decimal, reading: Reading, turn: Decimal, checks: Checks) -> None:
    again = before + turn if (reading.dial or 0) > before else before - turn
    message = (
        f"From {before} to {reading.dial}, the dial seems to have gone round at "
        f"{turn.normalize():f}. If it did, add a row above this one that reads "
        f"{again.normalize():f}, and mark it as a reset."
    )
    checks.add(Check(CODE, Level.CAUTION, "", reading.path_to("dial"), message, is_cause=True))


def _between(before: Spot, spot: Spot, after: Spot) -> float:
    """Where the spot would lie, in line with its neighbours."""
    span = after.root_min - before.root_min
    share = (spot.root_min - before.root_min) / span if span else 0
    return before.mm + share * (after.mm - before.mm)


def _mark_slip(
    stage: Stage,
    movement: Movement,
    near: list[Spot],
    broken: Spot,
    witnesses: dict[str, Decimal | None],
    checks: Checks,
) -> set[str]:
    """The paths of the reading, or swapped pair, without which the movement is steady."""
    n = near.index(broken)
    close = [
        spot
        for spot in near[max(n - 1, 0) : n + 2]
        if witnesses.get(spot.reading.path) != spot.reading.dial  # read twice, so not mistyped
    ]

    def in_line(tried: Stage) -> bool:
        moved = movement.retyped(near, tried)
        return movement.is_steady(moved) and all(
            abs(new.mm - old.mm) < 1e-9 or _fits_an_end(new, moved, movement, witnesses, tried)
            for old, new in zip(near, moved, strict=True)
        )

    cells = [cell for spot in close for cell in slips.readings(spot.reading, "dial")]
    alone = [
        spot for spot in close if movement.is_steady([each for each in near if each is not spot])
    ]
    slip = slips.find(stage, in_line, cells)
    if slip:
        stray = next(spot for spot in close if spot.reading.path_to("dial") == slip.at)
    elif alone and (any(b.mm < a.mm - movement.slack_mm for a, b in pairwise(near))):
        stray = max(alone, key=lambda spot: _off_line(spot, near))
    elif alone and (witness := witnesses.get(alone[-1].reading.path)) is not None:
        stray = alone[-1]
        slip = _as_witnessed(stray.reading, witness)
    else:
        return set()  # a sudden step onward may be real, as when a soil collapses
    at = stray.reading.path_to("dial")
    beside = [str(each.reading.dial) for each in _neighbours(stray, near)]
    finding = (
        f"the dial breaks its steady movement at {stray.reading.elapsed_min} min, next to "
        f"{' and '.join(beside)}, which looks like a slip"
    )
    slips.mark(checks, CODE, finding, slip or slips.Slip(at, str(stray.reading.dial), {}), at)
    return {each.removesuffix(".dial") for each in (at, *(slip.correction if slip else ()))}


def _as_witnessed(reading: Reading, witness: Decimal) -> slips.Slip:
    at = reading.path_to("dial")
    return slips.Slip(at, str(reading.dial), {at: f"{witness:f}"})


def _fits_an_end(
    spot: Spot,
    spots: list[Spot],
    movement: Movement,
    witnesses: dict[str, Decimal | None],
    stage: Stage,
) -> bool:
    """An end has one neighbour, so a correction must also match its witness, or else lie close."""
    if spot.reading.path not in witnesses:
        return True
    if (witness := witnesses[spot.reading.path]) is not None:
        return stage.readings[int(spot.reading.path.rpartition(".")[2])].dial == witness
    return abs(spot.mm - _neighbours(spot, spots)[0].mm) <= movement.whole_mm


def _neighbours(spot: Spot, spots: list[Spot]) -> list[Spot]:
    n = next(n for n, each in enumerate(spots) if each is spot)
    return [*spots[max(n - 1, 0) : n], *spots[n + 1 : n + 2]]


def _off_line(spot: Spot, spots: list[Spot]) -> float:
    before, *after = _neighbours(spot, spots)
    return abs(spot.mm - (_between(before, spot, after[0]) if after else before.mm))


def _mark_shift(
    movement: Movement, spots: list[Spot], n: int, highest: Decimal, checks: Checks
) -> bool:
    """One step back, after which the movement goes on. A soil that turns to swell takes several."""
    before, spot = spots[n - 1 : n + 1]
    back_mm = before.mm - spot.mm
    around = [*pairwise(spots[max(n - 3, 0) : n]), *pairwise(spots[n : n + 3])]
    steps = [b.mm - a.mm for a, b in around]
    was, dial = before.reading.dial, spot.reading.dial
    if not steps or was is None or dial is None or back_mm <= movement.slack_mm:
        return False
    if -min(steps) > back_mm / 5 or (not before.root_min and back_mm < LEAST_LEAP_MM):
        return False
    at_once = spot.root_min == before.root_min
    usual = Decimal(3 * max(*steps, movement.slack_mm) / abs(movement.scale))
    if not at_once and (turn := full_turn(was, dial, highest, usual)):
        mark_gone_round(was, spot.reading, turn, checks)
        return True
    remedy = (
        "mark this row as one" if at_once else "add a row above with its new reading, so marked"
    )
    message = (
        f"The dial runs back {round_to(back_mm, '0.001')} mm, from {was} to {dial}, and carries on "
        f"from there. That looks like a reset. If it was, {remedy}."
    )
    offers = (Offer("It was reset", spot.reading.path_to("dial_reset"), "true"),) * at_once
    at = spot.reading.path_to("dial")
    checks.add(Check(CODE, Level.CAUTION, "", at, message, offers, is_cause=True))
    return True


def _mark_leap(stage: Stage, movement: Movement, spots: list[Spot], checks: Checks) -> bool:
    """A slip in a start that no other reading repeats passes for immediate compression."""
    leap_mm, rest_mm = spots[1].mm - spots[0].mm, spots[-1].mm - spots[1].mm
    if spots[0].root_min or leap_mm < max(LEAST_LEAP_MM, LEAP * rest_mm):
        return False

    def in_line(tried: Stage) -> bool:
        start, first = movement.retyped(spots[:2], tried)
        return 0 <= first.mm - start.mm <= rest_mm

    if slip := slips.find(stage, in_line, slips.readings(spots[0].reading, "dial")):
        finding = (
            f"the dial leaps {round_to(leap_mm, '0.01')} mm at once, and moves only "
            f"{round_to(rest_mm, '0.01')} mm after that"
        )
        slips.mark(checks, CODE, finding, slip, slip.at)
    return slip is not None
