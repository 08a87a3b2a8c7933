"""Between a sheet's rows in PostgreSQL and its document."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from django.db.models import Model, Q

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.web.refusals import RefusalError

from ..limits.verdicts import band_of
from ..method import Worked
from ..models import Numeric, Worksheet
from .places import cells_of, places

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
    """A sheet's rows as they stand in the database. There are none until it is laid out."""

    def __init__(self, sheet: Worksheet) -> None:
        first, *others = (
            table._default_manager.filter(sheet=sheet).values_list(*_Record._fields)
            for table in dict.fromkeys(sheet.method.tables.values())
        )
        found = first.union(*others, all=True).order_by("position")
        self.sheet, self._records = sheet, {row[0]: _Record(*row) for row in found}

    @property
    def is_laid_out(self) -> bool:
        return bool(self._records)

    def document(self) -> Document:
        """A new copy, for the caller to keep or to change."""
        return _document(self.sheet, self._records)

    def write(self, document: Document) -> Written:
        """Make the rows match a tidy document whose rows have ids, writing only what differs."""
        wanted = list(_records(document))
        if len(wanted) != len(self._records) or {r.uid for r in wanted} != self._records.keys():
            _check_rows(document)
        written = _write(self.sheet, self._records, wanted)
        self._records = {each.uid: each for each in wanted}
        return written


def load(sheet: Worksheet) -> Document:
    """The document as it was typed. If someone has saved since, `sheet` is read again to fit it."""
    document = Stored(sheet).document()
    if Worksheet.objects.filter(pk=sheet.pk).exclude(version=sheet.version).exists():
        sheet.refresh_from_db()
        return load(sheet)
    return document


def outlines(sheets: Sequence[Worksheet]) -> dict[Worksheet, Document]:
    """Their documents, in one query. Rows of `readings`, which run to thousands, are left out."""
    tables = ((sheet, table) for sheet in sheets for table in sheet.method.tables.values())
    found = _records_in(tables, ~Q(series="readings"))
    return {sheet: _document(sheet, found[sheet.pk]) for sheet in sheets}


def headers(sheets: Sequence[Worksheet]) -> dict[int, Document]:
    """The cells of each sheet's header, by the sheet's id."""
    found = _records_in(((sheet, sheet.method.tables[""]) for sheet in sheets), Q(uid=""))
    return {pk: records[""].cells for pk, records in found.items()}


def worked(sheet: Worksheet) -> Worked:
    """The sheet's document with its stored outcome."""
    document = load(sheet)
    return Worked(dated(document, sheet), sheet.outcome, sheet.project.units, band=band_of(sheet))


def dated(document: Document, sheet: Worksheet) -> Document:
    """The document as it leaves the lab, with its dates filled in where none were typed."""
    dates = {key: day.isoformat() for key, day in sheet.reading_dates.items()}
    return {"method": sheet.method_key} | dates | document


def _records_in(
    tables: Iterable[tuple[Worksheet, type[Model]]], only: Q
) -> dict[int, dict[str, _Record]]:
    ids = defaultdict(set)
    for sheet, table in tables:
        ids[table].add(sheet.pk)
    queries = [
        table._default_manager.filter(only, sheet__in=own).values_list("sheet", *_Record._fields)
        for table, own in ids.items()
    ]
    found: dict[int, dict[str, _Record]] = defaultdict(dict)
    if queries:
        for pk, *row in queries[0].union(*queries[1:], all=True).order_by("position"):
            found[pk][row[0]] = _Record(*row)
    return found


def _document(sheet: Worksheet, records: dict[str, _Record]) -> Document:
    rows = {uid: {"id": uid, **each.cells} for uid, each in records.items() if uid}
    header = records[""].cells if records else {}
    rows[""] = document = {"method": sheet.method_key, **header}
    for uid, series, parent, _, _ in records.values():
        if uid:
            rows[parent].setdefault(series, []).append(rows[uid])
    if sheet.adjustments:
        document["adjustments"] = deepcopy(sheet.adjustments)
    return document


def _records(
    row: Document, series: str = "", parent: str = "", position: int = 0
) -> Iterator[_Record]:
    uid = row.get("id", "")
    yield _Record(uid, series, parent, position, cells_of(row))
    for key, rows in row.items():
        if isinstance(rows, list):
            for n, each in enumerate(rows):
                yield from _records(each, key, uid, n)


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


def _write(sheet: Worksheet, had: dict[str, _Record], wanted: list[_Record]) -> Written:
    tables, written = sheet.method.tables, Written()
    added: dict[type[Model], list[Model]] = defaultdict(list)
    removed: dict[type[Model], list[str]] = defaultdict(list)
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
            table._default_manager.filter(sheet=sheet, uid=new.uid).update(**_columns(table, new))
            _note(written, table, new.series, had[new.uid].cells, new.cells)
    for table, rows in added.items():
        table._default_manager.bulk_create(rows, batch_size=1000)
    return written


@cache
def _mirrored(table: type[Model]) -> tuple[frozenset[str], frozenset[str]]:
    """The table's columns that repeat a cell: its numbers, and its labels."""
    columns = table._meta.concrete_fields
    return (
        frozenset(each.name for each in columns if isinstance(each, Numeric)),
        frozenset(each.name for each in columns if each.get_internal_type() == "TextField"),
    )


def _columns(table: type[Model], record: _Record) -> dict[str, object]:
    numbers, labels = _mirrored(table)
    cells = record.cells
    for key, text in cells.items():
        if len(str(text)) > LONGEST_CELL:
            raise RefusalError(f"A cell holds at most {LONGEST_CELL} characters.", field=key)
    return {
        "series": record.series,
        "parent": record.parent,
        "position": record.position,
        **{key: number_or_none(cells[key]) if key in cells else None for key in numbers},
        **{key: cells.get(key, "") for key in labels},
        "cells": cells,
    }


def _note(written: Written, table: type[Model], series: str, old: Document, new: Document) -> None:
    written.rows += 1
    written.keys.update((series, key) for key in old | new if old.get(key) != new.get(key))
    written.new_reading |= any(key in _mirrored(table)[0] for key in new.keys() - old.keys())
