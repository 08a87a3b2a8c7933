"""Whether a file writes 1,5 or 1.5, which settles what it means by 1,500 and 1.500."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import islice

from labsite.is2720.numbers import AmbiguousNumberError, read_number

from ..files.grids import Row

ENOUGH_ROWS = 2000
_EITHER_WAY = re.compile(r"\s*[-+−]?[1-9]\d{0,2}([.,])\d{3}\s*")
_LAST_MARK = re.compile(r"\s*[-+−]?([\d.,' \xa0\u202f]*)([.,])\d+(?:[eE][-+]?\d+)?\s*")


class Decimals:
    """Reads a table's numbers. Its rows are searched only once a number could go either way."""

    def __init__(
        self, rows: Callable[[], Iterable[Row]], columns: list[int], chosen: str, *, is_text: bool
    ) -> None:
        self._rows, self._columns, self._chosen, self._is_text = rows, columns, chosen, is_text
        self.read = lru_cache(maxsize=1024)(self._read)  # a dense log repeats its values

    def _read(self, text: str, column: int) -> Decimal:
        doubtful = _EITHER_WAY.fullmatch(text)
        if not doubtful or (doubtful[1] == "." and not self._is_text):
            return read_number(text)
        marks = {self._chosen} if self._chosen else self._marks.get(column) or self._all_marks
        if doubtful[1] == ",":
            return read_number(text, decimal_comma="," in marks if len(marks) == 1 else None)
        if marks != {","}:
            return read_number(text)
        whole = text.replace(".", "").strip()
        if not self._chosen and self._marks.get(column) and self._doubted <= {column}:
            # Nothing else in the file is grouped, so it may be a stray point among decimal commas.
            raise AmbiguousNumberError(text.strip(), (whole, text.strip()))
        return read_number(whole)

    @cached_property
    def _doubted(self) -> set[int]:
        """The columns that have numbers such as 1.500."""
        return {
            column
            for _, cells in islice(self._rows(), ENOUGH_ROWS)
            for column in self._columns
            if column < len(cells) and "." in cells[column] and _EITHER_WAY.fullmatch(cells[column])
        }

    @cached_property
    def _all_marks(self) -> set[str]:
        return set().union(*self._marks.values())

    @cached_property
    def _marks(self) -> dict[int, set[str]]:
        """The decimal marks that each column is seen to use."""
        found: dict[int, set[str]] = {}
        for count, (_, cells) in enumerate(self._rows()):
            if found and count > ENOUGH_ROWS:
                break
            for column in self._columns:
                mark = _decimal_mark(cells[column]) if column < len(cells) else ""
                if mark == "," or (mark and self._is_text):  # a workbook's points are our own
                    found.setdefault(column, set()).add(mark)
        return found


def _decimal_mark(text: str) -> str:
    match = _LAST_MARK.fullmatch(text)
    if match is None or _EITHER_WAY.fullmatch(text):
        return ""
    before, mark = match.groups()
    return {",": ".", ".": ","}[mark] if mark in before else mark  # a repeated mark is grouping
