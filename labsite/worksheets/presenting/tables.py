"""The pro forma filled in, as plain tables for the PDF, the review page and the spreadsheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import zip_longest
from typing import Any, Literal

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Cell, Document, Node, has_readings, node_under, specs

from ..documents.places import places
from ..method import Method, Worked
from ..method.proforma import (
    Block,
    Columns,
    Derived,
    Each,
    Fields,
    Inner,
    Line,
    Rows,
    Typed,
    noun,
    unit_of,
)

COLUMNS_ACROSS = 7  # as many as fit an A4 page beside their labels
_DATED = re.compile(r"(\d{4}-\d\d-\d\d)[T ](.+)")


@dataclass(frozen=True, slots=True)
class Entry:
    text: str = ""
    kind: Literal["head", "index", "label", "unit", "words", "typed", "derived", "strong"] = "typed"
    number: Decimal | None = None  # unrounded, where the text is one
    struck: bool = False
    span: int = 1


@dataclass
class Table:
    title: str
    layout: Literal["fields", "columns", "rows"]
    body: list[list[Entry]]
    head: list[list[Entry]] = field(default_factory=list)
    shares: list[float] = field(default_factory=list)  # of a "rows" table's width, by column


@dataclass(frozen=True)
class _Source:
    """The sheet or one of its rows, with what was typed and what was worked out."""

    node: type[Node]
    row: Document
    values: dict[str, Any]
    number: int = 0
    struck: bool = False

    def under(self, series: str) -> list["_Source"]:
        node, rows = node_under(self.node, series), self.row.get(series, ())
        values = self.values.get(series) or [{}] * len(rows)
        return [
            _Source(node, row, own, number, self.struck or "discarded" in row)
            for number, (row, own) in enumerate(zip(rows, values, strict=True), 1)
        ]

    @property
    def is_used(self) -> bool:
        return has_readings(self.node, self.row) or any(
            isinstance(cell := specs(self.node)[key], Cell) and cell.kind == "text"
            for key in self.row.keys() - {"id"}
        )

    def entry(self, line: Line) -> Entry:
        if isinstance(line, Derived):
            text = line.text(self.values, self.row)
            number = line.amount(self.values)
            return Entry(text, "strong" if line.strong else "derived", number, self.struck)
        cell = specs(self.node)[line.key]
        assert isinstance(cell, Cell)
        typed: Any = self.row.get(line.key, "" if cell.kind == "text" else cell.default)
        text = "Yes" if typed is True else line.choices.get(typed, typed) or ""
        number = number_or_none(text) if cell.kind == "number" and text else None
        if number is not None:
            text = line.shortened(text) or f"{number:f}"  # with a point, however it was typed
        return Entry(text, "typed", number, self.struck)


def tabulate(
    method: Method, worked: Worked, *, blank: bool = False, paged: bool = True
) -> list[Table]:
    """`blank` keeps empty rows, to be written in. Unless `paged`, nothing is wrapped or left out."""
    sheet = _Source(method.document, worked.document, {} if blank else worked.values)
    blocks = method.proforma(worked.document, worked.units)
    if paged and not blank:
        blocks = [
            each for each in blocks if not (isinstance(each, Fields | Columns) and each.unused)
        ]
        blocks = sorted(blocks, key=lambda block: isinstance(block, Each) and block.annex)
    return [
        table
        for table in _Tabulator(blank, paged, worked.has_file).tables(blocks, sheet)
        if table.body
    ]


def row_notes(document: Document) -> list[str]:
    """Why each discarded row was discarded, and each row's remarks."""
    notes = []
    for place in places(document):
        if "discarded" in place.row:
            notes.append(f"{place.name.capitalize()} was discarded: {place.row['discarded']}")
        if "remarks" in place.row and place.parent:
            notes.append(f"{place.name.capitalize()}: {place.row['remarks']}")
    return notes


