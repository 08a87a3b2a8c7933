"""From a pair of dials to a displacement: the mean of a and b (5.2, Amendment 2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from ..checks import Checks
from ..rounding import mean, round_to
from .sheet import Reading, Specimen, spoilt

HORIZONTAL = ("horizontal_a", "horizontal_b")
VERTICAL = ("vertical_a", "vertical_b")
MOST_DRIFT_MM = 2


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

    def travel_mm(self, row: Reading) -> Decimal | None:
        reading: Decimal | None = getattr(row, self.key)
        if reading is None or self.zero is None:
            return None
        return (reading - self.zero) * self.mm_per_division or Decimal(0)


def displacements(
    specimen: Specimen, rows: list[Reading], mm_per_division: dict[str, Decimal], checks: Checks
) -> list[Decimal | None]:
    """Each row's displacement in mm, from the pair of dials that `mm_per_division` names."""
    dials = [
        Dial(key, scale)
        for key, scale in mm_per_division.items()
        if any(key in row.typed for row in rows)
    ]
    if not dials:
        return [None] * len(rows)
    followed = list(_follow(dials, specimen, rows, checks))
    _check_drift(rows, [each for _, each in followed], dials[0].key, checks)
    return [displacement for displacement, _ in followed]


def _follow(
    dials: list[Dial], specimen: Specimen, rows: list[Reading], checks: Checks
) -> Iterator[tuple[Decimal | None, list[Decimal | None]]]:
    """For each row, the displacement and each dial's own travel."""
    has_zero = any(f"{dial.key}_zero" in specimen.typed for dial in dials)
    for dial in dials:
        dial.zero = getattr(specimen, f"{dial.key}_zero")
        dial.in_doubt = spoilt(specimen, f"{dial.key}_zero")
    displacement: Decimal | None = Decimal(0)
    travels = [displacement for _ in dials]
    for row in rows:
        if row.dial_reset or (row is rows[0] and not has_zero):
            for dial, own in zip(dials, travels, strict=True):
                dial.set_to(getattr(row, dial.key), displacement if own is None else own)
                dial.in_doubt |= spoilt(row, dial.key)
            _check_start(dials, row, rows, checks)
        travels = [dial.travel_mm(row) for dial in dials]
        slipped = any(
            spoilt(row, dial.key) or (dial.in_doubt and dial.key in row.typed) for dial in dials
        )
        displacement = None if slipped else mean(travels)
        for dial in dials:
            if dial.zero is None:  # not read at the start: it takes up its partner's travel
                dial.set_to(getattr(row, dial.key), displacement)
        yield displacement, travels


def _check_start(dials: list[Dial], row: Reading, rows: list[Reading], checks: Checks) -> None:
    """Say why displacements are blank, where no dial has anything to count from."""
    if row is rows[-1] or any(dial.zero is not None or dial.in_doubt for dial in dials):
        return
    key = dials[0].key
    remedy = "here and in the row before the reset" if row.dial_reset else "here, or their zeros"
    message = (
        f"The {key.removesuffix('_a').removesuffix('_b')} dials have nothing to count from. "
        f"Type their readings {remedy}."
    )
    if key in HORIZONTAL:
        checks.missing(row.path_to(key), message)
    else:
        checks.caution("no-vertical-zero", row.path_to(key), message)


def _check_drift(
    rows: list[Reading], travels: list[list[Decimal | None]], key: str, checks: Checks
) -> None:
    for row, pair in zip(rows, travels, strict=True):
        a, b = pair[0], pair[-1]
        if a is not None and b is not None and abs(a - b) > MOST_DRIFT_MM:
            checks.caution(
                "dials-disagree",
                row.path_to(key),
                f"Dial a has moved {round_to(a, '0.01')} mm and dial b {round_to(b, '0.01')} mm, "
                f"over {MOST_DRIFT_MM} mm apart. Check the readings and their zeros; "
                "if they are right, the box is tilting.",
            )
            return
