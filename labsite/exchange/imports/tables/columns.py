"""A table's columns, and which is meant where several could be."""

import re
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from .fields import DIVISIONS, MILLIMETRES, Meaning, words
from .least_counts import split_least_count

EXAMPLES = 4


@dataclass(eq=False)
class Column:
    index: int
    heading: str
    first_cells: list[str]
    meaning: Meaning | None
    is_in_titles: bool = False  # the file has no such column: its values stand over blocks of rows

    @property
    def examples(self) -> list[str]:
        return [cell for cell in self.first_cells if cell][:EXAMPLES]

    @property
    def letter(self) -> str:
        high, low = divmod(self.index, 26)
        return "TITLES" if self.is_in_titles else (chr(64 + high) if high else "") + chr(65 + low)

    @property
    def least_count_mm(self) -> Decimal | None:
        """What its heading says that a division is."""
        return split_least_count(self.heading)[1]

    def __str__(self) -> str:
        if self.is_in_titles:
            return f"“{self.heading}”, in the titles"
        return f"{self.letter} ({self.heading[:40]})" if self.heading else self.letter


def prefer_the_better_column(columns: list[Column]) -> None:
    """Of “Time” and “Elapsed time (s)”, the one with a unit is meant; and never an empty one."""
    merits: dict[str, list[tuple[tuple[bool, ...], Column]]] = defaultdict(list)
    for column in columns:
        if (meaning := column.meaning) and not (field := meaning.field).across:
            best, worst = (
                bool(pattern and re.search(pattern, words(column.heading)))
                for pattern in (field.best, field.worst)
            )
            merit: tuple[bool, ...] = (bool(column.examples), bool(meaning.unit), best, not worst)
            merits[field.key].append((merit, column))
    for rivals in merits.values():
        greatest = max(merit for merit, _ in rivals)
        for merit, column in rivals:
            if merit < greatest:
                column.meaning = None


def doubt_divisions(column: Column) -> None:
    """Under “Dial (0.01 mm)”, 9.79 may well be millimetres that were read to 0.01."""
    meaning, size = column.meaning, column.least_count_mm
    if meaning and size and meaning.unit is DIVISIONS and MILLIMETRES in meaning.field.units:
        fine = any(re.search(r"[.,]\d[1-9]$|\.\d\d[1-9]", cell) for cell in column.first_cells)
        if fine and not DIVISIONS.is_in(column.heading):
            column.meaning = Meaning(meaning.field)
