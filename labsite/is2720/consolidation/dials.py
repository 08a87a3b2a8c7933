"""One stage's column of Appendix B: which of its readings can be relied on."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from ..checks import Checks
from .sheet import Stage


@dataclass(frozen=True)
class Dials:
    first: Decimal | None
    at_zero: Decimal | None
    final: Decimal | None
    duration_min: Decimal | None
    timed: list[tuple[Decimal, Decimal]]  # minutes and dial; empty if the times are out of order

    @property
    def is_timed(self) -> bool:
        """Whether more was read than the start and the end."""
        return any(0 < minutes < self.timed[-1][0] for minutes, _ in self.timed)


def read_dials(stage: Stage, checks: Checks) -> Dials:
    """For a stage with readings. A slip in the first or last is never made good by a neighbour."""
    taken = stage.taken
    for reading in taken:
        if reading.elapsed_min is None and len(taken) > 1:  # a lone final reading needs no time
            checks.need(reading, "elapsed_min")
    clocked = [(each.elapsed_min, each) for each in taken if each.elapsed_min is not None]
    in_order = True
    for (before, _), (minutes, reading) in pairwise(clocked):
        if minutes < before:
            in_order = False
            checks.impossible(
                reading.path_to("elapsed_min"),
                f"The time runs backwards, from {before} to {minutes} min. Check both times.",
            )
    first, last = taken[0], taken[-1]
    overtaken = last.elapsed_min is not None and any(t > last.elapsed_min for t, _ in clocked)
    ended = last.elapsed_min != 0 and not overtaken  # a reading at t = 0 only starts a stage
    return Dials(
        first=first.dial if len(taken) > 1 or first.elapsed_min == 0 else None,
        at_zero=first.dial if first.elapsed_min == 0 else None,
        final=last.dial if ended else None,
        duration_min=last.elapsed_min if ended else None,
        timed=[(t, each.dial) for t, each in clocked if in_order and each.dial is not None],
    )
