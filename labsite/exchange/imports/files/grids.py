"""A text file or a workbook's tab as numbered rows of text."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import Protocol

from .text import FileError, Row, Text, cut_off, is_workbook, require_size
from .workbooks import require_workbook, tabs

__all__ = ["Grid", "Row", "grids", "require_table"]

DELIMITERS = ",;\t|"


class Grid(Protocol):
    tab: str  # empty for a text file
    height: int
    notes: list[str]
    may_be_cut_off: bool

    def rows(self) -> Iterator[Row]:
        """Every row that holds anything. It can be called again."""


def require_table(content: bytes) -> None:
    """The checks that are quick however large the file is."""
    require_size(len(content))
    if is_workbook(content):
        require_workbook(content)
    else:
        Text(content)


def grids(content: bytes) -> list[Grid]:
    """The ways to see the file as a table: one for each tab, or for each delimiter."""
    require_size(len(content))
    if is_workbook(content):
        return [*tabs(content)]
    text = Text(content)
    return [_Delimited(text, mark) for mark in DELIMITERS if mark in text.start or mark == ","]


class _Delimited:
    tab = ""

    def __init__(self, text: Text, delimiter: str) -> None:
        self._text, self._delimiter = text, delimiter
        self.height, self.notes = text.line_count, text.notes
        self.may_be_cut_off = not text.ends_its_last_line
        mark = re.escape(delimiter)
        self._closes_a_quotation = re.compile(rf'[^"]*[^"{mark} ] *"({mark}|$)').match

    def rows(self) -> Iterator[Row]:
        ended, width = False, 0  # of the row above; none while a row runs over several lines

        def lines() -> Iterator[str]:
            nonlocal ended, width
            for line, following in pairwise(chain(self._text.open(), [""])):
                above, width = width, 0
                yield self._with_dittos_quoted(line, following, above) if '"' in line else line
            ended = True

        reader = csv.reader(lines(), delimiter=self._delimiter, skipinitialspace=True)
        number = 0
        try:
            for number, cells in enumerate(reader, 1):
                if ended:  # only an open quotation makes the reader ask for a line past the last
                    raise cut_off(f"the quotation mark in row {number:,} is never closed")
                width = len(cells)
                if "".join(cells).strip(" \t\xa0\x1a\ufeff"):
                    yield number, cells
        except csv.Error as error:
            raise FileError(
                f"Row {number + 1:,} has a cell that never ends. Look for a stray quotation mark."
            ) from error

    def _with_dittos_quoted(self, line: str, following: str, width: int) -> str:
        """In a file typed by hand, a lone quotation mark is a ditto, and opens no quotation."""
        cells = [cell.strip() for cell in line.split(self._delimiter)]
        if len(cells) != width or cells.count('"') != line.count('"'):
            return line
        if cells[-1] == '"' and self._closes_a_quotation(following):
            return line
        return line.replace('"', '""""')
