"""One stage's column of Appendix B: which of its readings can be relied on."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from ..checks import Checks
from ..dials import Dial
from .sheet import Reading, Stage


@dataclass(frozen=True)
class Dials:
    first: Decimal | None
    at_zero: Decimal | None
    final: Decimal | None  # as it was read
    set_on: Decimal | None  # the divisions that resets during the stage added to the dial
    duration_min: Decimal | None
    carried: list[tuple[Reading, Decimal]]  # what the dial would have read without those resets
    timed: list[tuple[Decimal, Decimal]]  # minutes and carried dial; empty if out of order

    @property
    def is_timed(self) -> bool:
        """Whether more was read than the start and the end."""
        return any(0 < minutes < self.timed[-1][0] for minutes, _ in self.timed)


def read_dials(stage: Stage, checks: Checks) -> Dials:
    """For a stage with readings. A slip in the first or last is never made good by a neighbour."""
    observed = stage.observed
    for reading in observed:
        if reading.elapsed_min is None and len(observed) > 1:  # a lone final one needs no time
            checks.need(reading, "elapsed_min")
    clocked = [(each.elapsed_min, each) for each in observed if each.elapsed_min is not None]
    in_order = True
    for (before, _), (minutes, reading) in pairwise(clocked):
        if minutes < before:
            in_order = False
            checks.impossible(
                reading.path_to("elapsed_min"),
                f"The time runs backwards, from {before} to {minutes} min. Check both times.",
            )
    first, last = observed[0], observed[-1]
    overtaken = last.elapsed_min is not None and any(t > last.elapsed_min for t, _ in clocked)
    ended = last.elapsed_min != 0 and not overtaken  # a reading at t = 0 only starts a stage
    carried, set_on = _carry_over_resets(stage, checks)
    return Dials(
        first=first.dial if len(observed) > 1 or first.elapsed_min == 0 else None,
        at_zero=first.dial if first.elapsed_min == 0 else None,
        final=stage.taken[-1].dial if ended else None,
        set_on=set_on,
        duration_min=last.elapsed_min if ended else None,
        carried=carried,
        timed=[
            (each.elapsed_min, dial)
            for each, dial in carried
            if in_order and each.elapsed_min is not None
        ],
    )


def _carry_over_resets(
    stage: Stage, checks: Checks
) -> tuple[list[tuple[Reading, Decimal]], Decimal | None]:
    """A row marked as a reset holds the new reading for the height of the row before it."""
    dial = Dial("dial", Decimal(1), zero=Decimal(0))  # counts in divisions
    carried = []
    for before, reading in zip([None, *stage.taken], stage.taken, strict=False):
        if before and reading.dial_reset:
            dial.set_to(reading.dial, dial.travel_mm(before))
            _check_reset_time(before, reading, checks)
        elif (divisions := dial.travel_mm(reading)) is not None:
            carried.append((reading, divisions))
    return carried, dial.zero


def _check_reset_time(before: Reading, reset: Reading, checks: Checks) -> None:
    start, end = before.elapsed_min, reset.elapsed_min
    if start is not None and end is not None and 10 * (end - start) > end:
        checks.caution(
            "gap-in-readings",
            reset.path_to("dial"),
            f"The dial was last read at {start} min and reset at {end} min, so the movement "
            "between is lost. Add a row above with what it read just before the reset.",
        )
