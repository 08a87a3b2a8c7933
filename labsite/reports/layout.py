"""Fitting tables and figures to an A4 page."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, TypeVar

from labsite.figures.plots import Plot
from labsite.worksheets.presenting.tables import Entry, Table

T = TypeVar("T")
FIELDS_ACROSS = 2
LONG_FIELD = 32  # characters; more would take three lines of half a row


def in_groups(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def in_rows(plots: Sequence[Plot]) -> list[Sequence[Plot]]:
    """Each large figure has a row to itself, and those between stand in pairs."""
    runs = groupby(plots, key=lambda plot: plot.large)
    return [row for large, run in runs for row in in_groups(list(run), 1 if large else 2)]


def printable(table: Table) -> dict[str, Any]:
    """The table with a width for each column, so that none can run off the page."""
    if table.layout == "fields":
        across = FIELDS_ACROSS if table.body[1:] or _is_long(table.body[0]) else 1
        table.body = _fields_across(table.body, across)
        shares = [0.275, 0.075, 0.15] * across
    elif table.layout == "columns":
        count = len(table.body[0]) - 3
        index = 0.035 if any(row[0].text for row in table.body) else 0.0
        if not index:
            table.head, table.body = (
                [row[1:] for row in rows] for rows in (table.head, table.body)
            )
        each = min(0.275, 0.55 / count)
        shares = [*[index] * bool(index), 0.38 - index, 0.07, *[each] * count]
    else:
        shares = table.shares
    widths = [f"{100 * share / sum(shares):.2f}" for share in shares]
    return {**vars(table), "widths": widths, "width": f"{100 * sum(shares):.2f}"}


def _is_long(row: Sequence[Entry]) -> bool:
    return len(row[-1].text) > LONG_FIELD


def _fields_across(rows: list[list[Entry]], across: int) -> list[list[Entry]]:
    """Short fields side by side, read downwards; under them, a whole line for each long one."""
    short = [row for row in rows if not _is_long(row)]
    down = -(-len(short) // across)
    short += [[Entry("", "label"), Entry("", "unit"), Entry()]] * (down * across - len(short))
    return [
        *([entry for row in short[n::down] for entry in row] for n in range(down)),
        *([*row[:-1], replace(row[-1], span=3 * across - 2)] for row in rows if _is_long(row)),
    ]
