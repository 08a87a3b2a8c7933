"""The changes to a sheet's cells that still stand: one for each cell, however it got there."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime

from .history import CellChange


def corrections(changes: Sequence[CellChange]) -> list[CellChange]:
    """Each cell that no longer holds what was first entered in it."""
    planned = {change.cell for change in changes if change.was_plan}
    found = []
    for cell, own in _by_cell(_without_undone(changes)).items():
        held = [*([] if cell in planned else [own[0].before]), *(each.after for each in own)]
        first = next((value for value in held if value is not None), None)
        # Discarding a row corrects it, though the reason goes into an empty cell.
        found.append(replace(own[-1], before=None if own[0].key == "discarded" else first))
    return [change for change in found if change.before != change.after]


def since(changes: Sequence[CellChange], moment: datetime) -> list[CellChange]:
    """Each cell that holds something else than it did then."""
    later = _by_cell(change for change in changes if change.at > moment)
    found = (replace(own[-1], before=own[0].before) for own in later.values())
    return [change for change in found if change.before != change.after]


def overtaken(changes: Sequence[CellChange], standing: Iterable[CellChange]) -> int:
    """How many changes to something typed have since been undone, or changed again."""
    last = {(change.cell, change.at) for change in standing}
    retyped = (each for each in changes if each.before is not None and not each.was_plan)
    return sum((change.cell, change.at) not in last for change in retyped)


def _by_cell(changes: Iterable[CellChange]) -> dict[str, list[CellChange]]:
    found = defaultdict(list)
    for change in changes:
        found[change.cell].append(change)
    return found


def _without_undone(changes: Iterable[CellChange]) -> list[CellChange]:
    """Leave out each run of changes to several cells that ended with the sheet as it had been.

    That is an undone paste, whose values were never first entries. One cell that is cleared
    and typed again is a correction like any other.
    """
    kept: list[CellChange] = []
    contents = 0  # the sum of the cells' hashes, so that the same contents give the same number
    reached = {contents: 0}  # how many changes had been kept when the sheet last held them
    for change in changes:
        kept.append(change)
        contents += hash(repr((change.cell, change.after)))
        contents -= hash(repr((change.cell, change.before)))
        start = reached.get(contents, len(kept))
        if any(each.cell != change.cell for each in kept[start:]):
            del kept[start:]
            reached = {held: count for held, count in reached.items() if count <= start}
        reached[contents] = len(kept)
    return kept
