"""From the moulds' ratios to the test's: their mean, or that at the design compaction."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from statistics import mean
from typing import NamedTuple

from ..checks import Checks
from ..rounding import round_to, settled

NEAR_ENOUGH_PCT = 1  # of compaction
UNLIKE_PCT = 2  # of compaction, between moulds whose blows are not given
AGREED_POINTS = 2


class Mould(NamedTuple):
    path: str
    blows: Decimal | None
    compaction_pct: Decimal | None
    cbr_pct: Decimal


@dataclass
class Effort:
    blows: Decimal | None
    compaction_pct: Decimal | None
    cbr_pct: Decimal


def efforts_of(moulds: Sequence[Mould], by_density: bool, checks: Checks) -> list[Effort]:
    """The means of like moulds, the loosest first.

    `by_density` tells apart moulds without blows, such as those pressed to chosen densities.
    """
    by_blows = defaultdict(list)
    for mould in sorted(moulds, key=lambda mould: mould.compaction_pct or 0):
        by_blows[mould.blows].append(mould)
    groups = _parted(by_blows.pop(None, [])) if by_density else []
    efforts = [_effort(like, checks) for like in [*groups, *by_blows.values()]]
    return sorted(efforts, key=lambda effort: (effort.compaction_pct or 0, effort.blows or 0))


def _parted(moulds: list[Mould]) -> list[list[Mould]]:
    groups = [moulds[:1]] if moulds else []
    for before, mould in pairwise(moulds):
        if (mould.compaction_pct or 0) - (before.compaction_pct or 0) > UNLIKE_PCT:
            groups.append([])
        groups[-1].append(mould)
    return groups


def _effort(moulds: list[Mould], checks: Checks) -> Effort:
    cbr = mean(mould.cbr_pct for mould in moulds)
    furthest = max(moulds, key=lambda mould: abs(mould.cbr_pct - cbr))
    if settled(abs(furthest.cbr_pct - cbr)) > max(Decimal(AGREED_POINTS), cbr / 5):
        checks.consequence(
            "specimens-disagree",
            furthest.path,
            f"This mould gives {round_to(furthest.cbr_pct, '0.1')} %, and the mean of its like is "
            f"{round_to(cbr, '0.1')} %. Check their readings, or discard one and test another.",
        )
    known = [mould.compaction_pct for mould in moulds if mould.compaction_pct is not None]
    return Effort(moulds[0].blows, mean(known) if known else None, cbr)


def at_compaction(efforts: Sequence[Effort], design_pct: Decimal) -> Decimal | None:
    """Between the efforts on either side, or else that of one within a point. Never extrapolated."""
    line = [(settled(e.compaction_pct), e.cbr_pct) for e in efforts if e.compaction_pct is not None]
    for (start, low), (end, high) in pairwise(line):
        if start <= design_pct <= end and start < end:
            return low + (high - low) * (design_pct - start) / (end - start)
    near = [(abs(compaction - design_pct), cbr) for compaction, cbr in line]
    return min(near)[1] if near and min(near)[0] <= NEAR_ENOUGH_PCT else None


def check_trend(efforts: Sequence[Effort], checks: Checks) -> None:
    """More blows should give a denser soil, and a denser soil a stronger one."""
    for looser, denser in pairwise(each for each in efforts if each.compaction_pct is not None):
        if looser.blows and denser.blows and denser.blows < looser.blows:
            finding = f"{denser.blows} blows gave a denser soil than {looser.blows}"
        elif denser.cbr_pct < Decimal("0.9") * looser.cbr_pct:
            finding = "The denser soil has the lower CBR, as a wet one may"
        else:
            continue
        message = f"{finding}. Check the blows, masses and loads of those moulds."
        checks.consequence("efforts-out-of-order", "specimens", message)
