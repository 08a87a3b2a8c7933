"""Fitting the summary across a landscape page, so that no column is cut off."""

from typing import Any

from labsite.worksheets.presenting.tables import Entry

from .summary import Column, Summary

PAGE_PT = 775  # between the margins
LARGEST_TYPE_PT = 8.0
LETTER, CAPITAL, PADDING = 0.56, 0.72, 0.75  # in sizes of the type
LONGEST_WORDS = 16  # characters; more than these wrap


def across_the_page(summary: Summary) -> dict[str, Any]:
    body = [
        [
            Entry(
                line.cells.get(column.key, "") + "*" * (column.key in line.marked),
                "words" if column.is_words else "derived",
            )
            for column in summary.columns
        ]
        for line in summary.lines
    ]
    needs = [
        _need(column, [row[n].text for row in body]) for n, column in enumerate(summary.columns)
    ]
    start = 0
    for title, span in summary.groups:
        if (short := _width(*title.split()) - sum(needs[start : start + span])) > 0:
            needs[start] += short
        start += span
    size = min(LARGEST_TYPE_PT, PAGE_PT / sum(needs))
    return {
        "size": f"{size:.2f}",
        "widths": [f"{100 * need / sum(needs):.2f}" for need in needs],
        "head": [
            [Entry(title, "head", span=span) for title, span in summary.groups],
            [Entry(column.heading, "head") for column in summary.columns],
            [Entry(column.unit, "unit") for column in summary.columns],
        ],
        "body": body,
    }


def _need(column: Column, texts: list[str]) -> float:
    """In sizes of the type. A unit may break after its stroke."""
    whole = (text[:LONGEST_WORDS] for text in texts)
    return _width(*whole, *column.heading.split(), *column.unit.replace("/", "/ ").split())


def _width(*texts: str) -> float:
    return PADDING + max(sum(CAPITAL if e.isupper() else LETTER for e in text) for text in texts)
