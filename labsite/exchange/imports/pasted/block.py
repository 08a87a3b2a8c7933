"""Which line of the sheet each column of a pasted block is for."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise, zip_longest

from labsite.is2720.numbers import number_or_none
from labsite.is2720.written_units import UNITS, split_unit
from labsite.worksheets.method import Method

from ..files.grids import Row
from ..readings.mapping import readings_of
from ..tables.cells import clock_seconds, is_nothing
from ..tables.columns import Column, prefer_the_better_column
from ..tables.fields import Field, Meaning, recognise, words
from ..tables.header import Header
from .names import Line, fields_of

Cells = Sequence[Sequence[str]]

_FOOTER = re.compile(r"(total|sum|average|avg|mean|(in )?pan|receiver)\b", re.I)


@dataclass
class Pasted:
    """One column of the block."""

    heading: str
    values: list[str]
    line: str = ""  # the name of the line that it is for, if any
    converted: list[str] = field(default_factory=list)  # the values as that line takes them
    note: str = ""


@dataclass
class Headed:
    turned: bool  # its headings stand down its side
    columns: list[Pasted]
    footers: list[int]  # the rows that are no readings, such as a total
    caution: str


class _Block:
    """The cells as a `Grid`."""

    tab, may_be_cut_off = "", False

    def __init__(self, cells: Cells) -> None:
        self._cells, self.height = cells, len(cells)
        self.notes: list[str] = []

    def rows(self) -> Iterator[Row]:
        return ((n, list(row)) for n, row in enumerate(self._cells) if any(row))


def read_block(method: Method, series: str, lines: Sequence[Line], cells: Cells) -> Headed | None:
    """The block by its headings, along its top or down its side. `None` if it has none that we know."""
    readings = readings_of(method) if series == "readings" else None
    imported = readings.fields if readings else ()
    fields = fields_of(method, lines, imported)
    headers = [Header(_Block(way), fields) for way in (cells, _turned(cells))]
    header = max(headers, key=lambda each: each.score[0])
    if not header.score[0]:
        return None
    body = [row for number, row in header.grid.rows() if number > header.last_row]
    columns, across = header.all_columns(), _turned(body)
    _tell_masses_from_labels(columns, fields)
    named = [each.heading for each in columns if each.meaning]
    if not body or (len(named) < 2 and not re.search(r"[^\W\d]{3}", "".join(named))):
        return None  # a can's number, such as W1, is no heading
    pasted = {
        each: Pasted(each.heading, [*across[each.index]] if across[each.index :] else [])
        for each in columns
    }
    caution = _several_runs(imported, pasted)
    _assign({line.name: line for line in lines}, pasted)
    footers = [n for n, row in enumerate(body) if _FOOTER.match(next(filter(None, row)))]
    filled = [each for each in pasted.values() if any(each.values)]
    return Headed(header is headers[1], filled, footers, caution)


def _turned(cells: Cells) -> Cells:
    return list(zip_longest(*cells, fillvalue=""))


def _tell_masses_from_labels(columns: Sequence[Column], fields: Sequence[Field]) -> None:
    """A bare “Can” is its number, unless it holds decimals or another column is plainly that."""
    labels = [(each, each.meaning.field) for each in columns if each.meaning]
    labels = [(each, named) for each, named in labels if named.key.endswith("_no")]
    plain = [each for each, _ in labels if re.search(r"(no|number|id)\b", words(each.heading))]
    for column, named in labels:
        has_decimals = any(re.fullmatch(r"\d+[.,]\d+", cell) for cell in column.examples)
        if column not in plain and (plain or has_decimals):
            column.meaning = recognise(
                column.heading, [each for each in fields if each is not named]
            )


def _assign(lines: dict[str, Line], pasted: dict[Column, Pasted]) -> None:
    for column, each in pasted.items():
        if column.meaning:
            column.meaning = _with_unit_in_brackets(column.meaning, column.heading)
            each.note = _why_not(lines.get(column.meaning.field.key), column.meaning)
            column.meaning = None if each.note else column.meaning
    prefer_the_better_column(list(pasted))
    given = {column.meaning.field.key for column in pasted if column.meaning}
    typed = [line for line in lines.values() if line.kind != "derived"]
    needless = {
        line.name for before, line in pairwise(typed) if line.stands_in and before.name in given
    }
    taken: set[str] = set()
    for column, each in pasted.items():
        if not column.meaning:
            continue
        line, unit = lines[column.meaning.field.key], column.meaning.unit
        if line.name in taken and not line.repeats:
            alike = (other for other in typed if other.bare_label == line.bare_label)
            line = next((other for other in alike if other.name not in taken), line)
        if line.name in needless:
            each.note = "The sheet works it out"
        elif line.repeats or line.name not in taken:
            taken.add(line.name)
            _take(each, line, unit.label if unit else line.unit)
            if column.least_count_mm:
                each.note = f"Check that the sheet's least count is {column.least_count_mm:f} mm"


def _with_unit_in_brackets(meaning: Meaning, heading: str) -> Meaning:
    """In `Mass (A) (kg)` the unit does not follow the name, but must not be overlooked."""
    asides = re.split(r"[()\[\],]", heading)[1:]
    units = (unit for aside in asides for unit in meaning.field.units if unit.is_spelt(aside))
    return Meaning(meaning.field, meaning.unit or next(units, None))


def _why_not(line: Line | None, meaning: Meaning) -> str:
    if line is None:
        return "Only Import readings takes it"
    if line.kind == "derived":
        return "The sheet works it out"
    if meaning.unit and meaning.unit.label != line.unit:
        theirs, ours = UNITS[meaning.unit.label], UNITS.get(line.unit)
        if not ours or theirs.convert(Decimal(1), ours) is None:
            return f"It is in {theirs.label}, and the sheet takes {line.unit}"
    return ""


def _take(column: Pasted, line: Line, unit: str) -> None:
    column.line, column.converted = line.name, column.values
    if line.kind == "number":
        column.converted = [_in_unit(text, unit, line.unit) for text in column.values]
        column.note = f"Converted from {unit}" if unit != line.unit else ""


def _in_unit(text: str, theirs: str, ours: str) -> str:
    """A value may have a unit of its own, as `600 µm` has among sizes in mm."""
    if is_nothing(text):
        return ""
    if ours not in UNITS:
        return text
    with suppress(ValueError):
        return UNITS["s"].convert(Decimal(clock_seconds(text)), UNITS[ours]) or text
    number, own = split_unit(text, ours)
    unit, amount = own or UNITS[theirs], number_or_none(number)
    if unit.label == ours:
        return number
    # What cannot be converted keeps its unit, so that no correction of it passes for one in ours.
    converted = amount is not None and unit.convert(amount, UNITS[ours])
    return converted or f"{number} {unit.label}"


def _several_runs(imported: Sequence[Field], pasted: dict[Column, Pasted]) -> str:
    """A block that the importer would share among specimens or stages cannot be pasted into one."""
    titles = {each.label for each in imported if each.in_titles}
    for column, each in pasted.items():
        is_title = column.meaning and column.meaning.field.label in titles
        if is_title and len({*each.values} - {""}) > 1:
            return (
                f"“{each.heading}” changes down the block, but all of it would go into this one "
                "table. Paste each part into its own, or use More › Import readings."
            )
    return ""
