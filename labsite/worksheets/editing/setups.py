"""Setting a sheet up: choosing its equipment, or taking the lot from the last sheet."""

from labsite.accounts.models import User
from labsite.equipment.services import in_service
from labsite.is2720.schema import Document
from labsite.web.refusals import RefusalError

from ..borrowed import apparatus
from ..documents.storage import load
from ..limits.verdicts import with_band
from ..method.proforma import typed_lines
from ..models import State, Worksheet
from .services import editing


def choose(sheet: Worksheet, slot_name: str, item_id: int | None, *, by: User) -> None:
    slot = next((slot for slot in sheet.method.equipment if slot.name == slot_name), None)
    item = in_service().filter(pk=item_id, kind=slot.kind).first() if slot and item_id else None
    if slot is None or (item_id and item is None):
        raise RefusalError("That item is not in service, or does not fit here.")
    with editing(sheet, by=by) as document:
        apparatus.put_in(sheet, document, slot, item)


def last_sheet(sheet: Worksheet) -> Worksheet | None:
    """The newest other sheet of this method that was begun, in this project if it has one."""
    begun = (
        Worksheet.objects.for_lists()
        .filter(
            method_key=sheet.method_key, state__in=(State.DRAFT, State.SUBMITTED, State.APPROVED)
        )
        .filter(variant=sheet.variant)
        .exclude(pk=sheet.pk)
        .filter(attachments=None)  # a logger's units and least count are not the bench's
        .order_by("-pk")
    )
    return begun.filter(sample__location__project=sheet.project).first() or begun.first()


def copy_setup(sheet: Worksheet, last: Worksheet, *, by: User) -> None:
    """Take the other sheet's set-up and equipment. Only a sheet with nothing typed can."""
    theirs = load(last)
    with editing(sheet, by=by) as document:
        sheet.refresh_from_db(fields=["state"])
        if sheet.state != State.SCHEDULED or last.method_key != sheet.method_key:
            raise RefusalError("Something has been typed on this sheet, so its set-up stays.")
        copy_cells(sheet, theirs, document)
        slots = {slot.name: slot for slot in sheet.method.equipment}
        for use in apparatus.uses(last):
            if use.slot in slots and not use.calibration.item.retired:
                apparatus.put_in(sheet, document, slots[use.slot], use.calibration.item)
        document.update(with_band(sheet, document))


def copy_cells(sheet: Worksheet, theirs: Document, document: Document) -> None:
    """Set-up cells of the header, and of top-level rows such as a load for each stage."""
    lines = typed_lines(sheet.method.proforma(theirs, sheet.project.units))
    for series in dict.fromkeys(series for (series, _), line in lines.items() if line.setup):
        keys = [key for (within, key), line in lines.items() if within == series and line.setup]
        sources = theirs.get(series, []) if series else [theirs]
        targets = document.setdefault(series, []) if series else [document]
        if sources:
            pattern = targets[-1] if targets else {}
            targets[len(sources) :] = []
            targets += [_without_ids(pattern) for _ in sources[len(targets) :]]
        for source, target in zip(sources, targets, strict=False):
            target.update({key: source.get(key) for key in keys})
    sheet.method.copy_rows(theirs, document)


def _without_ids(row: Document) -> Document:
    return {
        key: [_without_ids(each) for each in value] if isinstance(value, list) else value
        for key, value in row.items()
        if key != "id"
    }
