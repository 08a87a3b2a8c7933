"""A project's summary as xlsx and as CSV."""

import csv
import io
from collections.abc import Sequence
from decimal import Decimal

from django.utils import timezone

from labsite.accounts.models import Lab
from labsite.projects.models import Project
from labsite.reports.models import Report
from labsite.web.tags import day

from .cells import Value, printable, reads_as_formula
from .summary import (
    REPORT,
    SAMPLE_HEADINGS,
    STANDARD,
    VERDICT_HEADINGS,
    Summary,
    sample_cells,
    summarise,
)
from .workbook import Book, Box

SAMPLE_WIDTHS = (14, 9, 13, 9, 16, 9, 34)
SAMPLE_NAMED_BY = 3  # the columns that tell a reader which sample it is
REGISTER = {
    "Test": 44,
    "Sheet": 9,
    "Report": 18,
    "Revision": 11,
    "Issued": 13,
    "Tested by": 22,
    "Approved by": 22,
    "Deviations": 50,
}


def summary_book(project: Project, reports: Sequence[Report], lab: Lab) -> bytes:
    book, summary = Book(), summarise(reports)
    names = [name for names in summary.columns.values() for name in names]
    widths = [
        *SAMPLE_WIDTHS,
        *(26 if name in (STANDARD, REPORT, "Soil", *VERDICT_HEADINGS) else 16 for name in names),
    ]
    tab, across = book.tab("Summary", widths, landscape=True), len(SAMPLE_HEADINGS)
    tab.add([Box(f"{project.name} ({project.code})", "title", across)])
    tab.add([Box(f"Client: {project.client}", "words", across)])
    tab.add([Box(f"{lab.name}: approved results on {day(timezone.now())}", "words", across)])
    tab.add()
    tab.add(
        Box(title, "head", len(under))
        for title, under in [("Sample", SAMPLE_HEADINGS), *summary.columns.items()]
    )
    tab.add_list([*SAMPLE_HEADINGS, *names], summary.rows, SAMPLE_NAMED_BY)

    widths = [*SAMPLE_WIDTHS[:SAMPLE_NAMED_BY], *REGISTER.values()]
    book.tab("Reports", widths, landscape=True).add_list(
        [*SAMPLE_HEADINGS[:SAMPLE_NAMED_BY], *REGISTER], map(_registered, reports), SAMPLE_NAMED_BY
    )
    return book.content()


def summary_csv(summary: Summary) -> bytes:
    file = io.StringIO()
    writer = csv.writer(file)
    names = [f"{title}: {name}" for title, names in summary.columns.items() for name in names]
    writer.writerow([*SAMPLE_HEADINGS, *names])
    writer.writerows(map(_csv_field, row) for row in summary.rows)
    return file.getvalue().encode("utf-8-sig")  # without the mark, Excel misreads all but ASCII


def _registered(report: Report) -> list[Value]:
    return [
        *sample_cells(report.sheet.sample)[:SAMPLE_NAMED_BY],
        *(report.title, report.sheet.number, report.number, Decimal(report.revision)),
        *(timezone.localdate(report.issued_at), report.tested_by, report.approved_by.name),
        "\n".join(report.deviations.values()),
    ]


def _csv_field(value: Value) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    text = printable(str(value or ""))
    return f"'{text}" if reads_as_formula(text) else text
