"""Between a sheet's rows in PostgreSQL and its document."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import orjson

from labsite import prepared
from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.web.refusals import RefusalError

from .models import Numeric, Row, Worksheet
from .tree import cells_of, places

MOST_READINGS = 20_000
LONGEST_ID = 64
LONGEST_CELL = 5000


class _Record(NamedTuple):
    uid: str
    series: str
    parent: str
    position: int
    cells: Document


@dataclass
class Written:
    """What a write changed."""

    rows: int = 0
    keys: set[tuple[str, str]] = field(default_factory=set)  # (series, key) of each changed cell
    new_reading: bool = False  # a number went into a cell that was empty


class Stored:
    """A sheet's rows as they stand in the database: as JSON, and empty until it is laid out."""

    def __init__(self, sheet: Worksheet, rows: bytes | None = None) -> None:
        self.sheet, self.rows = sheet, _read(sheet) if rows is None else rows

    @property
    def is_laid_out(self) -> bool:
        return bool(self.rows)

    def document(self) -> Document:
        """A new copy, for the caller to keep or to change."""
        document: Document = {"method": self.sheet.method_key} | orjson.loads(self.rows or "{}")
        if self.sheet.adjustments:
            document["adjustments"] = deepcopy(self.sheet.adjustments)
        return document

    def write(self, document: Document) -> Written:
        """Make the rows match a tidy document whose rows have ids, writing only what differs."""
        before = orjson.loads(self.rows or "{}")
        had = {each.uid: each for each in _records(before, document)} if self.rows else {}
        wanted = list(_records(document, before))
        if sorted(each.uid for each in wanted) != sorted(had):
            _check_rows(document)
        _check_cells(wanted)
        written = _write(self.sheet, had, wanted)
        self.rows = orjson.dumps(
            {key: each for key, each in document.items() if key != "adjustments"}
        )
        return written


def load(sheet: Worksheet) -> Document:
    """The sheet's document as it was typed."""
    return Stored(sheet).document()


def dated(document: Document, sheet: Worksheet) -> Document:
    """The document as it leaves the lab, with its dates filled in where none were typed."""
    dates = {key: day.isoformat() for key, day in sheet.reading_dates.items()}
    return {"method": sheet.method_key} | dates | document


def _read(sheet: Worksheet) -> bytes:
    """If someone has saved since `sheet` was read, it is read again, to fit its rows."""
    tables = dict.fromkeys(table._meta.db_table for table in sheet.method.tables.values())
    union = " UNION ALL ".join(
        f"SELECT uid, series, parent, position, cells FROM {table} WHERE sheet_id = %(id)s"
        for table in tables
    )
    found = prepared.run(
        "SELECT version, uid, series, parent, cells FROM worksheets_worksheet AS sheet "
        f"LEFT JOIN ({union}) AS rows ON true WHERE sheet.id = %(id)s ORDER BY position",
        {"id": sheet.pk},
    )
    if found and found[0][0] != sheet.version:
        sheet.refresh_from_db()
        return _read(sheet)
    rows = {uid: {"id": uid} | orjson.loads(cells) for _, uid, _, _, cells in found if cells}
    if not rows:
        return b""
    del rows[""]["id"]
    for _, uid, series, parent, _ in found:
        if uid:
            rows[parent].setdefault(series, []).append(rows[uid])
    return orjson.dumps(rows[""])


def _records(
    row: Document, other: Document, series: str = "", parent: str = "", position: int = 0
) -> Iterator[_Record]:
    """This row and those under it, less any that `other` has just the same in the same place."""
    uid = row.get("id", "")
    yield _Record(uid, series, parent, position, cells_of(row))
    for key, rows in row.items():
        if isinstance(rows, list):
            twins = other.get(key, ()) if other.get("id", "") == uid else ()
            for n, each in enumerate(rows):
                twin = twins[n] if n < len(twins) else {}
                if each != twin:
                    yield from _records(each, twin, key, uid, n)


def _check_rows(document: Document) -> None:
    seen: set[str] = set()
    counts: Counter[str] = Counter()
    for place in places(document):
        if place.uid in seen or len(place.uid) > LONGEST_ID:
            raise RefusalError(
                f"The id of {place.name} must be its own, and at most {LONGEST_ID} characters long.",
                field="id",
            )
        seen.add(place.uid)
        counts[place.series] += 1
    for series, count in counts.items():
        if count > MOST_READINGS:
            raise RefusalError(
                f"A sheet holds at most {MOST_READINGS:,} {series}, and this would have {count:,}.",
                field=series,
            )


def _check_cells(records: list[_Record]) -> None:
    for record in records:
        for key, text in record.cells.items():
            if len(str(text)) > LONGEST_CELL:
                raise RefusalError(f"A cell holds at most {LONGEST_CELL} characters.", field=key)


def _write(sheet: Worksheet, had: dict[str, _Record], wanted: list[_Record]) -> Written:
    tables, written = sheet.method.tables, Written()
    added: dict[type[Row], list[Row]] = defaultdict(list)
    removed: dict[type[Row], list[str]] = defaultdict(list)
    kept = {new.uid for new in wanted if new.uid in had and had[new.uid].series == new.series}
    for old in had.values():
        if old.uid not in kept:
            removed[tables[old.series]].append(old.uid)
            _note(written, tables[old.series], old.series, old.cells, {})
    for table, uids in removed.items():
        table._default_manager.filter(sheet=sheet, uid__in=uids).delete()
    for new in wanted:
        table = tables[new.series]
        if new.uid not in kept:
            added[table].append(table(sheet=sheet, uid=new.uid, **_columns(table, new)))
            _note(written, table, new.series, {}, new.cells)
        elif new != had[new.uid]:
            prepared.update(table, _columns(table, new), sheet_id=sheet.pk, uid=new.uid)
            _note(written, table, new.series, had[new.uid].cells, new.cells)
    for table, rows in added.items():
        table._default_manager.bulk_create(rows, batch_size=1000)
    return written


@cache
def _mirrored(table: type[Row]) -> tuple[frozenset[str], frozenset[str]]:
    """The table's columns that repeat a cell: its numbers, and its labels."""
    columns = table._meta.concrete_fields
    return (
        frozenset(each.name for each in columns if isinstance(each, Numeric)),
        frozenset(each.name for each in columns if each.get_internal_type() == "TextField"),
    )


def _columns(table: type[Row], record: _Record) -> dict[str, object]:
    numbers, labels = _mirrored(table)
    cells = record.cells
    return {
        "series": record.series,
        "parent": record.parent,
        "position": record.position,
        **{key: number_or_none(cells[key]) if key in cells else None for key in numbers},
        **{key: cells.get(key, "") for key in labels},
        "cells": cells,
    }


def _note(written: Written, table: type[Row], series: str, old: Document, new: Document) -> None:
    written.rows += 1
    written.keys.update((series, key) for key in old | new if old.get(key) != new.get(key))
    written.new_reading |= any(key in _mirrored(table)[0] for key in new.keys() - old.keys())
