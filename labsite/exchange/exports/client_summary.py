"""The summary of results in Excel, with the columns of its PDF."""

import unicodedata
from decimal import Decimal

from django.utils import timezone

from labsite.accounts.models import Lab
from labsite.projects.models import Project
from labsite.reports import identity
from labsite.reports.compiled.services import of_project
from labsite.reports.compiled.summary import Column, summarise
from labsite.web.tags import day

from .cells import Value, figure
from .workbook import Book, Box


def client_summary(project: Project, lab: Lab) -> bytes:
    book, summary = Book(), summarise(of_project(project))
    columns, rows = summary.columns, summary.rows
    widths = [min(22, max(10, *(len(row[n]) + 2 for row in rows))) for n, _ in enumerate(columns)]
    tab, across = book.tab("Summary of results", widths, landscape=True), len(columns)
    tab.add([Box("Summary of results", "title", across)])
    tab.add([Box(f"{lab.name}: approved results on {day(timezone.now())}", "words", across)])
    for name, text in identity.of_project(project):
        tab.add([Box(f"{name}: {text}", "words", across)])
    tab.add()
    tab.add(Box(title, "head", span) for title, span in summary.groups)
    headings = [f"{each.heading}\n({each.unit})" if each.unit else each.heading for each in columns]
    tab.add_list(headings, (list(map(_value, columns, row)) for row in rows), 2, head_rows=2)
    tab.add()
    for note in (f"Methods: {'; '.join(summary.standards)}.", *summary.deviations):
        tab.add([Box(note, "words", across)])
    return book.content()


def _value(column: Column, text: str) -> Value:
    digits, times, power = " ".join(text.split()).partition(" × 10")
    if column.is_words or not times:
        return text if column.is_words else figure(text)
    exponent = unicodedata.normalize("NFKC", power).replace("−", "-")
    return Decimal(f"{digits}e{exponent}")
