"""Cell edits from a browser: compare-and-set, harmless when repeated, and never dropped."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple
from uuid import UUID

from pydantic import BaseModel, StringConstraints

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.is2720.documents import DocumentError, tidy_cell
from labsite.is2720.schema import Cell, Document, Nested, Node, has_readings, specs
from labsite.is2720.written_units import split_unit, without_unit

from ..borrowed import loans
from ..documents.places import Path, cell_text
from ..documents.storage import LONGEST_ID, Stored
from ..method.proforma import typed_lines
from ..models import Receipt, RefusedEdit, Worksheet
from .services import commit, laid_out, lock

RowId = Annotated[str, StringConstraints(max_length=LONGEST_ID, pattern=r"^[^\x00]+$")]


class Edit(BaseModel):
    """Set the cell `key` of the row at `path`. With no key, just make sure that the row is there."""

    path: list[tuple[str, RowId]] = []
    key: str = ""
    old: str = ""  # what the typist saw in the cell
    new: str = ""
    before: str = ""  # the row that a new one goes ahead of; by default it goes last
    beside: dict[str, str] = {}  # the row's other cells, in case it has since been removed
    remove: bool = False
    source: int | None = None  # the sheet that lent the value
    offer: str = ""  # the label of the check's offer that this edit takes
    settles: int | None = None  # a refused edit that its author has now dealt with


class Save(BaseModel):
    """One action of the typist: a cell, a paste or an undo."""

    id: UUID
    edits: list[Edit]


class Applied(NamedTuple):
    sheet: Worksheet
    document: Document
    refused: list[RefusedEdit]  # all that the author has yet to settle on this sheet


def apply(sheet_id: int, saves: Sequence[Save], *, by: User) -> Applied:
    """Apply the saves in order, and tell how things then stand."""
    with recording(by):
        sheet = lock(sheet_id)
        stored = laid_out(Stored(sheet), by=by)
        document = stored.document()
        unsettled = RefusedEdit.unsettled(sheet, by)
        sources = dict(sheet.sources)
        for edit in (edit for save in _receive(saves) for edit in save.edits):
            _settle(unsettled, edit)
            if refused := _apply(sheet, document, edit):
                unsettled.append(
                    sheet.refused_edits.create(
                        by=by, path=_as_json(edit.path), key=edit.key, text=edit.new, reason=refused
                    )
                )
            elif edit.offer and sheet.is_open:
                _note_offer(sheet, edit, by)
        if sheet.is_open:
            commit(stored, document, by=by, always=sources != sheet.sources)
        if unread := sheet.get_deferred_fields():
            sheet.refresh_from_db(fields=unread)  # under the lock, so that they fit the document
    return Applied(sheet, document, [each for each in unsettled if not each.settled])


def _receive(saves: Sequence[Save]) -> list[Save]:
    """The saves that have not come before. Their sheet is locked, so none can come meanwhile."""
    fresh = {save.id: save for save in saves}
    for seen in Receipt.objects.filter(pk__in=list(fresh)).values_list("pk", flat=True):
        del fresh[seen]
    Receipt.objects.bulk_create(Receipt(pk=each) for each in fresh)
    return list(fresh.values())


def _settle(unsettled: list[RefusedEdit], edit: Edit) -> None:
    """An author's newer word on a cell replaces the one that was refused."""
    for earlier in unsettled:
        same_cell = (earlier.path, earlier.key) == (_as_json(edit.path), edit.key)
        if not earlier.settled and (same_cell or earlier.pk == edit.settles):
            earlier.settled = True
            earlier.save(update_fields=["settled"])


def _note_offer(sheet: Worksheet, edit: Edit, by: User) -> None:
    for check in sheet.checks:
        for offer in check.get("offers", ()):
            if (offer["label"], offer["at"].rpartition(".")[2]) == (edit.offer, edit.key):
                sheet.taken_offers.create(by=by, label=offer["label"], message=check["message"])
                return


def _apply(sheet: Worksheet, document: Document, edit: Edit) -> RefusedEdit.Reason | None:
    node = _node_at(sheet.method.document, edit.path)
    if not edit.key:
        if sheet.is_open and edit.path:
            _remove(document, edit.path, node) if edit.remove else _reach(document, edit)
        return None
    value = _as_stored(node, edit.key, _bare(sheet, document, edit, edit.new))
    found = _find(document, edit.path)
    edit.new = cell_text(value)
    current = cell_text((found or {}).get(edit.key))
    if not sheet.is_open:
        return None if current == edit.new else RefusedEdit.Reason.LOCKED
    # An empty cell is nobody's reading, so a value goes into it whatever was there before.
    if current not in ("", edit.old, edit.new, _bare(sheet, document, edit, edit.old)):
        return RefusedEdit.Reason.CONFLICT
    row = _reach(document, edit)
    if found is None:
        row.update({key: _as_stored(node, key, text) for key, text in edit.beside.items() if text})
    if value:
        row[edit.key] = value
    else:
        row.pop(edit.key, None)
    if edit.source:
        loans.note_source(sheet, node, row, edit.key, edit.source)
    return None


def _bare(sheet: Worksheet, document: Document, edit: Edit, text: str) -> str:
    """The text without the unit of the edit's cell, if that was typed after a number."""
    if split_unit(text)[1] is None:
        return text
    lines = typed_lines(sheet.method.proforma(document, sheet.project.units))
    line = lines.get((edit.path[-1][0] if edit.path else "", edit.key))
    return without_unit(text, line.unit) if line else text


def _as_stored(node: type[Node], key: str, text: str) -> str | bool:
    cell = specs(node).get(key)
    if not isinstance(cell, Cell) or key in ("id", "method"):
        raise DocumentError(f"There is no cell {key!r} here.", key)
    return tidy_cell(cell, text, key)


def _node_at(node: type[Node], path: Path) -> type[Node]:
    for series, _ in path:
        spec = specs(node).get(series)
        if not isinstance(spec, Nested) or not spec.many:
            raise DocumentError(f"There are no {series!r} here.", series)
        node = spec.node
    return node


def _find(document: Document, path: Path) -> Document | None:
    row: Document | None = document
    for series, uid in path:
        row = next((each for each in (row or {}).get(series, ()) if each["id"] == uid), None)
    return row


def _reach(document: Document, edit: Edit) -> Document:
    """The edit's row. It is added if it is new, or if someone removed it while it was empty."""
    row = document
    for series, uid in edit.path:
        rows = row.setdefault(series, [])
        ids = [each["id"] for each in rows]
        if uid in ids:
            row = rows[ids.index(uid)]
        else:
            row = {"id": uid}
            rows.insert(ids.index(edit.before) if edit.before in ids else len(rows), row)
    return row


def _remove(document: Document, path: Path, node: type[Node]) -> None:
    """Remove a row, unless someone has meanwhile typed a reading into it."""
    parent, row = _find(document, path[:-1]), _find(document, path)
    if parent and row and not has_readings(node, row):
        parent[path[-1][0]].remove(row)


def _as_json(path: Path) -> list[list[str]]:
    return [list(step) for step in path]
