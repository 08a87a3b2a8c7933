"""A method's pro forma, declared once. The screen, the PDF and the spreadsheet all draw from it."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any

from labsite.is2720.numbers import number_or_none
from labsite.is2720.rounding import round_to, scientific, settled, significant
from labsite.is2720.schema import Document
from labsite.is2720.symbols import with_power
from labsite.is2720.units import Unit

TYPED_PLACES = 3  # a number with more decimals came from a clock or a conversion


@dataclass(frozen=True)
class Tare:
    """The cell names an item of equipment, whose registered mass is offered for the cell `key`."""

    kind: str
    key: str


@dataclass(frozen=True)
class Typed:
    """A cell that is typed. Whether it is a number, text, choice or flag is the document's to say."""

    key: str
    label: str
    unit: str = ""
    _: KW_ONLY
    number: str = ""  # the standard's own number for this row or column
    choices: Mapping[str, str] = field(default_factory=dict)  # labels for a choice's words
    aside: bool = False  # seldom typed: Enter passes it by, and it is not printed while empty
    on_paper: bool = False  # though aside, a blank pro forma has a box for it
    later: bool = False  # read on another day, as a dry mass is
    setup: bool = False  # stays the same from sheet to sheet, so can be taken from the last one
    lab_default: bool = False  # an admin can set what new sheets start with
    borrows: str = ""  # the name under which the sample's other tests may lend it
    gate: bool = False  # begins an optional last part: left empty, Enter passes all that follows
    repeats_with: str = ""  # once this cell of its row is typed, it offers what the row above has
    tare: Tare | None = None
    wide: bool = False  # words, or a date and time
    keypad: bool = False  # a label that is mostly digits: a touch screen offers its number pad
    dated: bool = False  # an ISO date and time: down a printed column, each date is given once
    printed_to: str = ""  # the step for a number with more decimals than anyone types: 0.516667

    def shortened(self, text: str) -> str:
        """The number as a person would write it, if it is longer than that. Else nothing."""
        number = number_or_none(text) if self.printed_to and len(text) > TYPED_PLACES else None
        if number is None or number == round(number, TYPED_PLACES):
            return ""
        return round_to(number, self.printed_to)


@dataclass(frozen=True)
class Derived:
    """A value of the outcome, shown to a `step` or to significant `figures`.

    With neither, it is shown as it is, and may also be a cell that is typed elsewhere on the sheet.
    """

    key: str
    label: str
    unit: str | Unit = ""
    _: KW_ONLY
    number: str = ""
    step: str = ""
    figures: int = 0
    trimmed: bool = False  # without zeros at the end, as a value that was chosen is written
    powers: bool = False  # its `figures` are given with a power of ten: 3.2 × 10⁻⁵
    strong: bool = False
    in_print: bool = True

    @cached_property
    def name(self) -> str:
        """Tells apart the same value shown in two units."""
        return f"{self.key} {self.unit.label}" if isinstance(self.unit, Unit) else self.key

    def amount(self, values: Mapping[str, Any]) -> Decimal | None:
        value = values.get(self.key)
        return None if value is None or isinstance(value, str) else _amount(value, self.unit)

    def text(self, values: Mapping[str, Any], row: Document) -> str:
        value = values.get(self.key)
        if value is None or isinstance(value, str):
            return str(values.get(self.key, row.get(self.key)) or "")
        if self.powers:
            return with_power(scientific(_amount(value, self.unit), self.figures))
        return _shown(value or 0, self.unit, self.step, self.figures, self.trimmed)


def _amount(value: float, unit: str | Unit) -> Decimal:
    return unit.convert(value) if isinstance(unit, Unit) else settled(value)


@lru_cache(maxsize=4096)  # a saved cell changes few of a sheet's values
def _shown(value: float, unit: str | Unit, step: str, figures: int, trimmed: bool) -> str:
    amount = _amount(value, unit)
    if figures:
        text = significant(amount, figures)
        return f"{Decimal(text).normalize():f}" if trimmed else text
    return round_to(amount, step) if step else f"{amount.normalize():f}"


Line = Typed | Derived


@dataclass(frozen=True)
class Inner:
    """Rows within a column, as cans are within a compaction point: its lines repeat for each."""

    series: str
    lines: Sequence[Line]


@dataclass(frozen=True)
class Fields:
    """Single values of the sheet, or of the row that `Each` has reached."""

    title: str
    lines: Sequence[Line]
    _: KW_ONLY
    unused: bool = False  # it sets up a part of the test that was not made: a report leaves it out


@dataclass(frozen=True)
class Columns:
    """A line for each quantity and a column for each row of `series`."""

    title: str
    series: str
    lines: Sequence[Line | Inner]
    _: KW_ONLY
    heading: str = ""  # of the line that counts the columns; by default, the series' noun
    number: str = ""
    new_row: Document = field(default_factory=dict)
    aside: bool = False  # seldom used: folded away while empty
    unused: bool = False  # as for `Fields`
    singly: bool = False  # a phone shows one column at a time


@dataclass(frozen=True)
class Rows:
    """A column for each quantity and a line for each row of `series`."""

    title: str
    series: str
    lines: Sequence[Line]
    _: KW_ONLY
    fixed: bool = False  # a summary: its rows are added and removed elsewhere
    aside: bool = False
    ends_early: bool = False  # its rows come preset, and Enter on one with no reading ends them
    #: Given the row above, which positions to print. Asked only if the log's file is attached.
    printed: Callable[[Document], Collection[int]] | None = None


@dataclass(frozen=True)
class Each:
    """These blocks again for each row of `series`: tabs on the screen, one after another in print."""

    title: str
    series: str
    blocks: Sequence[Fields | Columns | Rows]
    _: KW_ONLY
    caption: Line | None = None  # a cell that names the row's tab
    new_row: Document = field(default_factory=dict)
    across: int = 1  # in print, how many rows' tables stand side by side
    annex: bool = False  # a report prints it after the other blocks


Block = Fields | Columns | Rows | Each


def lines_of(blocks: Sequence[Block | Inner], series: str = "") -> Iterator[tuple[str, Line]]:
    """Every line, with the series whose rows it is about ("" for the sheet itself)."""
    for block in blocks:
        within = series if isinstance(block, Fields) else block.series
        for part in block.blocks if isinstance(block, Each) else block.lines:
            if isinstance(part, Typed | Derived):
                yield within, part
            else:
                yield from lines_of([part], within)


def typed_lines(blocks: Sequence[Block]) -> dict[tuple[str, str], Typed]:
    """The typed lines, by series and key."""
    return {
        (series, line.key): line for series, line in lines_of(blocks) if isinstance(line, Typed)
    }


def unit_of(line: Line) -> str:
    return line.unit.label if isinstance(line.unit, Unit) else line.unit


def noun(series: str) -> str:
    """What one row of a series is called: "point" for `points`."""
    return series.removesuffix("s").replace("_", " ")
