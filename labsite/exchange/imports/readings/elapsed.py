"""A column of elapsed times, in seconds, minutes, hours or h:mm:ss."""

import re
import unicodedata
from decimal import Decimal

from ..files.grids import Row
from ..tables.cells import clock_seconds, label
from ..tables.columns import Column
from ..tables.fields import Field, Meaning, Unit
from ..tables.table import Table
from .runs import MOST_PLACES

CLOCK = Unit("h:mm:ss", "(d+ )?(h+|hrs?) (m+|min) (s+|sec)")
_HOURS_MINUTES, _MINUTES_SECONDS = (
    Unit("h:mm", "(h+|hrs?) (mm|min)"),
    Unit("mm:ss", "(mm?|min) (ss|sec)"),
)
_IN_FULL = {CLOCK: "{}", _HOURS_MINUTES: "{}:00", _MINUTES_SECONDS: "0:{}"}

_PLAIN_UNITS = (
    Unit("min", "min|mins|minutes?|mts?"),
    Unit("s", "s|sec|secs|seconds?", 1 / Decimal(60)),
    Unit("h", "h|hr|hrs|hours?", Decimal(60)),
    Unit("days", "d|days?", Decimal(1440)),
)
_STAGE = "(the |this |each )?(current )?((load(ing)? )?(stage|step|increment)|load(ing)?|test)"
_AMOUNT = re.compile(r"(?:(\d+)[ -])?(?:(\d+)[/⁄]([1-9]\d*))|(\d*\.?\d+)")
_WITH_UNIT = re.compile(rf"\s*(?:{_AMOUNT.pattern})\s*([a-z]*)\.?", re.I)

ELAPSED = Field(
    "elapsed",
    "Elapsed time",
    f"((total |cumulative |relative )?(elapsed |lapsed )?({_STAGE} )?(elapsed )?(time|duration)"
    f"( elapsed| interval)?|elapsed)( (since|from|after|in|within|into|of|for) "
    f"((the )?(start|beginning|application) (of )?)?({_STAGE}( (start(ed)?|began|appli\\w+))?)?)?"
    f"( t)?|time {_STAGE}|t",
    (*_PLAIN_UNITS, *_IN_FULL),
    best="stage|step|increment|load",
    worst="test|total|cumulative",
)


class Elapsed:
    def __init__(self, table: Table, column: Column) -> None:
        self._table, self.column = table, column
        is_clock = column.examples and all(each.count(":") == 2 for each in column.examples)
        if is_clock and column.meaning == Meaning(ELAPSED):
            column.meaning = Meaning(ELAPSED, CLOCK)
        elif column.meaning == Meaning(ELAPSED) and _each_has_its_unit(column.first_cells):
            column.meaning = Meaning(ELAPSED, _PLAIN_UNITS[0])
        self.unit = table.unit(column)
        self._factor, self._in_full = float(self.unit.factor), _IN_FULL.get(self.unit)

    def minutes(self, row: Row) -> float | None:
        """`None` for a cell with a problem, which an empty one is too."""
        text = row[1][self.column.index]
        if self._in_full or ":" in text:
            minutes = self._from_clock(label(text), row[0])
        elif not text[-1:].isdecimal() or "/" in text:
            minutes = _written_out(text, self._factor)
            minutes = self._from_number(row) if minutes is None else minutes
        else:
            minutes = self._from_number(row)
        return None if minutes is None else round(minutes, MOST_PLACES)

    def _from_number(self, row: Row) -> float | None:
        if (number := self._table.number(row, self.column)) is None:
            self._table.require(row, self.column)
            return None
        return float(number) * self._factor

    def _from_clock(self, text: str, row: int) -> float | None:
        if self._in_full and text.count(":") == 1:
            text = self._in_full.format(text)
        try:
            return 0 if text == "0" else clock_seconds(text) / 60
        except ValueError as error:
            self._table.problems.add(error, row, str(self.column))
            return None


def _written_out(text: str, minutes_per_unit: float | None) -> float | None:
    """The minutes in `15 sec`, `24 hrs`, `1/4` or `2¼`."""
    spaced = re.sub("(?<=\\d)(?=[¼½¾])", " ", label(text)[:40])
    if not (found := _WITH_UNIT.fullmatch(unicodedata.normalize("NFKC", spaced))):
        return None
    whole, above, below, number, spelt = found.groups()
    amount = float(number) if number else int(whole or 0) + int(above) / int(below)
    if spelt:
        units = (float(unit.factor) for unit in _PLAIN_UNITS if unit.is_spelt(spelt))
        minutes_per_unit = next(units, None)
    return None if minutes_per_unit is None else amount * minutes_per_unit


def _each_has_its_unit(cells: list[str]) -> bool:
    times = [each for each in cells if each[:1].isdigit() and each != "0"]
    return bool(times) and all(_written_out(each, None) is not None for each in times)
