"""Finding a table's header among titles and blank rows, and what each of its columns holds."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice

from ..files.grids import Grid, Row
from ..files.text import FileError
from .cells import label
from .columns import Column, doubt_divisions, prefer_the_better_column
from .fields import FIGURE, Field, Meaning, meanings, recognise
from .layouts import Layout, layout_of, meanings_of

__all__ = ["Column", "Header"]

SEARCHED_ROWS = 100
MOST_COLUMNS = 256


class Header:
    """The likeliest header of a grid. It may take several rows."""

    def __init__(self, grid: Grid, fields: Sequence[Field]) -> None:
        self.grid, self._fields = grid, fields
        rows: list[Row] = []
        with suppress(FileError):  # perhaps the wrong delimiter; if not, reading the body says so
            rows.extend(islice(grid.rows(), SEARCHED_ROWS))
        self._rows = rows
        widest = min(max((len(cells) for _, cells in rows), default=0), MOST_COLUMNS)
        self._lines = [[*map(label, (cells + [""] * widest)[:widest])] for _, cells in rows]
        scores = [self._score(line) for line in self._lines]
        self.score = max(scores, default=(0, 0))
        self._at = scores.index(self.score) if scores else 0

    def __bool__(self) -> bool:
        return bool(self._rows)

    def _score(self, line: list[str]) -> tuple[int, int]:
        """How many fields the row names, and then how many cells it fills."""
        named = {
            meaning.field
            for meaning, after in zip(meanings_of(line, self._fields), [*line[1:], ""], strict=True)
            if meaning and not (meaning.field.in_titles and FIGURE.fullmatch(after))  # a title
        }
        return len(named), sum(map(bool, line))

    @cached_property
    def layout(self) -> Layout:
        return layout_of(self._lines, self._at, self._fields)

    @property
    def first_row(self) -> int:
        return self._rows[self.layout.first][0]

    @property
    def last_row(self) -> int:
        return self._rows[self.layout.last][0]

    @property
    def own_rows(self) -> list[list[str]]:
        return [cells for _, cells in self._rows[self.layout.first : self.layout.last + 1]]

    @property
    def width(self) -> int:
        return max(map(len, self.own_rows))

    @property
    def lines_above(self) -> list[list[str]]:
        return self._lines[: self.layout.first]

    @property
    def text_above(self) -> str:
        return " | ".join(cell for line in self.lines_above for cell in line if cell)

    @cached_property
    def readings(self) -> set[Field]:
        """The fields that it names, without those that a title could give."""
        found = meanings_of(self.layout.headings, self._fields)
        return {each.field for each in found if each and not each.field.in_titles}

    def all_columns(self) -> list[Column]:
        body, columns = self._lines[self.layout.last + 1 :], []
        for index, heading in enumerate(self.layout.headings[: self.width]):
            cells = [line[index] for line in body]
            if heading or any(cells):
                meaning = recognise(heading, self._fields)
                columns.append(Column(index, heading.replace("\n", " "), cells, meaning))
        return columns

    def columns(self, chosen: Mapping[str, str], more: Sequence[Column] = ()) -> list[Column]:
        """`chosen` gives, by a column's letter, the code of the meaning that the user picked.

        Of groups that stand side by side, the first speaks for all.
        """
        columns = self.all_columns()
        if self.layout.groups:
            end = self.layout.groups[0][0].stop
            columns = [each for each in columns if each.index < end]
        prefer_the_better_column(columns)
        columns += more
        by_code = {meaning.code: meaning for meaning in meanings(self._fields)}
        for column in columns:
            doubt_divisions(column)
            if (code := chosen.get(column.letter)) in (*by_code, ""):
                column.meaning = by_code.get(code or "")
        self._share_units(columns)
        return columns

    def _share_units(self, columns: list[Column]) -> None:
        """Bare loads take the unit of their neighbours, or of a line above the table."""
        loads = [
            (each, each.meaning)
            for each in columns
            if each.meaning and (each.meaning.field.across or each.is_in_titles)
        ]
        beside = {meaning.unit for _, meaning in loads if meaning.unit}
        for column, meaning in loads:
            units = list(beside) or meaning.field.named_units(self.text_above)
            if meaning.unit is None and len(units) == 1:
                column.meaning = Meaning(meaning.field, units[0])
