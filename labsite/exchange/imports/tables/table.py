"""The one reader of tables: from a file's bytes to rows whose cells are numbers, dates and labels."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property

from labsite.is2720.dates import MonthFirstError, NotADateError
from labsite.is2720.numbers import AmbiguousNumberError, NotANumberError
from labsite.jobs.running import Progress

from ..files.grids import Row, grids
from ..files.problems import NO_VALUE, Problems
from ..files.text import FileError, cut_off
from .cells import date_in, is_nothing, label
from .decimals import Decimals
from .fields import Field, Meaning, Unit, figure_in, words
from .header import Column, Header

_SUMS = {"total", "totals", "grand total", "subtotal", "sum", "average", "mean", "count"}
_FULL_WIDTH = str.maketrans("．，－", ".,-")
_WITH_UNIT = re.compile(r"(.*?\d)\s*([^\W\d].*)")


@dataclass(frozen=True)
class Choices:
    """What the user has settled in the preview. Anything left empty is worked out from the file."""

    tab: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)  # {letter: a meaning's code, or ""}
    decimal_mark: str = ""
    month_first: bool = False


def unwatched(share: float, message: str) -> None:
    """The progress of work that nobody waits for on a page."""


class Table:
    """Importers ask for the columns that they need, then go through `rows`.

    A cell that cannot be read is noted in `problems`, which `rows` raises when it ends.
    """

    def __init__(
        self,
        content: bytes,
        fields: Sequence[Field],
        choices: Choices | None = None,
        progress: Progress = unwatched,
    ) -> None:
        self.fields, self._choices, self._progress = fields, choices or Choices(), progress
        headers = [header for grid in grids(content) if (header := Header(grid, fields)).cells]
        if not headers:
            raise FileError("The file is empty: none of its cells holds anything.")
        chosen = [each for each in headers if each.grid.tab == self._choices.tab]
        self._header = max(chosen or headers, key=lambda each: each.score)
        self._grid = self._header.grid
        self.tab, self.tabs = self._grid.tab, [each.grid.tab for each in headers if each.grid.tab]
        self.columns = self._header.columns(self._choices.columns)
        self.problems, self.notes = Problems(), list(self._grid.notes)
        alike = [each.grid.tab for each in headers if each.score[0] == self._header.score[0] > 0]
        if self._choices.tab and not chosen:
            self.problems.add(f"The file has no tab “{self._choices.tab}”")
        elif not chosen and alike[1:]:
            self.problems.add(
                f"The tabs {', '.join(alike)} each hold such a table. "
                "Choose one in the preview, or save it as a file of its own"
            )

    def all_of(self, wanted: Field) -> list[Column]:
        return [each for each in self.columns if each.meaning and each.meaning.field is wanted]

    def column(self, wanted: Field, *, needed: bool = False) -> Column | None:
        found = self.all_of(wanted)
        if needed and not found:
            self.lacks(wanted)
        if found[1:]:
            self.problems.add(
                f"Columns {' and '.join(map(str, found))} could each be the "
                f"{wanted.label.lower()}. Leave all but one out"
            )
        return found[0] if found else None

    def lacks(self, wanted: Field) -> None:
        headings = ", ".join(each.heading[:30] for each in self.columns[:12] if each.heading)
        self.problems.add(
            f"No column is headed “{wanted.label}”. The headings, in row "
            f"{self._header.first_row}, are: {headings}"
        )

    def unit(self, column: Column) -> Unit:
        """The column's unit. If the file does not give one, that is a problem."""
        meaning = self._meaning(column)
        if meaning.unit is None:
            units = ", ".join(unit.label for unit in meaning.field.units)
            self.problems.add(
                f"Its unit is missing or not known. Give one of {units} in the heading, "
                "or choose it in the preview",
                column=str(column),
            )
        return meaning.unit or meaning.field.units[0]

    def figure(self, column: Column) -> Decimal | None:
        """The number in the heading of a column that runs across."""
        figure = figure_in(column.heading) or column.heading
        return self.number((self._header.first_row, [""] * column.index + [figure]), column)

    def text(self, row: Row, column: Column | None) -> str:
        return label(row[1][column.index]) if column else ""

    def number(self, row: Row, column: Column) -> Decimal | None:
        """In the column's own unit; `None` if the cell is empty or has a problem."""
        text = row[1][column.index]
        try:
            try:
                return self._decimals.read(text, column.index)
            except NotANumberError:
                if is_nothing(text):
                    return None
                return self._decimals.read(self._bare(text, column), column.index)
        except AmbiguousNumberError as error:
            advice = "Write it without grouping, or choose the decimal mark in the preview"
            self.problems.add(f"{error}. {advice}", row[0], str(column))
        except NotANumberError as error:
            self.problems.add(error, row[0], str(column))
        return None

    def date(self, row: Row, column: Column | None) -> date | None:
        if is_nothing(text := self.text(row, column)):
            return None
        try:
            return date_in(text, month_first=self._choices.month_first)
        except MonthFirstError as error:
            advice = "Write them so, or choose month first in the preview"
            self.problems.add(f"{error}. {advice}", row[0], str(column))
        except NotADateError as error:
            self.problems.add(error, row[0], str(column))
        return None

    def require(self, row: Row, column: Column) -> None:
        """Note an empty cell where the row needs a value."""
        if is_nothing(row[1][column.index]):
            self.problems.add(NO_VALUE, row[0], str(column))

    def rows(self) -> Iterator[Row]:
        """The rows under the header, each as wide as it is."""
        self.problems.stop_if_any()
        if unused := [str(each) for each in self.columns if not each.meaning]:
            self.notes.append(f"These columns are left out: {', '.join(unused)}.")
        width, count, ragged = len(self._header.cells), 0, 0
        footer: list[Row] = []
        last: Row = (0, [])
        for last in self._body():
            number, cells = last
            if len(cells) < width:
                ragged += 1
                cells = cells + [""] * (width - len(cells))
            elif len(cells) > width and label("".join(cells[width:])):
                self.problems.add(
                    f"It has {len(cells)} cells under {width} headings. A comma in a number or in "
                    "a text needs quotation marks around it",
                    number,
                )
                continue
            if next(filter(None, cells), "").strip(" :").lower() in _SUMS:
                self.notes.append(f"Row {number:,} sums up other rows, and is left out.")
                continue
            if count and _is_remark(cells):
                footer.append((number, cells))
                continue
            if footer:
                yield from footer  # they were no footer after all
                footer.clear()
            yield number, cells
            count += 1
            if count % 5000 == 0:
                self._progress(number / self._grid.height, f"Reading row {number:,}.")
        if self._grid.may_be_cut_off and count:
            if len(last[1]) < width and ragged == 1:
                raise cut_off(f"row {last[0]:,} stops after {len(last[1])} of its {width} cells")
            self.notes.append(
                f"The file stops without ending its last line, as a cut-off file does. Check that "
                f"row {last[0]:,} is whole and is the last: {', '.join(last[1])[:200]}"
            )
        self.notes += [
            f"Row {number:,} is taken for a footnote, and left out: {label(''.join(cells))[:80]}"
            for number, cells in footer[:10]
        ]
        self.problems.stop_if_any()
        if not count:
            raise FileError("The table has headings, but no rows under them.")

    def _body(self) -> Iterator[Row]:
        start, headings = self._header.last_row, self._header.cells
        return (row for row in self._grid.rows() if row[0] > start and row[1] != headings)

    @cached_property
    def _decimals(self) -> Decimals:
        numeric = [each.index for each in self.columns if each.meaning and each.meaning.field.units]
        return Decimals(self._body, numeric, self._choices.decimal_mark, is_text=not self.tab)

    def _bare(self, text: str, column: Column) -> str:
        """`1.5 m` is `1.5` in a column of metres."""
        text = label(text).translate(_FULL_WIDTH)
        match, unit = _WITH_UNIT.fullmatch(text[:80]), self._meaning(column).unit
        return match[1] if match and unit and unit.is_spelt(match[2]) else text

    @staticmethod
    def _meaning(column: Column) -> Meaning:
        assert column.meaning, "importers get only columns that have a meaning"
        return column.meaning


def _is_remark(cells: list[str]) -> bool:
    """A lone cell that is no figure, such as “Tested by A. Rao”."""
    return cells.count("") == len(cells) - 1 > 0 and not words("".join(cells))[:1].isdigit()
