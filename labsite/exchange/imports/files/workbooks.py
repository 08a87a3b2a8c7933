"""A workbook's tabs as rows of text, each cell as a spreadsheet would save it in CSV."""

import html
import io
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from xml.etree import ElementTree

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from .text import SAVE_AS, ZIP, FileError, Row, require_size

Errors = dict[int, dict[int, str]]  # such as #REF!, by the row's number and the column's position

MOST_CELLS = 10_000_000  # of a tab's whole rectangle, which the workbook reader holds in memory
_CELL_ADDRESS = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d{1,7})["']""")
_ERROR_CELL = re.compile(rb"""\st=["']e["'][^<>/]*>(?:<[^v][^<]*){0,3}?<(?:\w+:)?v>([^<]*)""")
_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    EOFError,
    KeyError,
    OSError,
    RuntimeError,
    ValueError,
)
_EXCEL_DAY_ZERO = datetime(1899, 12, 31)


class Tab:
    may_be_cut_off = False

    def __init__(self, book: CalamineWorkbook, name: str, errors: Errors) -> None:
        self._sheet, self._errors = book.get_sheet_by_name(name), errors
        self.tab, self.height = name, self._sheet.height
        self.notes: list[str] = []

    def rows(self) -> Iterator[Row]:
        if self._sheet.start is None:
            return
        margin = [""] * self._sheet.start[1]  # calamine gives the empty rows above, but not these
        for number, values in self._values():
            cells = margin + [_as_text(value) for value in values]
            for column, error in self._errors.get(number, {}).items():
                cells[column : column + 1] = [error]
            if "".join(cells).strip():
                yield number, cells

    def _values(self) -> Iterator[tuple[int, list[object]]]:
        number = 0
        try:
            for number, values in enumerate(self._sheet.iter_rows(), 1):
                yield number, list(values)
        except BaseException as error:  # a panic in calamine is no Exception, and has no import
            if not isinstance(error, OverflowError) and type(error).__name__ != "PanicException":
                raise
            raise FileError(
                f"Row {number + 1:,} of the tab “{self.tab}” has a time that is too long to be "
                "real. Correct that cell, or its format."
            ) from error


def require_workbook(content: bytes) -> None:
    if content.startswith(ZIP):
        with _opening():
            _archive(content)


def tabs(content: bytes) -> list[Tab]:
    with _opening():
        errors = _survey(_archive(content)) if content.startswith(ZIP) else {}
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return [
            Tab(book, each.name, errors.get(each.name, {}))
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


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel's own precision
    if isinstance(value, date) and value.year <= 1900:  # a duration of a day or more
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        value = moment - _EXCEL_DAY_ZERO
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds()), 3), 60)
        clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".removesuffix(".000")
        return "-" * (value.days < 0) + clock
    return value.isoformat() if isinstance(value, time) else str(value)


def _archive(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    require_size(sum(member.file_size for member in archive.infolist()), " when unpacked")
    if "xl/workbook.xml" not in archive.namelist():
        raise FileError(f"The file is an archive or a document, not an Excel workbook. {SAVE_AS}")
    return archive


def _survey(archive: zipfile.ZipFile) -> dict[str, Errors]:
    """Each tab's errors, which calamine gives as empty cells. What would not fit is refused."""
    cells, errors = 0, {}
    for member in archive.infolist():
        with archive.open(member) as part:  # also proves that the stated size is true
            xml = part.read(member.file_size + 1)
        if b"sheetData" not in xml:
            continue
        columns, last_row = {b"A"}, 0
        for address in _CELL_ADDRESS.finditer(xml):
            columns.add(address[1])
            last_row = max(last_row, int(address[2]))
        last_column = max(columns, key=_column_number)
        cells += last_row * _column_number(last_column)
        if cells > MOST_CELLS:
            raise FileError(
                f"The workbook reaches to column {last_column.decode()} and row {last_row:,}, and "
                f"the limit is {MOST_CELLS:,} cells. Copy the table alone into a new workbook."
            )
        if found := _errors(xml):
            errors[_tab_name(archive, member.filename)] = found
    return errors


def _errors(xml: bytes) -> Errors:
    found: Errors = defaultdict(dict)
    for cell in _ERROR_CELL.finditer(xml):
        if address := _CELL_ADDRESS.search(xml, xml.rfind(b"<", 0, cell.start()), cell.end()):
            error = html.unescape(cell[1].decode())
            found[int(address[2])][_column_number(address[1]) - 1] = error
    return found


def _tab_name(archive: zipfile.ZipFile, member: str) -> str:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    ids = {link.get("Id") for link in links if f"/{member}".endswith(link.attrib["Target"])}
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    return next((each.attrib["name"] for each in sheets if ids & {*each.attrib.values()}), "")


def _column_number(letters: bytes) -> int:
    return sum(int(26**n) * (code - 64) for n, code in enumerate(letters[::-1]))
