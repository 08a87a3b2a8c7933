"""Writing xlsx, in the look of the product's own tables."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from .cells import Value, printable, reads_as_formula

FONT = "Calibri"
LINE_HEIGHT_PT = 15
TALLEST_ROW_PT = 409  # Excel's own limit
_SHADE, _TINT = "E3E8EC", "F3F6F8"


@dataclass(frozen=True)
class _Look:
    bold: bool = False
    size: int = 11
    fill: str = ""
    ruled: bool = True
    align: str | None = None


_LOOKS = {
    "title": _Look(bold=True, size=14, ruled=False),
    "section": _Look(bold=True, size=12, ruled=False),
    "words": _Look(ruled=False, align="left"),
    "head": _Look(bold=True, fill=_SHADE, align="center"),
    "index": _Look(align="center"),
    "label": _Look(align="left"),
    "unit": _Look(align="center"),
    "plain": _Look(),
    "typed": _Look(align="right"),
    "derived": _Look(fill=_TINT, align="right"),
    "strong": _Look(bold=True, fill=_TINT, align="right"),
}


@dataclass(frozen=True, slots=True)
class Box:
    value: Value = None
    look: str = "plain"
    span: int = 1
    struck: bool = False


class Book:
    def __init__(self) -> None:
        self._book = Workbook()
        self._book.remove(self._book.worksheets[0])
        self._book.properties.creator = "Soilsheet"
        for name, look in _LOOKS.items():
            self._book.add_named_style(_style(name, look))

    def tab(self, title: str, widths: Sequence[float], *, landscape: bool = False) -> "Tab":
        return Tab(self._book, title, widths, landscape)

    def content(self) -> bytes:
        file = io.BytesIO()
        self._book.save(file)
        return file.getvalue()


class Tab:
    """One tab of a book, written from the top down. `widths` are in characters."""

    def __init__(
        self, book: Workbook, title: str, widths: Sequence[float], landscape: bool
    ) -> None:
        self._sheet = sheet = book.create_sheet(title)
        self._widths, self._row = widths, 0
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_A4, 0
        sheet.page_setup.orientation = "landscape" if landscape else "portrait"

    def add(self, boxes: Iterable[Box] = ()) -> None:
        self._row += 1
        column, lines = 1, 1
        for box in boxes:
            _fill(self._sheet.cell(self._row, column), box)
            end = column + box.span - 1
            if end > column:
                self._sheet.merge_cells(None, self._row, column, self._row, end)
            if isinstance(box.value, str):
                lines = max(lines, _lines(box.value, sum(self._widths[column - 1 : end])))
            column = end + 1
        if lines > 1:  # Excel does not fit a row to its merged cells
            height = min(lines * LINE_HEIGHT_PT, TALLEST_ROW_PT)
            self._sheet.row_dimensions[self._row].height = height

    def add_list(
        self,
        headings: Sequence[str],
        rows: Iterable[Sequence[Value]],
        held: int,
        head_rows: int = 1,
    ) -> None:
        """A table that can be filtered, whose headings and first `held` columns stay in view."""
        self.add(Box(heading, "head") for heading in headings)
        top = self._row
        for row in rows:
            self.add(map(Box, row))
        self._sheet.freeze_panes = f"{get_column_letter(held + 1)}{top + 1}"
        self._sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(headings))}{self._row}"
        self._sheet.print_title_rows = f"{top - head_rows + 1}:{top}"


def _fill(cell: Cell, box: Box) -> None:
    value, cell.style = box.value, _style_name(box.look)
    if isinstance(value, Decimal):
        decimals = max(0, -int(value.as_tuple().exponent))
        cell.value, cell.number_format = value, f"0.{'0' * decimals}".rstrip(".")
    elif isinstance(value, date):
        cell.value, cell.number_format = value, "d mmm yyyy"
    elif value:
        cell.value = printable(value)
        cell.data_type = "s"  # openpyxl would take "=…" for a formula, and "#N/A" for an error
        if len(value) < 256:  # some versions of Excel show longer text in this format as ###
            cell.number_format = "@"
        if reads_as_formula(value):
            cell.quotePrefix = True
    if box.struck:
        cell.font = Font(FONT, cell.font.size, bold=cell.font.bold, strike=True)


def _lines(text: str, width: float) -> int:
    return sum(len(line) // max(1, int(width) - 1) + 1 for line in text.split("\n"))


def _style_name(look: str) -> str:
    return f"Soilsheet {look}"


def _style(name: str, look: _Look) -> NamedStyle:
    rule = Side("thin", "B8C2CA") if look.ruled else Side()
    return NamedStyle(
        _style_name(name),
        font=Font(FONT, look.size, bold=look.bold),
        fill=PatternFill("solid", look.fill) if look.fill else PatternFill(),
        border=Border(rule, rule, rule, rule),
        alignment=Alignment(horizontal=look.align, vertical="center", wrap_text=True),
    )
