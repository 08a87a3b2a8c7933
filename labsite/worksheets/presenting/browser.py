"""What the browser is told about a sheet. It draws the grid from this, and calculates nothing."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import asdict
from typing import Any

import orjson

from labsite.history.models import Change
from labsite.is2720.schema import Cell, Document, Node, node_under, specs

from ..blocks.common import RECORD
from ..documents.places import address, cell_text, place_at, places
from ..limits import verdicts
from ..method.faults import contained
from ..method.proforma import (
    Block,
    Derived,
    Each,
    Fields,
    Inner,
    Line,
    lines_of,
    noun,
    typed_lines,
    unit_of,
)
from ..models import RefusedEdit, Worksheet
from . import digests

Json = dict[str, Any]


def blocks_of(sheet: Worksheet, document: Document) -> list[Block]:
    return [*sheet.method.proforma(document, sheet.project.units), RECORD]


def state(
    sheet: Worksheet, document: Document, refused: Sequence[RefusedEdit], held: Collection[str] = ()
) -> Json:
    """`held` are the digests of parts that the browser has, and that are therefore left out."""
    blocks = blocks_of(sheet, document)
    layout = [_block(block, sheet.method.document) for block in blocks]
    parts = digests.of_parts(document, sheet.values, orjson.dumps(layout))
    left_out = {uid for uid, digest in parts.items() if digest in held}
    derived = {}
    with contained(sheet.pk) as faults:
        derived = _derived(blocks, document, sheet.values, left_out)
    return {
        "version": sheet.version,
        "state": sheet.state,
        "open": sheet.is_open,
        "heading": sheet.method.heading(document),
        "layout": None if digests.LAYOUT in left_out else layout,
        "digests": parts,
        "document": digests.abridged(document, left_out),
        "derived": derived,
        "hints": {address("", key): f"{day:%d/%m/%Y}" for key, day in sheet.reading_dates.items()},
        "results": [asdict(result) for result in sheet.results],
        "conformity": _conformity(verdicts.of_sheet(sheet, document)),
        "checks": located([*faults, *sheet.checks], document),
        "sources": sheet.sources,
        "refused": _refused(sheet, document, blocks, refused),
    }


def located(checks: Sequence[Json], document: Document) -> list[Json]:
    """The checks, each with the address of its cell and the name of its row."""
    found = []
    for check in checks:
        place, key = place_at(document, check["at"])
        offers = [
            _aimed(offer, document) | {"also": [_aimed(e, document) for e in offer.get("also", ())]}
            for offer in check.get("offers", ())
        ]
        found.append(check | {"cell": address(place.uid, key), "row": place.name, "offers": offers})
    return found


def _conformity(found: verdicts.Conformity | None) -> Json | None:
    if found is None:
        return None
    limits = [vars(line) | {"limit": line.limit, "result": line.found} for line in found.limits]
    return {"name": found.name, "verdict": found.verdict, "limits": limits}


def _aimed(offer: Json, document: Document) -> Json:
    place, key = place_at(document, offer["at"])
    return offer | {"path": place.path, "key": key}


def line_json(line: Line, node: type[Node]) -> Json:
    shared = {"label": line.label, "unit": unit_of(line), "number": line.number}
    if isinstance(line, Derived):
        return shared | {"kind": "derived", "key": line.name, "strong": line.strong}
    cell = specs(node)[line.key]
    assert isinstance(cell, Cell)
    optional = {
        "default": cell.default,
        "preset": cell.preset,
        "choices": [(each, line.choices.get(each, each)) for each in cell.choices],
        "aside": line.aside or cell.kind in ("choice", "flag"),
        "later": line.later,
        "gate": line.gate,
        "repeats_with": line.repeats_with,
        "borrows": line.borrows,
        "tare": line.tare and asdict(line.tare),
        "wide": line.wide,
        "keypad": line.keypad,
    }
    return shared | {"kind": cell.kind, "key": line.key} | {k: v for k, v in optional.items() if v}


def _block(block: Block | Inner, node: type[Node]) -> Json:
    data = {key: value for key, value in vars(block).items() if key != "printed"}
    data["kind"] = type(block).__name__.lower()
    if not isinstance(block, Fields):
        node = node_under(node, block.series)
        data["noun"] = noun(block.series) if block.series.endswith("s") else "row"  # of a table
    if isinstance(block, Each):
        data["caption"] = block.caption and line_json(block.caption, node)
        return data | {"blocks": [_block(inner, node) for inner in block.blocks]}
    lines = [
        _block(part, node) if isinstance(part, Inner) else line_json(part, node)
        for part in block.lines
    ]
    return data | {"lines": lines}


def _derived(
    blocks: Sequence[Block], document: Document, values: Json, left_out: Collection[str]
) -> dict[str, dict[str, str]]:
    """The text of every derived cell that has any, and of long numbers in short, by row id and name."""
    lines, long_lines = defaultdict(list), defaultdict(list)
    for series, line in lines_of(blocks):
        if isinstance(line, Derived):
            lines[series].append(line)
        elif line.printed_to:
            long_lines[series].append(line)
    texts = {}
    rows = [("", document, values)]
    for series, row, found in rows:  # which grows by the rows under each
        own = {line.name: line.text(found, row) for line in lines[series]}
        for typed in long_lines[series]:
            if short := typed.shortened(row.get(typed.key, "")):
                own[f"{typed.key} in short"] = short
        if any(own.values()):
            texts[row.get("id", "")] = own
        rows += [each for each in digests.rows_under(row, found) if each[1]["id"] not in left_out]
    return texts


def _refused(
    sheet: Worksheet, document: Document, blocks: Sequence[Block], edits: Sequence[RefusedEdit]
) -> list[Json]:
    if not edits:
        return []
    rows, lines = {place.uid: place for place in places(document)}, typed_lines(blocks)
    found = []
    for edit in edits:
        series, uid = edit.path[-1] if edit.path else ("", "")
        place, line = rows.get(uid), lines.get((series, edit.key))
        found.append(
            {
                "id": edit.pk,
                "path": edit.path,
                "key": edit.key,
                "reason": edit.reason,
                "cell": address(uid, edit.key),
                "label": line.label if line else edit.key.capitalize(),
                "row": place.name if place else f"a new {noun(series)}",
                "mine": edit.text,
                "theirs": cell_text(place.row.get(edit.key)) if place else "",
                "who": _last_typist(edit, uid),
            }
        )
    return found


def _last_typist(edit: RefusedEdit, uid: str) -> str:
    changes = Change.objects.filter(sheet_id=edit.sheet_id, row=uid, after__has_key=edit.key)
    return changes.order_by("-pk").values_list("by__name", flat=True).first() or "Someone"
