"""Cells that say “the same as above”."""

import re
from functools import lru_cache

from ..files.grids import Row
from ..files.problems import Problems
from .cells import label
from .columns import Column

_EDGE = r"[-–—_~.\s\"'“”()]*"
_MARK = r"""["“”„″〃]{1,2}|['‘’`´′]\s?['‘’`´′]|,\s?,|//|-\s?(?:\|\||ii|11)\s?-|[↑^]"""
_WORD = (
    r"d[oº°]|dto|ditto|id(?:em)?|same|(?:(?:same )?as )?above|same as (?:before|previous)|वही|तदैव"
)
_DITTO = re.compile(rf"{_EDGE}(?:{_WORD}){_EDGE}|[-–—_\s]*(?:(?:{_MARK})[-–—_\s]*)+", re.I)
_DITTO_AND_MORE = re.compile(r"(?:[-–—]+ ?do ?[-–—]+|ditto\b\.?|(?:same )?as above\b)(.+)", re.I)
_MAY_BE_ONE = re.compile(r"[^\d.,:+-]|,,").search
_ALSO_CODES = ("DO", "ID")  # such as a type of sample, where there is nothing above to repeat


class Dittos:
    """Puts the value above in the place of each ditto."""

    def __init__(self, columns: list[Column], problems: Problems) -> None:
        self._columns, self._problems = columns, problems
        self._above: dict[int, str] = {}
        self._count, self._first = 0, ""

    def fill(self, row: Row) -> None:
        number, cells = row
        for column in self._columns:
            if not (text := cells[column.index]):
                continue
            if _MAY_BE_ONE(text) and (more := _after_ditto(text)) is not None:
                if above := self._above.get(column.index):
                    cells[column.index] = above + more
                    self._count += above != text
                    self._first = self._first or f"{label(text)[:40]} in row {number:,}"
                    continue
                if text not in _ALSO_CODES:
                    message = f"“{text[:40]}” is a ditto, but there is nothing above it"
                    self._problems.add(message, number, str(column))
            if text.strip():
                self._above[column.index] = text

    @property
    def notes(self) -> list[str]:
        said = f"Ditto marks ({self._count:,}), such as {self._first}, take the value above them."
        return [said] if self._count else []


@lru_cache(maxsize=1024)
def _after_ditto(text: str) -> str | None:
    """What a cell adds to the value above, as `-do- with kankar` does. `None` if it is no ditto."""
    text = label(text)
    if len(text) <= 24 and _DITTO.fullmatch(text):
        return ""
    more = _DITTO_AND_MORE.fullmatch(text)
    return more[1] if more else None
