"""A text file or a workbook's tab as numbered rows of text."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from typing import Protocol

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from .text import SAVE_AS, ZIP, FileError, Text, cut_off, is_workbook, require_size

Row = tuple[int, list[str]]  # its number as a spreadsheet or an editor shows it, and its cells

DELIMITERS = ",;\t|"
MOST_CELLS = 10_000_000  # of a tab's whole rectangle, which the workbook reader holds in memory
_CELL_ADDRESS = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d{1,7})["']""")
_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
)
_EXCEL_DAY_ZERO = datetime(1899, 12, 31)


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
    if not is_workbook(content):
        Text(content)
    elif content.startswith(ZIP):
        with _opening():
            _archive(content)


def grids(content: bytes) -> list[Grid]:
    """The ways to see the file as a table: one for each tab, or for each delimiter."""
    if not is_workbook(content):
        text = Text(content)
        return [_Delimited(text, mark) for mark in DELIMITERS if mark in text.start or mark == ","]
    require_size(len(content))
    with _opening():
        if content.startswith(ZIP):
            _require_room(_archive(content))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return [
            _Tab(book, each.name)
            for each in book.sheets_metadata
            if each.typ == SheetTypeEnum.WorkSheet and each.visible == SheetVisibleEnum.Visible
        ]


@contextmanager
def _opening() -> Iterator[None]:
    try:
        yield
    except PasswordError as error:
        raise FileError("The workbook has a password. Save a copy without one.") from error
    except _DAMAGE as error:
        raise FileError(f"The file is cut off or damaged, or is no workbook. {SAVE_AS}") from error


class _Delimited:
    tab = ""

    def __init__(self, text: Text, delimiter: str) -> None:
        self._text, self._delimiter = text, delimiter
        self.height, self.notes = text.line_count, text.notes
        self.may_be_cut_off = not text.ends_its_last_line

    def rows(self) -> Iterator[Row]:
        ended = False

        def lines() -> Iterator[str]:
            nonlocal ended
            yield from self._text.open()
            ended = True

        reader = csv.reader(lines(), delimiter=self._delimiter, skipinitialspace=True)
        number = 0
        try:
            for number, cells in enumerate(reader, 1):
                if ended:  # only an open quotation makes the reader ask for a line past the last
                    raise cut_off(f"the quotation mark in row {number:,} is never closed")
                if "".join(cells).strip(" \t\xa0\x1a\ufeff"):
                    yield number, cells
        except csv.Error as error:
            raise FileError(
                f"Row {number + 1:,} has a cell that never ends. Look for a stray quotation mark."
            ) from error


class _Tab:
    may_be_cut_off = False

    def __init__(self, book: CalamineWorkbook, name: str) -> None:
        self._sheet = book.get_sheet_by_name(name)
        self.tab, self.height = name, self._sheet.height
        self.notes: list[str] = []

    def rows(self) -> Iterator[Row]:
        if self._sheet.start is None:
            return
        margin = [""] * self._sheet.start[1]  # calamine gives the empty rows above, but not these
        for number, values in enumerate(self._sheet.iter_rows(), 1):
            cells = [_as_text(value) for value in values]
            if "".join(cells).strip():
                yield number, margin + cells


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel's own precision
    if isinstance(value, datetime) and value.year <= 1900:  # a duration of a day or more
        value -= _EXCEL_DAY_ZERO
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".removesuffix(".000")
    return value.isoformat() if isinstance(value, time) else str(value)


def _archive(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    require_size(sum(member.file_size for member in archive.infolist()), " when unpacked")
    if "xl/workbook.xml" not in archive.namelist():
        raise FileError(f"The file is an archive or a document, not an Excel workbook. {SAVE_AS}")
    return archive


def _require_room(archive: zipfile.ZipFile) -> None:
    """Refuse what would not fit in memory, before the workbook reader tries to hold it."""
    cells = 0
    for member in archive.infolist():
        with archive.open(member) as part:  # also proves that the stated size is true
            xml = part.read(member.file_size + 1)
        if b"sheetData" not in xml:
            continue
        columns, last_row = {b"A"}, 0
        for address in _CELL_ADDRESS.finditer(xml):
            columns.add(address[1])
            last_row = max(last_row, int(address[2]))
        last_column = max(columns, key=lambda name: (len(name), name))
        cells += last_row * sum(26**n * (code - 64) for n, code in enumerate(last_column[::-1]))
        if cells > MOST_CELLS:
            raise FileError(
                f"The workbook reaches to column {last_column.decode()} and row {last_row:,}, and "
                f"the limit is {MOST_CELLS:,} cells. Copy the table alone into a new workbook."
            )
