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
from ..files.text import FileError
from .body import Body
from .cells import date_in, is_error, is_nothing, label
from .columns import Column
from .decimals import Decimals
from .dittos import Dittos
from .fields import DIVISIONS, MILLIMETRES, Field, Meaning, Unit, figure_in, recognise
from .header import Header
from .least_counts import least_count_between, least_count_in
from .parts import Part, alike, may_be_joined, parts_of
from .titles import Title

_FULL_WIDTH = str.maketrans("．，－", ".,-")
_WITH_UNIT = re.compile(r"(.*?\d)\s*([^\W\d].*)")


@dataclass(frozen=True)
class Choices:
    """What the user has settled in the preview. Anything left empty is worked out from the file."""

    tab: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)  # {letter: a meaning's code, or ""}
    decimal_mark: str = ""
    month_first: bool = False
    without_depth: bool = False  # whether samples that have none are brought in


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
        self.fields, self.choices, self._progress = fields, choices or Choices(), progress
        self.problems = Problems()
        self._rivals: list[str] = []
        self._titled_as: Meaning | None = None
        headers = [header for grid in grids(content) if (header := Header(grid, fields))]
        if not headers:
            raise FileError("The file is empty: none of its cells holds anything.")
        self.tabs = [each.grid.tab for each in headers if each.grid.tab]
        self._parts = parts_of(self._choose(headers), fields)
        self._header = self._parts[0].header
        self.tabs_read = [*dict.fromkeys(part.header.grid.tab for part in self._parts)]
        self.tab = "" if self.tabs_read[1:] else self.tabs_read[0]
        self.columns = self._header.columns(self.choices.columns, self._titles_as_column())
        self.notes = list(self._header.grid.notes)
        #: Rises with each tab, group of columns or title that `rows` comes to.
        self.block = 0
        self._asked: set[Column] = set()

    def _choose(self, headers: list[Header]) -> list[Header]:
        """The header to read, or that of each tab if they are the parts of one test."""
        if chosen := [each for each in headers if each.grid.tab == self.choices.tab != ""]:
            return chosen
        best = max(headers, key=lambda each: (len(each.readings), each.score))
        tabs = alike(headers, best, self.fields) if self.tabs else [best]
        self._rivals = [each.grid.tab for each in tabs]
        if self.choices.tab:
            self.problems.add(f"The file has no tab “{self.choices.tab}”")
        elif may_be_joined(tabs, self.fields):
            return tabs
        elif tabs[1:]:
            self.ask_for_one_tab()
        return [best]

    def ask_for_one_tab(self) -> None:
        self.problems.add(
            f"The tabs {', '.join(self._rivals)} each hold such a table. "
            "Choose one in the preview, or save it as a file of its own"
        )

    def _titles_as_column(self) -> list[Column]:
        """The load that titles give, unless a column gives one."""
        meanings = (each.meaning for each in self._header.columns(self.choices.columns))
        if any(each and (each.field.across or _is_load(each.field)) for each in meanings):
            return []
        for load, given in ((f, g) for part in self._parts for f, g in part.title.items()):
            if _is_load(load):
                figures = [part.title[load].figure for part in self._parts if load in part.title]
                meaning = Meaning(load, given.unit)
                self._titled_as = meaning
                return [Column(self._header.width, load.label, figures, meaning, is_in_titles=True)]
        return []

    def all_of(self, wanted: Field) -> list[Column]:
        found = [each for each in self.columns if each.meaning and each.meaning.field is wanted]
        self._asked.update(found)
        return found

    def leave_out(self, column: Column) -> None:
        self._asked.discard(column)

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

    def least_count(self, dial: Column) -> Decimal | None:
        """In mm, for a column of divisions, if the file says or shows it."""
        in_mm = [
            each
            for each in self.columns
            if (meaning := recognise(each.heading, self.fields)) and meaning.unit is MILLIMETRES
            if each not in self._asked and DIVISIONS in meaning.field.units
        ]
        sources = {
            "as its heading says": dial.least_count_mm,
            "as the lines above the table say": least_count_in(self._header.text_above),
        } | {
            f"as column {each} shows": least_count_between(dial.first_cells, each.first_cells)
            for each in in_mm
        }
        for why, size in sources.items():
            if size:
                self.notes.append(f"Column {dial} is in divisions of {size:f} mm, {why}.")
                return size
        return None

    def figure(self, column: Column) -> Decimal | None:
        """The number in the heading of a column that runs across."""
        figure = figure_in(column.heading) or column.heading
        return self.number((self._header.first_row, [""] * column.index + [figure]), column)

    def text(self, row: Row, column: Column | None) -> str:
        text = label(row[1][column.index]) if column else ""
        if text.startswith("#") and is_error(text):
            self.problems.add(f"“{text}” is a formula's error. Mend the cell", row[0], str(column))
        return text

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
        if not column or is_nothing(text := label(row[1][column.index])):
            return None
        try:
            return date_in(text, month_first=self.choices.month_first)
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
        """The rows under the header, in every part, each with a cell for every column."""
        self.problems.stop_if_any()
        self._note_layout()
        asked = [each for each in self.columns if each in self._asked and not each.is_in_titles]
        dittos, count = Dittos(asked, self.problems), 0
        for index, part in enumerate(self._parts):
            self.problems.tab = part.header.grid.tab if self.tabs_read[1:] else ""
            for row in self._rows_of(part, asked):
                dittos.fill(row)
                yield row
                count += 1
                if count % 5000 == 0:
                    share = (index + row[0] / part.header.grid.height) / len(self._parts)
                    self._progress(share, f"Reading row {row[0]:,}.")
        self.problems.tab = ""
        self.notes[:] = dict.fromkeys(self.notes + dittos.notes)
        self.problems.stop_if_any()
        if not count:
            raise FileError("The table has headings, but no rows under them.")

    def _rows_of(self, part: Part, asked: list[Column]) -> Iterator[Row]:
        """With their cells where the first part has them, and the title's figure at the end."""
        positions = part.positions(asked, self._parts[0], self.problems)
        self.problems.stop_if_any()
        given = {
            each.meaning.field for each in self.columns if each.meaning and not each.is_in_titles
        }
        titled = [each for each in self.fields if each.in_titles and each not in given]
        if part.span or any(each.across for each in given):
            titled = []
        elif any(map(_is_load, given)):
            titled = [each for each in titled if not _is_load(each)]
        numeric = [positions[each.index] for each in asked if self._meaning(each).field.units]
        body = Body(part.header, part.title, titled, numeric, self.problems)
        own = [n for n in positions.values() if not part.span or n in part.span]
        title, figure, width = None, "", self._header.width
        for number, cells in body.rows():
            if part.span and not any(cells[n] for n in own):
                continue
            if body.title is not title:
                self.block += body.title != title
                title, figure = body.title, self._figure_in(body.title)
            if part is not self._parts[0]:
                cells = [cells[positions[n]] if n in positions else "" for n in range(width)]
            cells.append(figure)
            yield number, cells
        self.notes += body.notes

    def _figure_in(self, title: Title) -> str:
        """A figure in another unit than the first title's keeps it, and so is a problem."""
        if not self._titled_as or not (given := title.get(self._titled_as.field)):
            return ""
        if given.unit is None or given.unit is self._titled_as.unit:
            return given.figure
        return f"{given.figure} {given.unit.label}"

    def _note_layout(self) -> None:
        if self.tabs_read[1:]:
            self.notes.append(f"The tabs {', '.join(self.tabs_read)} are read, in that order.")
        elif self._parts[1:]:
            self.notes.append(
                f"The columns stand side by side {len(self._parts)} times. Each group is read as "
                "the first is, under the title above it."
            )
        unread = [each for each in self.tabs if each not in self.tabs_read]
        if unread and not self.choices.tab:
            self.notes.append(f"These tabs are left out: {', '.join(unread)}.")
        for each in self._asked:
            if each.is_in_titles:
                self.notes.append(
                    f"No column gives the {each.heading.lower()}, so it is taken from the title "
                    "over each table, or from its tab's name."
                )
        if unused := [str(each) for each in self.columns if each not in self._asked]:
            self.notes.append(f"These columns are left out: {', '.join(unused)}.")

    def _body(self) -> Iterator[Row]:
        return (row for row in self._header.grid.rows() if row[0] > self._header.last_row)

    @cached_property
    def _decimals(self) -> Decimals:
        numeric = [each.index for each in self.columns if each.meaning and each.meaning.field.units]
        return Decimals(self._body, numeric, self.choices.decimal_mark, is_text=not self.tabs)

    def _bare(self, text: str, column: Column) -> str:
        """`1.5 m` is `1.5` in a column of metres."""
        text = label(text).translate(_FULL_WIDTH)
        match, unit = _WITH_UNIT.fullmatch(text[:80]), self._meaning(column).unit
        return match[1] if match and unit and unit.is_spelt(match[2]) else text

    @staticmethod
    def _meaning(column: Column) -> Meaning:
        assert column.meaning, "importers get only columns that have a meaning"
        return column.meaning


def _is_load(field: Field) -> bool:
    return field.in_titles and bool(field.units)
