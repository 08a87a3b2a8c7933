"""From a dial gauge, or the mean of a pair, to a displacement; and whether that can be true.

A dial `key` counts from its specimen's `key_zero` or, where there is none, from its first reading.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from . import slips
from .checks import Checks, Level
from .rounding import mean, round_to
from .schema import Node, Row, flag, number, spoilt

MOST_DRIFT_MM = 2
BACKLASH_MM = Decimal("0.5")  # as the apparatus beds in, a dial may run back a little
LEAP = 4  # times the next longest step
STEPS_TO_COMPARE = 5


@dataclass(kw_only=True)
class WithDials(Node):
    dial_least_count_mm: Decimal | None = number("the dials' least count", default="0.01", above=0)


@dataclass(kw_only=True)
class DialReading(Row):
    dial_reset: bool = flag()  # the dials were set back, so travel carries on from the row before


class Step(NamedTuple):
    """What one dial did between two of its readings. Rows are counted from 0."""

    from_row: int
    to_row: int
    divisions: Decimal


@dataclass
class Dial:
    """One dial, followed down the sheet."""

    key: str
    mm_per_division: Decimal  # negative for a dial that counts down
    zero: Decimal | None = None  # what it would read at no displacement
    in_doubt: bool = False  # its zero was a slip

    def set_to(self, reading: Decimal | None, travel_mm: Decimal | None) -> None:
        """Take this reading to stand for this travel."""
        if reading is None or travel_mm is None:
            self.zero = None
        else:
            self.zero = reading - travel_mm / self.mm_per_division

    def travel_mm(self, row: DialReading) -> Decimal | None:
        reading: Decimal | None = getattr(row, self.key)
        if reading is None or self.zero is None:
            return None
        return (reading - self.zero) * self.mm_per_division or Decimal(0)


def travel_mm(
    specimen: Node,
    rows: Sequence[DialReading],
    keys: Sequence[str],
    least_count_mm: Decimal | None,
    length_mm: Decimal | None,
    checks: Checks,
) -> list[Decimal | None]:
    """How far the drive has moved, by dials that count up or down. Unknown once one runs back."""
    if least_count_mm is None:
        return [None] * len(rows)
    scales, sound = {}, len(rows)
    for key in keys:
        steps = _steps(specimen, rows, key)
        scales[key] = _direction(steps) * least_count_mm
        if back := next((s for s in steps if s.divisions * scales[key] < -BACKLASH_MM), None):
            sound = min(sound, back.from_row)
            _mark_run_back(rows, key, steps, back, checks)
    found = _displacements(specimen, rows[:sound], scales, checks, needed=True) + [None] * (
        len(rows) - sound
    )
    found = _inside(length_mm, "length", rows, found, keys, checks)
    _check_leap(rows, found, keys, checks)
    return found


def movement_mm(
    specimen: Node,
    rows: Sequence[DialReading],
    keys: Sequence[str],
    mm_per_division: Decimal,
    thickness_mm: Decimal | None,
    checks: Checks,
) -> list[Decimal | None]:
    """How far something has moved that is free to go either way, as a shear box's lid is."""
    found = _displacements(
        specimen, rows, dict.fromkeys(keys, mm_per_division), checks, needed=False
    )
    return _inside(thickness_mm, "thickness", rows, found, keys, checks)


def _displacements(
    specimen: Node,
    rows: Sequence[DialReading],
    mm_per_division: dict[str, Decimal],
    checks: Checks,
    *,
    needed: bool,
) -> list[Decimal | None]:
    """Each row's displacement in mm, from the pair of dials that `mm_per_division` names."""
    dials = [
        Dial(key, scale)
        for key, scale in mm_per_division.items()
        if any(key in row.typed for row in rows)
    ]
    if not dials:
        return [None] * len(rows)
    followed = list(_follow(dials, specimen, rows, checks, needed))
    _check_drift(rows, [each for _, each in followed], dials, checks)
    return [displacement for displacement, _ in followed]


