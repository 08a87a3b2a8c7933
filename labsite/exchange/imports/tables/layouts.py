"""Headers of several rows: loads in a row of their own, over single columns or groups of them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from .fields import FIGURE, Field, Meaning, recognise, words
from .least_counts import split_least_count
from .titles import Title, bare_titles, read_title

Lines = Sequence[list[str]]  # a grid's first rows, all of one width


@dataclass
class Layout:
    first: int  # the positions of the header's first and last rows
    last: int
    headings: list[str]
    #: Where the same columns stand side by side: the positions of each group, and its title.
    groups: list[tuple[range, Title]] = field(default_factory=list)


def layout_of(lines: Lines, at: int, fields: Sequence[Field]) -> Layout:
    """`at` is the row that names the most fields."""
    nearby = [n for n in (at, at + 1, at + 2, at - 1) if 0 <= n < len(lines)]
    grouped = (_side_by_side(lines, n, fields) for n in nearby)
    layout = next(filter(None, grouped), None) or _figures_across(lines, at, fields)
    layout = layout or Layout(at, at, [*lines[at]])
    for below in lines[layout.last + 1 : layout.last + 4]:
        if not _numbers_the_columns(below) and "".join(below).strip("-–—=_ "):  # or is a rule
            if not (headings := _continued(layout.headings, below, fields)):
                break
            layout.headings = headings
        layout.last += 1
    return layout


def meanings_of(cells: Sequence[str], fields: Sequence[Field]) -> list[Meaning | None]:
    return [recognise(cell, fields) if any(map(str.isalpha, cell)) else None for cell in cells]


def _is_figure(cell: str) -> bool:
    return words(cell)[:1].isdigit()


def _names_a_reading(cell: str, fields: Sequence[Field]) -> bool:
    meaning = recognise(cell, fields) if cell else None
    return bool(meaning and not meaning.field.in_titles and not meaning.field.across)


def _side_by_side(lines: Lines, at: int, fields: Sequence[Field]) -> Layout | None:
    titled = [each for each in fields if each.in_titles]
    meanings = meanings_of(lines[at], fields) if titled else []
    named = [each.field if each and not each.field.across else None for each in meanings]
    counts = Counter(filter(None, named))
    repeated = [each for each in counts if counts[each] > 1]
    if all(each.in_titles for each in repeated):
        return None
    starts = [n for n, each in enumerate(named) if each is repeated[0]]
    while starts[0] and len(left := {lines[at][n - 1] for n in starts}) == 1 and all(left):
        starts = [n - 1 for n in starts]  # each begins with a column that we do not know
    layout, titles = Layout(at, at, [*lines[at]]), [Title() for _ in starts]
    is_titled = any(counts[each] == len(starts) for each in titled)
    for n in (at - 1, at - 2, at - 3, at + 1):
        if not 0 <= n < len(lines) or (n > at and (not starts[0] or any(lines[n][: starts[0]]))):
            continue
        if len(band := _band(lines, n, fields, titled)) == len(starts):
            titles = [further | nearer for nearer, further in zip(titles, band, strict=True)]
            layout.first, layout.last, is_titled = min(layout.first, n), max(layout.last, n), True
    for column in range(starts[0]):
        above = (line[column] for line in lines[max(at - 3, 0) : at + 1][::-1])
        named_above = (cell for cell in above if _names_a_reading(cell, fields))
        layout.headings[column] = next(named_above, lines[at][column])
    spans = [range(*ends) for ends in pairwise([*starts, len(named)])]
    layout.groups = list(zip(spans, titles, strict=True))
    return layout if is_titled else None


def _band(lines: Lines, at: int, fields: Sequence[Field], titled: Sequence[Field]) -> list[Title]:
    """The titles along one row. A figure may be named to its left, or in the row above."""
    line, over = lines[at], lines[at - 1] if at else []
    titles, bare = [], []
    for column, cell in enumerate(line):
        if not FIGURE.search(cell) or cell in line[column - 1 : column]:
            continue
        names = [
            each
            for each in (*over[: column + 1], *line[:column])
            if each and not FIGURE.search(each) and not _names_a_reading(each, fields)
        ]
        unit = [each for each in line[column + 1 : column + 2] if not FIGURE.search(each)]
        readings = (read_title([name, cell, *unit], titled) for name in ["", *names[::-1]])
        if title := next(filter(None, readings), None):
            titles.append(title)
        elif FIGURE.fullmatch(cell) and not any(name in line for name in names):
            bare.append(cell)
    return titles or bare_titles(bare, titled)


def _figures_across(lines: Lines, at: int, fields: Sequence[Field]) -> Layout | None:
    """One column for each load, whose figure is in a row apart from the other headings."""
    across = [each for each in fields if each.across]
    if not across or any(meanings_of(lines[at], across)):
        return None
    for n in (n for n in (at + 1, at - 1) if 0 <= n < len(lines)):
        columns = [
            k for k, cell in enumerate(lines[n]) if _is_figure(cell) or recognise(cell, across)
        ]
        over = {lines[at][k] for k in columns} - {""}
        if (
            len(columns) < 2
            or not columns[0]
            or (over and (len(over) > 1 or _is_figure(min(over))))
        ):
            continue
        if any(lines[n][k] for k in range(columns[0], columns[-1]) if k not in columns):
            continue  # a title, such as “Stage, 1, Pressure, 0.4”
        layout = Layout(min(at, n), max(at, n), [*lines[at]])
        for k in range(columns[0]):
            both = [lines[at][k], lines[n][k]]
            heading, other = sorted(both, key=lambda cell: not _names_a_reading(cell, fields))
            if any(unit.is_spelt(other) for each in fields for unit in each.units):
                heading, other = f"{heading} ({other.strip('()[]')})", ""
            layout.headings[k] = heading
            over |= {other} - {""}
        for k in columns:
            layout.headings[k] = lines[n][k] + (f" ({', '.join(sorted(over))})" if over else "")
        if all(recognise(layout.headings[k], across) for k in columns):
            return layout
    return None


def _numbers_the_columns(line: list[str]) -> bool:
    """The standard's forms have (1), (2), (3) under their headings."""
    cells = [cell for cell in line if cell]
    if len(cells) > 1 and all(re.fullmatch(r"\(\d+ ?[a-z]?\)", cell) for cell in cells):
        return True
    return len(cells) > 2 and any(
        cells == [f"{sign}{n}" for n in range(1, len(cells) + 1)]
        for sign in ("", "-")  # a spreadsheet takes (1) for -1
    )