@dataclass(frozen=True)
class _Tabulator:
    blank: bool
    paged: bool
    has_file: bool

    def tables(self, blocks: Sequence[Block], source: _Source, prefix: str = "") -> Iterator[Table]:
        for block in blocks:
            title = " · ".join(filter(None, (prefix, block.title)))
            if isinstance(block, Fields):
                yield self._fields(title, block, source)
            elif isinstance(block, Columns):
                yield from self._columns(title, block, source)
            elif isinstance(block, Rows):
                yield self._rows(title, block, source)
            elif block.across > 1 and self.paged:
                yield from self._side_by_side(block, source)
            else:
                for each in self._used(source, block.series):
                    name = f"{noun(block.series).capitalize()} {each.number}"
                    yield from self.tables(block.blocks, each, name)

    def _used(self, source: _Source, series: str) -> list[_Source]:
        return [row for row in source.under(series) if self.blank or row.is_used]

    def _shows(self, line: Line, entries: Sequence[Entry]) -> bool:
        if self.paged and isinstance(line, Derived) and not line.in_print:
            return False
        if line.number or any(entry.text for entry in entries):
            return True
        return self.blank and (isinstance(line, Derived) or line.on_paper or not line.aside)

    def _fields(self, title: str, block: Fields, source: _Source) -> Table:
        entries = [(line, source.entry(line)) for line in block.lines]
        body = [
            [Entry(line.label, "label"), Entry(unit_of(line), "unit"), entry]
            for line, entry in entries
            if self._shows(line, [entry])
        ]
        return Table(title, "fields", body)

    def _columns(self, title: str, block: Columns, source: _Source) -> Iterator[Table]:
        used = self._used(source, block.series)
        across = COLUMNS_ACROSS if self.paged else len(used) or 1
        across = -(-len(used) // -(-len(used) // across)) if used else across  # even blocks
        for start in range(0, len(used), across):
            rows = used[start : start + across]
            lines = [each for each in self._column_lines(block, rows) if self._shows(*each)]
            body = [
                [
                    Entry(line.number, "index"),
                    Entry(line.label, "label"),
                    Entry(unit_of(line), "unit"),
                    *entries,
                ]
                for line, entries in lines
            ]
            head = [
                Entry(block.number, "index"),
                Entry(block.heading or noun(block.series).capitalize(), "label", span=2),
                *(Entry(str(row.number), "head", struck=row.struck) for row in rows),
            ]
            yield Table(f"{title} (continued)" if start else title, "columns", body, [head])

    def _column_lines(
        self, block: Columns, rows: list[_Source]
    ) -> Iterator[tuple[Line, list[Entry]]]:
        for part in block.lines:
            if not isinstance(part, Inner):
                yield part, [row.entry(part) for row in rows]
                continue
            for level in zip_longest(*(self._used(row, part.series) for row in rows)):
                for line in part.lines:
                    yield line, [each.entry(line) if each else Entry() for each in level]

    def _printed(self, block: Rows, source: _Source) -> list[_Source]:
        rows = self._used(source, block.series)
        if block.printed and self.paged and self.has_file:
            kept = block.printed(source.row)
            return [row for row in rows if row.number - 1 in kept]
        return rows

    def _row_lines(self, block: Rows, rows: list[_Source]) -> list[Line]:
        return [
            line for line in block.lines if self._shows(line, [row.entry(line) for row in rows])
        ]

    def _rows(self, title: str, block: Rows, source: _Source) -> Table:
        rows = self._printed(block, source)
        lines = self._row_lines(block, rows)
        return _rows_table(title, lines, self._body(lines, rows))

    def _body(self, lines: list[Line], rows: list[_Source]) -> list[list[Entry]]:
        body = [[row.entry(line) for line in lines] for row in rows]
        for column, line in enumerate(lines):
            if self.paged and isinstance(line, Typed) and line.dated:
                _give_each_date_once(body, column)
        return body

    def _side_by_side(self, block: Each, source: _Source) -> Iterator[Table]:
        """Each row's fields become a caption over its readings. Its seldom-used rows follow."""
        (inner,) = (part for part in block.blocks if isinstance(part, Rows) and not part.aside)
        asides = [part for part in block.blocks if isinstance(part, Rows) and part.aside]
        parents = self._used(source, block.series)
        for start in range(0, len(parents), block.across):
            group = parents[start : start + block.across]
            series = [self._printed(inner, parent) for parent in group]
            lines = self._row_lines(inner, [row for rows in series for row in rows])
            bodies = (self._body(lines, rows) for rows in series)
            body = [
                [entry for part in level for entry in part]
                for level in zip_longest(*bodies, fillvalue=[Entry()] * len(lines))
            ]
            title = f"{block.title} (continued)" if start else block.title
            table = _rows_table(title, lines * len(group), body)
            captions = [replace(self._caption(block, parent), span=len(lines)) for parent in group]
            table.head.insert(0, captions)
            table.shares = [share * len(group) / block.across for share in table.shares]
            yield table
            for parent in group:
                name = f"{noun(block.series).capitalize()} {parent.number}"
                yield from self.tables(asides, parent, name)

    def _caption(self, block: Each, parent: _Source) -> Entry:
        fields = [
            self._fields("", part, parent) for part in block.blocks if isinstance(part, Fields)
        ]
        facts = [
            f"{label.text}: {entry.text or '_' * 8} {unit.text}".strip()
            for table in fields
            for label, unit, entry in table.body
        ]
        name = f"{noun(block.series).capitalize()} {parent.number}"
        return Entry("\n".join([name, *facts]), "head", struck=parent.struck)


def _give_each_date_once(body: list[list[Entry]], column: int) -> None:
    last_day = ""
    for row in body:
        if found := _DATED.fullmatch(row[column].text):
            day, time = found.groups()
            row[column] = replace(row[column], text=time if day == last_day else f"{day} {time}")
            last_day = day


def _rows_table(title: str, lines: Sequence[Line], body: list[list[Entry]]) -> Table:
    head = [[Entry("\n".join(filter(None, (line.label, unit_of(line)))), "head") for line in lines]]
    if any(line.number for line in lines):
        head.append([Entry(line.number, "index") for line in lines])
    # A column is as wide as its longest figure, or the longest word of its heading.
    widths = [
        2 + max(*(_length(row[n].text) for row in body), *map(len, heading.text.split()), 5)
        for n, heading in enumerate(head[0])
    ]
    return Table(title, "rows", body, head, [width / sum(widths) for width in widths])


def _length(text: str) -> int:
    """A date and time may take two lines; other words wrap only when they are many."""
    return max(map(len, text.split())) if _DATED.fullmatch(text) else min(len(text), 22)
