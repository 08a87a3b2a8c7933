"""How far the box has moved and the lid has risen, and whether that can be true."""

from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..checks import Checks
from ..rounding import round_to
from .dials import HORIZONTAL, VERTICAL, displacements
from .sheet import Reading, Shear, Specimen

BACKLASH_MM = Decimal("0.5")  # as the box beds in, one dial may run back a little
LEAP = 4  # times the next longest step
STEPS_TO_COMPARE = 5


class Step(NamedTuple):
    """What one dial did between two of its readings. Rows are counted from 0."""

    from_row: int
    to_row: int
    divisions: Decimal


def horizontal_mm(
    sheet: Shear, specimen: Specimen, rows: list[Reading], checks: Checks
) -> list[Decimal | None]:
    """Shear displacement (5.2). It is unknown from wherever a dial runs backwards."""
    least_count = sheet.dial_least_count_mm
    if least_count is None:
        return [None] * len(rows)
    scales, sound = {}, len(rows)
    for key in HORIZONTAL:
        steps = _steps(specimen, rows, key)
        scales[key] = _direction(steps) * least_count
        if back := next((s for s in steps if s.divisions * scales[key] < -BACKLASH_MM), None):
            sound = min(sound, back.from_row)
            checks.impossible(
                rows[back.to_row].path_to(key),
                f"This dial has run back {abs(back.divisions)} divisions, but the box only moves "
                "forward. Check this reading and the one before. If the dials were set back, "
                "add their new readings as a row marked as a reset.",
            )
    found = displacements(specimen, rows[:sound], scales, checks) + [None] * (len(rows) - sound)
    found = _inside(sheet.length_mm, "length", rows, found, HORIZONTAL, checks)
    _check_leap(rows, found, checks)
    return found


def vertical_mm(
    sheet: Shear, specimen: Specimen, rows: list[Reading], checks: Checks
) -> list[Decimal | None]:
    """Vertical displacement, with dilation positive."""
    least_count, on_compression = sheet.dial_least_count_mm, sheet.vertical_dial_on_compression
    if least_count is None or on_compression is None:
        return [None] * len(rows)
    scale = least_count if on_compression == "falls" else -least_count
    found = displacements(specimen, rows, dict.fromkeys(VERTICAL, scale), checks)
    return _inside(sheet.thickness_mm, "thickness", rows, found, VERTICAL, checks)


def _steps(specimen: Specimen, rows: list[Reading], key: str) -> list[Step]:
    steps = []
    before, from_row = getattr(specimen, f"{key}_zero"), 0
    for index, row in enumerate(rows):
        if row.dial_reset:
            before = None
        if (reading := getattr(row, key)) is not None:
            if before is not None and reading != before:
                steps.append(Step(from_row, index, reading - before))
            before, from_row = reading, index
    return steps


def _direction(steps: list[Step]) -> int:
    """1 for a dial that counts up, else −1. Most steps decide, so one slip cannot turn it."""
    signs = [1 if step.divisions > 0 else -1 for step in steps]
    return -1 if signs and (sum(signs) or signs[0]) < 0 else 1


def _inside(
    size_mm: Decimal | None,
    size_name: str,
    rows: list[Reading],
    found: list[Decimal | None],
    keys: tuple[str, str],
    checks: Checks,
) -> list[Decimal | None]:
    """The displacements, up to the first that is as large as the specimen itself."""
    for index, moved in enumerate(found):
        if moved is not None and size_mm is not None and abs(moved) >= size_mm:
            checks.impossible(
                _cell(rows[index], keys),
                f"A displacement of {round_to(moved, '0.01')} mm does not fit the specimen's "
                f"{size_name}, {size_mm} mm. Check the reading, the zero and the least count.",
            )
            return found[:index] + [None] * (len(found) - index)
    return found


def _check_leap(rows: list[Reading], found: list[Decimal | None], checks: Checks) -> None:
    """A wrong digit in a zero, at a reset or in the last row shows only as one long step."""
    known = [(index, moved) for index, moved in enumerate(found) if moved is not None]
    steps = sorted(
        ((end - start) / max(1, index - before), index)
        for (before, start), (index, end) in pairwise([(0, Decimal(0)), *known])
    )
    if len(steps) < STEPS_TO_COMPARE:
        return
    (usual, _), (longest, index) = steps[-2:]
    if longest > LEAP * max(usual, BACKLASH_MM):
        checks.caution(
            "travel-leaps",
            _cell(rows[index], HORIZONTAL),
            f"The box moves {round_to(longest, '0.01')} mm in one step here, and at most "
            f"{round_to(usual, '0.01')} mm in any other. Check this reading and the one before.",
        )


def _cell(row: Reading, keys: tuple[str, str]) -> str:
    return row.path_to(keys[0] if keys[0] in row.typed else keys[1])