def _continued(headings: list[str], below: list[str], fields: Sequence[Field]) -> list[str] | None:
    """The headings with the row under them, if that holds their units or their second halves."""
    if any(_is_figure(cell) and not split_least_count(cell)[1] for cell in below):
        return None
    units = [unit for each in fields for unit in each.units]
    is_unit = [any(unit.is_spelt(cell) for unit in units) for cell in below]
    joined, merged = [], ""
    for heading, cell, gives_unit in zip(headings, below, is_unit, strict=True):
        merged, more = heading or merged, cell.strip("()[]-")
        name, bracket, rest = merged.partition("(")
        if not more or f" {words(heading)}".endswith(f" {words(more)}"):
            joined.append(heading)
        elif gives_unit:
            joined.append(f"{merged} ({more})")
        else:
            ways = [f"{name.strip()} {cell} {bracket}{rest}".strip(), cell, f"{heading} ({more})"]
            joined.append(next((way for way in ways if recognise(way, fields)), ways[0]))
    are_halves = {cell.lower() for cell in below} <= {"", "a", "b"}
    return (
        joined
        if are_halves or any(is_unit) or _known(joined, fields) > _known(headings, fields)
        else None
    )


def _known(headings: list[str], fields: Sequence[Field]) -> int:
    """How much the headings say: a point for each field, and one for its unit."""
    found = {each.field: each.unit for each in meanings_of(headings, fields) if each}
    return sum(1 + bool(unit) for unit in found.values())
