"""One worksheet as xlsx: whose it is, its results, the pro forma and the notes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from labsite.reports.certificate import Particulars, page_context, remarks
from labsite.reports.models import Report
from labsite.worksheets.documents.storage import worked
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.limits.verdicts import Conformity, of_sheet
from labsite.worksheets.method import Worked
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.presenting.browser import located
from labsite.worksheets.presenting.tables import Entry, Table, tabulate

from .cells import figure
from .workbook import Book, Box, Tab

#: Every table keeps to one grid: a row's number, its label, its unit, and then values.
WIDTHS = (5, 40, 14)
VALUE_WIDTH = 14
FEWEST_VALUES = 5
VERDICT_HEADINGS = ("Unit", "Result", "Limit", "Verdict")
Row = list[Box]


def sheet_book(sheet: Worksheet) -> bytes:
    """An approved sheet as its report has it. Any other as it stands, and marked so."""
    sheet = prepare(sheet)
    report = (
        sheet.reports.defer("pdf").latest("revision") if sheet.state == State.APPROVED else None
    )
    shown, method = report.worked if report else worked(sheet), sheet.method
    about = Particulars.of(sheet)
    page = page_context(method, shown, about)
    results = [
        [*_labelled(each.label, each.unit), Box(figure(each.text), "strong", 2)]
        for each in method.results(shown.outcome["reported"], shown.units)
        if each.text or each.symbol
    ]
    tables = [(table.title, _rows(table)) for table in tabulate(method, shown, paged=False)]
    widest = max((sum(box.span for box in row) for _, rows in tables for row in rows), default=0)
    book, across = Book(), len(WIDTHS) + FEWEST_VALUES
    widths = [*WIDTHS, *[VALUE_WIDTH] * max(FEWEST_VALUES, widest - len(WIDTHS))]
    tab = book.tab(sheet.number, widths, landscape=widest > across + 2)

    tab.add([Box(f"{page['title']}, {page['standard']}", "title", across)])
    facts = [
        ("Laboratory", about.lab.name),
        *(fact for group in page["identity"] for fact in group),
        *_standing(sheet, report, about),
    ]
    for label, text in facts:
        if text:
            tab.add([Box(label, "label", 2), Box(text, "label", across - 2)])
    written = [*method.statements(shown), *remarks(method, shown, about)] if shown.values else []
    notes = [[Box(note, "words", across)] for note in written]
    checks = [[Box(check, "words", across)] for check in _checks(sheet, shown)]
    conformity = report.conformity if report else of_sheet(sheet, shown.document)
    judged = [_judged(conformity, across)] if conformity else []
    _add_sections(
        tab, [("Results", results), *judged, *tables, ("Notes", notes), ("Checks", checks)], across
    )
    return book.content()


def _add_sections(tab: Tab, sections: Sequence[tuple[str, list[Row]]], across: int) -> None:
    last = None
    for title, rows in (section for section in sections if section[1]):
        tab.add()
        if title != last:
            tab.add([Box(title, "section", across)])
        for row in rows:
            tab.add(row)
        last = title


def _standing(sheet: Worksheet, report: Report | None, about: Particulars) -> list[tuple[str, str]]:
    state = (
        f"approved by {report.approved_by} in report {report}"
        if report
        else f"{sheet.state}. These results are not approved"
    )
    return [
        ("Tested by", report.tested_by if report else about.tested_by),
        ("Equipment", "; ".join(about.equipment)),
        ("Sheet", f"{sheet.number}, {state}."),
    ]


def _judged(conformity: Conformity, across: int) -> tuple[str, list[Row]]:
    head = [Box("Property", "head", 2), *(Box(each, "head") for each in VERDICT_HEADINGS)]
    lines = [
        [
            *_labelled(f"{line.label} ({line.condition})" if line.when else line.label, line.unit),
            Box(figure(line.found), "derived"),
            Box(line.limit, "derived"),
            Box(line.verdict.capitalize(), "strong"),
        ]
        for line in conformity.limits
    ]
    title = f"Against {conformity}: {conformity.verdict}"
    return title, [head, *lines, [Box(conformity.rule, "words", across)]]


def _labelled(label: str, unit: str) -> Row:
    return [Box(label, "label", 2), Box(unit, "unit")]


def _rows(table: Table) -> list[Row]:
    if table.layout == "fields":
        return [
            [*_labelled(label.text, unit.text), replace(_box(entry), span=2)]
            for label, unit, entry in table.body
        ]
    rows = [
        *([replace(_box(entry), look="head") for entry in row] for row in table.head),
        *([_box(entry) for entry in row] for row in table.body),
    ]
    if table.layout == "rows":  # they have no row numbers, so begin under the labels
        return [[Box(look="words"), *row] for row in rows]
    return rows


def _box(entry: Entry) -> Box:
    """A derived value goes in as it is printed, since Excel would round a half the other way."""
    if entry.kind == "typed":
        value = entry.text if entry.number is None else entry.number
        return Box(value, entry.kind, entry.span, entry.struck)
    return Box(figure(entry.text), entry.kind, entry.span, entry.struck)


def _checks(sheet: Worksheet, shown: Worked) -> Iterator[str]:
    for check in located(shown.outcome["checks"], shown.document):
        place = f" ({check['row']})" if check["row"] else ""
        written = sheet.deviations.get(check["code"])
        deviation = f" Deviation: {written}" if written else ""
        yield f"{check['level'].capitalize()}{place}: {check['message']}{deviation}"
