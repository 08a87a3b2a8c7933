"""Rows that repeat one determination: whether there are enough, and which slip parts them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from statistics import median
from typing import TypeVar

from . import slips
from .checks import Checks, Level
from .schema import Node, Row

R = TypeVar("R", bound=Row)
MOST_SEARCHED = 2  # more odd rows than this are not one slip


def under_way(checks: Checks, series: str) -> bool:
    """Whether these rows still wait for a reading or a correction, and so cannot be judged yet.

    The sheet cannot be submitted meanwhile, so a check that waits for this is never escaped.
    """
    return any(
        check.level in (Level.INVALID, Level.INCOMPLETE) and check.at.split(".")[0] == series
        for check in checks
    )


def find_slips(
    sheet: Node,
    rows: Sequence[R],
    result: Callable[[R], Decimal | None],
    within: Decimal,
) -> dict[str, slips.Slip]:
    """The slips, by their row's path, whose correction brings these rows `within` so much.

    `result` is None for a row that is unsound in itself. Of two sound rows either may be at
    fault: if a slip in each would explain it, both are named and neither has a correction.
    """
    results = {row.path: result(row) for row in rows}
    sound = {path: each for path, each in results.items() if each is not None}
    odd = [row for row in rows if row.path not in sound] or list(rows)
    if len(sound) == len(rows) > MOST_SEARCHED:
        middle = median(sound.values())
        odd = [max(rows, key=lambda row: abs(sound[row.path] - middle))]
    found = {}
    for row in odd if len(odd) <= MOST_SEARCHED else ():
        others = [each for path, each in sound.items() if path != row.path]
        can_tell = max(others) - min(others) <= 2 * within if others else len(rows) == 1
        in_line, beside = _near(result, others, within), [each for each in rows if each is not row]
        if can_tell and (slip := slips.find(row, in_line, weighed=True, beside=beside)):
            found[row.path] = slip
    if len(found) == 1:
        return found
    if swap := _find_swap(sheet, rows, result, within, results):
        return {row.path: swap for row in rows if swap.at.startswith(f"{row.path}.")}
    if len(sound) < len(rows):
        return found
    return {path: replace(slip, correction={}) for path, slip in found.items()}


def _near(
    result: Callable[[R], Decimal | None], others: list[Decimal], within: Decimal
) -> Callable[[R], bool]:
    middle = median(others) if others else None

    def in_line(row: R) -> bool:
        found = result(row)
        return found is not None and (middle is None or abs(found - middle) <= within)

    return in_line


def _find_swap(
    sheet: Node,
    rows: Sequence[R],
    result: Callable[[R], Decimal | None],
    within: Decimal,
    as_typed: dict[str, Decimal | None],
) -> slips.Slip | None:
    if not 2 <= len(rows) <= slips.MOST_ROWS:
        return None
    series, untouched = rows[0].path.partition(".")[0], {id(row) for row in rows}

    def agree(tried: Node) -> bool:
        found: list[Decimal] = []
        kept = [row for row in getattr(tried, series) if row.path in as_typed]
        # Rows that the swap left alone come first: they cost nothing, and rule most swaps out.
        for row in sorted(kept, key=lambda row: id(row) not in untouched):
            each = as_typed[row.path] if id(row) in untouched else result(row)
            if each is None or any(abs(each - other) > 2 * within for other in found):
                return False
            found.append(each)
        return True

    return slips.find_swap(sheet, agree, [each for row in rows for each in slips.readings(row)])
