"""Finding a table's header among titles and blank rows, and what each of its columns holds."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ..files.grids import Grid, Row
from ..files.text import FileError
from .cells import label
from .fields import Field, Meaning, meanings, recognise, words

SEARCHED_ROWS = 100
MOST_COLUMNS = 256


@dataclass
class Column:
    index: int
    heading: str
    examples: list[str]
    meaning: Meaning | None

    @property
    def letter(self) -> str:
        high, low = divmod(self.index, 26)
        return (chr(64 + high) if high else "") + chr(65 + low)

    def __str__(self) -> str:
        return f"{self.letter} ({self.heading[:40]})" if self.heading else self.letter


class Header:
    """The likeliest header of a grid, with the row of units under it if there is one."""

    def __init__(self, grid: Grid, fields: Sequence[Field]) -> None:
        self.grid, self._fields = grid, fields
        rows: list[Row] = []
        with suppress(FileError):  # perhaps the wrong delimiter; if not, reading the body says so
            rows.extend(islice(grid.rows(), SEARCHED_ROWS))
        self._rows = [(n, [label(cell) for cell in cells[:MOST_COLUMNS]]) for n, cells in rows]
        scores = [self._score(cells) for _, cells in self._rows]
        self.score = max(scores, default=(0, 0))
        self._at = scores.index(self.score) if scores else 0
        self.cells = rows[self._at][1] if rows else []

    def _score(self, cells: list[str]) -> tuple[int, int]:
        """How many fields the row names, and then how many cells it fills."""
        found = (recognise(cell, self._fields) for cell in cells if any(map(str.isalpha, cell)))
        return len({each.field.key for each in found if each}), sum(map(bool, cells))

    @property
    def first_row(self) -> int:
        return self._rows[self._at][0]

    @property
    def last_row(self) -> int:
        return self._rows[self._at + bool(self._units)][0]

    @cached_property
    def _units(self) -> list[str]:
        """The next row, if it holds units and no data."""
        below = self._rows[self._at + 1][1] if self._rows[self._at + 1 :] else []
        units = [unit for field in self._fields for unit in field.units]
        is_unit = [any(unit.is_spelt(cell) for unit in units) for cell in below]
        has_figure = any(words(cell)[:1].isdigit() for cell in below)
        return below if any(is_unit) and not has_figure else []

    def columns(self, chosen: Mapping[str, str]) -> list[Column]:
        """`chosen` gives, by a column's letter, the code of the meaning that the user picked."""
        body = [cells for number, cells in self._rows if number > self.last_row]
        columns = []
        for index, heading in enumerate(self._rows[self._at][1]):
            unit = "".join(self._units[index : index + 1]).strip("()[]-")
            if unit and not f" {words(heading)}".endswith(f" {words(unit)}"):
                heading = f"{heading} ({unit})"
            examples = [cells[index] for cells in body if cells[index:] and cells[index]]
            if heading or examples:
                meaning = recognise(heading, self._fields)
                columns.append(Column(index, heading.replace("\n", " "), examples[:4], meaning))
        _prefer_the_better_column(columns)
        by_code = {meaning.code: meaning for meaning in meanings(self._fields)}
        for column in columns:
            if (code := chosen.get(column.letter)) in (*by_code, ""):
                column.meaning = by_code.get(code or "")
        self._share_units(columns)
        return columns

    def _share_units(self, columns: list[Column]) -> None:
        """Bare figures across the top take the unit of their neighbours, or of a title."""
        title = " ".join(cell for _, cells in self._rows[: self._at] for cell in cells)
        across = [
            (each, each.meaning) for each in columns if each.meaning and each.meaning.field.across
        ]
        beside = {meaning.unit for _, meaning in across if meaning.unit}
        for column, meaning in across:
            units = list(beside) or meaning.field.named_units(title)
            if meaning.unit is None and len(units) == 1:
                column.meaning = Meaning(meaning.field, units[0])


def _prefer_the_better_column(columns: list[Column]) -> None:
    """Of “Time” and “Elapsed time (s)”, the one with a unit is meant; and never an empty one."""
    merits: dict[str, list[tuple[tuple[bool, bool], Column]]] = defaultdict(list)
    for column in columns:
        if (meaning := column.meaning) and not meaning.field.across:
            merits[meaning.field.key].append(((bool(column.examples), bool(meaning.unit)), column))
    for rivals in merits.values():
        best = max(merit for merit, _ in rivals)
        for merit, column in rivals:
            if merit < best:
                column.meaning = None
