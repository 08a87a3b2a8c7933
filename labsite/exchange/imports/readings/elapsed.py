"""A column of elapsed times, in seconds, minutes, hours or h:mm:ss."""

from decimal import Decimal

from ..files.grids import Row
from ..tables.cells import clock_seconds, label
from ..tables.fields import Field, Meaning, Unit
from ..tables.header import Column
from ..tables.table import Table
from .runs import MOST_PLACES

CLOCK = Unit("h:mm:ss", "(d+ )?(h+|hrs?) (m+|min) (s+|sec)")
_HOURS_MINUTES, _MINUTES_SECONDS = (
    Unit("h:mm", "(h+|hrs?) (mm|min)"),
    Unit("mm:ss", "(mm?|min) (ss|sec)"),
)
_IN_FULL = {CLOCK: "{}", _HOURS_MINUTES: "{}:00", _MINUTES_SECONDS: "0:{}"}

ELAPSED = Field(
    "elapsed",
    "Elapsed time",
    "(elapsed|(elapsed |stage |test )?time( elapsed| since loading)?|duration)( t)?|t",
    (
        Unit("min", "min|mins|minutes?"),
        Unit("s", "s|sec|secs|seconds?", 1 / Decimal(60)),
        Unit("h", "h|hr|hrs|hours?", Decimal(60)),
        *_IN_FULL,
    ),
)


class Elapsed:
    def __init__(self, table: Table, column: Column) -> None:
        self._table, self.column = table, column
        is_clock = column.examples and all(each.count(":") == 2 for each in column.examples)
        if is_clock and column.meaning == Meaning(ELAPSED):
            column.meaning = Meaning(ELAPSED, CLOCK)
        self.unit = table.unit(column)
        self._factor, self._in_full = float(self.unit.factor), _IN_FULL.get(self.unit)

    def minutes(self, row: Row) -> float | None:
        """`None` for a cell with a problem, which an empty one is too."""
        text = row[1][self.column.index]
        if self._in_full or ":" in text:
            minutes = self._from_clock(label(text), row[0])
        elif (number := self._table.number(row, self.column)) is None:
            self._table.require(row, self.column)
            return None
        else:
            minutes = float(number) * self._factor
        return None if minutes is None else round(minutes, MOST_PLACES)

    def _from_clock(self, text: str, row: int) -> float | None:
        if self._in_full and text.count(":") == 1:
            text = self._in_full.format(text)
        try:
            return 0 if text == "0" else clock_seconds(text) / 60
        except ValueError as error:
            self._table.problems.add(error, row, str(self.column))
            return None
