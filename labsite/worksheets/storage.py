"""Between a sheet's rows in PostgreSQL and its document."""

from collections import defaultdict
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cache

from django.db import connection
from pydantic_core import from_json

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.web.refusals import RefusalError

from .models import Numeric, Row, Worksheet
from .tree import places

MOST_READINGS = 20_000
LONGEST_ID = 64
LONGEST_CELL = 5000


@dataclass(slots=True)
class _Record:
    series: str
    parent: str
    position: int
    cells: Document
    pk: int | None = field(default=None, compare=False)


@dataclass
class Written:
    """What a write changed."""

    rows: int = 0
    keys: set[tuple[str, str]] = field(default_factory=set)  # (series, key) of each changed cell
    new_reading: bool = False  # a number went into a cell that was empty


class Stored:
    """A sheet's rows as they stand in the database, read with one query.

    If someone has saved since `sheet` was read, it is read again, so that its outcome fits its rows.
    """

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        version, self._records = _read(sheet)
        while version not in (sheet.version, None):
            sheet.refresh_from_db()
            version, self._records = _read(sheet)

    @property
    def is_laid_out(self) -> bool:
        return bool(self._records)

    def document(self) -> Document:
        """A new copy, for the caller to keep or to change."""
        nodes = {uid: {"id": uid, **record.cells} for uid, record in self._records.items() if uid}
        header = self._records[""].cells if self._records else {}
        nodes[""] = {"method": self.sheet.method_key, **header}
        for uid, record in self._records.items():
            if uid:
                nodes[record.parent].setdefault(record.series, []).append(nodes[uid])
        if self.sheet.adjustments:
            nodes[""]["adjustments"] = deepcopy(self.sheet.adjustments)
        return nodes[""]

    def write(self, document: Document) -> Written:
        """Make the rows match a tidy document whose rows have ids, writing only what differs."""
        wanted, written = _records_of(document), Written()
        tables = self.sheet.method.tables
        added: dict[type[Row], list[Row]] = defaultdict(list)
        removed: dict[type[Row], list[int | None]] = defaultdict(list)
        for uid, old in self._records.items():
            if uid not in wanted or wanted[uid].series != old.series:
                removed[tables[old.series]].append(old.pk)
                _note(written, tables[old.series], old.series, old.cells, {})
        for table, keys in removed.items():
            table._default_manager.filter(pk__in=keys).delete()
        for uid, new in wanted.items():
            table, was = tables[new.series], self._records.get(uid)
            if was is None or was.series != new.series:
                added[table].append(table(sheet=self.sheet, uid=uid, **_columns(table, new)))
                _note(written, table, new.series, {}, new.cells)
                continue
            new.pk = was.pk
            if new != was:
                table._default_manager.filter(pk=was.pk).update(**_columns(table, new))
                _note(written, table, new.series, was.cells, new.cells)
        for table, rows in added.items():
            for row in table._default_manager.bulk_create(rows, batch_size=1000):
                wanted[row.uid].pk = row.pk
        self._records = wanted
        return written


def load(sheet: Worksheet) -> Document:
    """The sheet's document as it was typed."""
    return Stored(sheet).document()


def dated(document: Document, sheet: Worksheet) -> Document:
    """The document as it leaves the lab, with its dates filled in where none were typed."""
    dates = {key: day.isoformat() for key, day in sheet.reading_dates.items()}
    return {"method": sheet.method_key} | dates | document


def _read(sheet: Worksheet) -> tuple[int | None, dict[str, _Record]]:
    tables = dict.fromkeys(table._meta.db_table for table in sheet.method.tables.values())
    union = " UNION ALL ".join(
        f"SELECT uid, series, parent, position, cells, id FROM {table} WHERE sheet_id = %(id)s"
        for table in tables
    )
    with connection.cursor() as cursor:
        # One JSON value is decoded several times faster than a JSON column on every row.
        cursor.execute(
            "SELECT (SELECT version FROM worksheets_worksheet WHERE id = %(id)s), json_agg("
            "json_build_array(uid, series, parent, position, cells, id) ORDER BY position)::text "
            f"FROM ({union}) AS rows",
            {"id": sheet.pk},
        )
        version, rows = cursor.fetchone()
    return version, {uid: _Record(*record) for uid, *record in from_json(rows or "[]")}


def _records_of(document: Document) -> dict[str, _Record]:
    records: dict[str, _Record] = {}
    counts: dict[str, int] = defaultdict(int)
    for place in places(document):
        if place.uid in records or len(place.uid) > LONGEST_ID:
            raise RefusalError(
                f"The id of {place.name} must be its own, and at most {LONGEST_ID} characters long.",
                field="id",
            )
        cells = place.cells
        for key, text in cells.items():
            if len(str(text)) > LONGEST_CELL:
                raise RefusalError(f"A cell holds at most {LONGEST_CELL} characters.", field=key)
        counts[place.series] += 1
        parent = place.parent.uid if place.parent else ""
        records[place.uid] = _Record(place.series, parent, place.position, cells)
    for series, count in counts.items():
        if count > MOST_READINGS:
            raise RefusalError(
                f"A sheet holds at most {MOST_READINGS:,} {series}, and this would have {count:,}.",
                field=series,
            )
    return records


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