def _follow(
    dials: list[Dial], specimen: Node, rows: Sequence[DialReading], checks: Checks, needed: bool
) -> Iterator[tuple[Decimal | None, list[Decimal | None]]]:
    """For each row, the displacement and each dial's own travel."""
    for dial in dials:
        dial.zero = getattr(specimen, f"{dial.key}_zero")
        dial.in_doubt = spoilt(specimen, f"{dial.key}_zero")
    has_zero = any(dial.zero is not None or dial.in_doubt for dial in dials)
    displacement: Decimal | None = Decimal(0)
    travels = [displacement for _ in dials]
    for row in rows:
        if row.dial_reset or (row is rows[0] and not has_zero):
            for dial, own in zip(dials, travels, strict=True):
                dial.set_to(getattr(row, dial.key), displacement if own is None else own)
                dial.in_doubt |= spoilt(row, dial.key)
            _check_start(dials, row, rows, checks, needed)
        travels = [dial.travel_mm(row) for dial in dials]
        slipped = any(
            spoilt(row, dial.key) or (dial.in_doubt and dial.key in row.typed) for dial in dials
        )
        displacement = None if slipped else mean(travels)
        for dial in dials:
            if dial.zero is None:  # not read at the start: it takes up its partner's travel
                dial.set_to(getattr(row, dial.key), displacement)
        yield displacement, travels


def _check_start(
    dials: list[Dial], row: DialReading, rows: Sequence[DialReading], checks: Checks, needed: bool
) -> None:
    """Say why displacements are blank, where no dial has anything to count from."""
    if row is rows[-1] or any(dial.zero is not None or dial.in_doubt for dial in dials):
        return
    key = dials[0].key
    remedy = "here and in the row before the reset" if row.dial_reset else "here, or their zeros"
    message = (
        f"The {key.removesuffix('_a').removesuffix('_b')} dials have nothing to count from. "
        f"Type their readings {remedy}."
    )
    if needed:
        checks.missing(row.path_to(key), message)
    else:
        checks.caution("no-vertical-zero", row.path_to(key), message)


def _check_drift(
    rows: Sequence[DialReading],
    travels: list[list[Decimal | None]],
    dials: list[Dial],
    checks: Checks,
) -> None:
    """Mark the dial of a pair that strays, in the row where it does."""
    last = Decimal(0)
    for row, pair in zip(rows, travels, strict=True):
        a, b = pair[0], pair[-1]
        if a is None or b is None:
            continue
        if abs(a - b) > MOST_DRIFT_MM:
            checks.caution(
                "dials-disagree",
                row.path_to(dials[0 if abs(a - last) >= abs(b - last) else -1].key),
                f"Dial a has moved {round_to(a, '0.01')} mm and dial b {round_to(b, '0.01')} mm, "
                f"over {MOST_DRIFT_MM} mm apart. Check the readings and their zeros; "
                "if they are right, the box is tilting.",
            )
            return
        last = (a + b) / 2


def _mark_run_back(
    rows: Sequence[DialReading], key: str, steps: list[Step], back: Step, checks: Checks
) -> None:
    """Blame the reading that ran back, unless the one before it leapt ahead of all around."""
    n, fall = steps.index(back), abs(back.divisions)
    into, out = (abs(steps[m].divisions) if 0 <= m < len(steps) else None for m in (n - 1, n + 1))
    leapt = (into is None or into >= fall) and fall > (out or (into or 2 * fall) - fall)
    at = back.from_row if leapt else back.to_row
    row = rows[at]
    beside = [getattr(each, key) for each in rows[max(at - 1, 0) : at + 2] if each is not row]
    slip = None
    if len(beside) == 2 and None not in beside:
        slip = slips.find(
            row,
            lambda tried: min(beside) < getattr(tried, key) < max(beside),
            slips.readings(row, key),
        )
    if slip and slip.correction:
        finding = f"this dial runs back {fall} divisions, but the drive only moves forward"
        slips.mark(checks, "impossible-reading", finding, slip, slip.at, level=Level.INVALID)
        return
    checks.impossible(
        row.path_to(key),
        f"This dial has run back {fall} divisions{' by the next row' * leapt}, but the drive only "
        f"moves forward. Check this reading and the one {'after' if leapt else 'before'}. If the "
        "dials were set back, add their new readings as a row marked as a reset.",
    )


def _steps(specimen: Node, rows: Sequence[DialReading], key: str) -> list[Step]:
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
    rows: Sequence[DialReading],
    found: list[Decimal | None],
    keys: Sequence[str],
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


def _check_leap(
    rows: Sequence[DialReading], found: list[Decimal | None], keys: Sequence[str], checks: Checks
) -> None:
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
            _cell(rows[index], keys),
            f"The drive moves {round_to(longest, '0.01')} mm in one step here, and at most "
            f"{round_to(usual, '0.01')} mm in any other. Check this reading and the one before.",
        )


def _cell(row: DialReading, keys: Sequence[str]) -> str:
    return row.path_to(keys[0] if keys[0] in row.typed else keys[-1])
