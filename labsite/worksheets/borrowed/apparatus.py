"""The equipment that a sheet used, and whether it was in calibration."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any

from django.db.models.functions import Lower

from labsite.equipment.kinds import STARTING_KINDS
from labsite.equipment.models import Calibration, Item
from labsite.equipment.services import in_service
from labsite.is2720.checks import Check, Level
from labsite.is2720.schema import Document
from labsite.web.tags import day

from ..documents.places import places
from ..method import Slot
from ..method.proforma import typed_lines
from ..models import EquipmentUse, Worksheet


@dataclass(frozen=True)
class Choice:
    """A slot as the sheet's page shows it."""

    slot: Slot
    items: list[Item]
    use: EquipmentUse | None

    @property
    def recalibrated(self) -> bool:
        used = self.use.calibration if self.use else None
        return used is not None and used.pk != used.item.calibration_id


def uses(sheet: Worksheet) -> list[EquipmentUse]:
    return uses_among([sheet])[sheet.pk]


def uses_among(sheets: Iterable[Worksheet]) -> dict[int, list[EquipmentUse]]:
    """By the sheet's id."""
    found = defaultdict(list)
    wanted = EquipmentUse.objects.filter(sheet__in=list(sheets))
    for use in wanted.select_related("calibration__item").order_by("-slot", "pk"):
        found[use.sheet_id].append(use)
    return found


def choices(sheet: Worksheet) -> list[Choice]:
    """The slots for which there is anything to choose."""
    slots, used = sheet.method.equipment, {use.slot: use for use in uses(sheet)}
    items = list(in_service().filter(kind__in={slot.kind for slot in slots}))
    found = []
    for slot in slots:
        fitting, use = [item for item in items if item.kind == slot.kind], used.get(slot.name)
        if use and use.calibration.item not in fitting:
            fitting.append(use.calibration.item)
        if fitting:
            found.append(Choice(slot, fitting, use))
    return found


def put_in(sheet: Worksheet, document: Document, slot: Slot, item: Item | None) -> None:
    """Use this item in the slot, at its latest calibration, and copy its constants in."""
    sheet.equipment.filter(slot=slot.name).delete()
    if item and item.calibration:
        sheet.equipment.create(slot=slot.name, calibration=item.calibration)
        sheet.method.fill(slot, _constants(item.calibration), document)


def filled_cells(sheet: Worksheet) -> list[str]:
    """The cells that the sheet's equipment fills in, each as "series:key"."""
    slots = {slot.name: slot for slot in sheet.method.equipment}
    blank: Document = {}
    for use in uses(sheet):
        if use.slot in slots:
            sheet.method.fill(slots[use.slot], _constants(use.calibration), blank)
    return sorted({f"{place.series}:{key}" for place in places(blank) for key in place.cells})


def _constants(calibration: Calibration) -> dict[str, Any]:
    return {"number": calibration.item.number, **calibration.constants}


def put_in_defaults(sheet: Worksheet, document: Document) -> None:
    """Use the items that the lab has new sheets start with."""
    for slot in sheet.method.equipment:
        if slot.kind in STARTING_KINDS:
            put_in(
                sheet, document, slot, in_service().filter(kind=slot.kind, is_default=True).first()
            )


def tares(sheet: Worksheet, document: Document) -> dict[str, dict[str, str]]:
    """The registered masses that this sheet may offer, by kind and lower-case number."""
    found: dict[str, dict[str, str]] = {
        kind: {} for kind in _naming_cells(sheet, document).values()
    }
    items = (
        in_service().filter(kind__in=found).values_list("kind", "number", "calibration__constants")
    )
    for kind, number, constants in items:
        if "mass_g" in constants:
            found[kind][number.lower()] = constants["mass_g"]
    return found


def note_items_named(sheet: Worksheet, document: Document, changed: set[tuple[str, str]]) -> None:
    """Keep the sheet's uses in step with the cans, bottles and dishes that its cells name."""
    cells = _naming_cells(sheet, document)
    if not changed & cells.keys():
        return
    named = {
        (kind, place.row[key].lower())
        for place in places(document)
        for (series, key), kind in cells.items()
        if series == place.series and key in place.row
    }
    candidates = in_service().alias(lower=Lower("number")).filter(lower__in=[n for _, n in named])
    wanted = {item for item in candidates if (item.kind, item.number.lower()) in named}
    for use in uses(sheet):
        item = use.calibration.item
        if not use.slot and (item.kind, item.number.lower()) not in named:
            use.delete()
        wanted.discard(item)
    for calibration in filter(None, (item.calibration for item in wanted)):
        sheet.equipment.create(calibration=calibration)


def overdue_checks(sheet: Worksheet, days: tuple[date, date]) -> Iterator[Check]:
    """Judge each item by the calibration in force on the test's first and last days.

    So calibrating it afterwards does not undo the nonconformity.
    """
    items = sheet.equipment.values("calibration__item")
    calibrations = Calibration.objects.filter(item__in=items).select_related("item")
    in_order = calibrations.order_by("item_id", "calibrated_on", "pk")
    for item, group in groupby(in_order, lambda calibration: calibration.item):
        own = list(group)
        for used_on in reversed(days):
            if lapse := _lapse([each for each in own if each.calibrated_on <= used_on], used_on):
                message = f"{item} was used on {day(used_on)}, but {lapse}. Explain the deviation."
                yield Check("calibration-overdue", Level.NONCONFORMING, "", "equipment", message)
                break


def _lapse(earlier: list[Calibration], used_on: date) -> str:
    if not earlier:
        return "it had no calibration"
    due_on = earlier[-1].due_on
    return f"its calibration fell due on {day(due_on)}" if due_on and due_on < used_on else ""


def _naming_cells(sheet: Worksheet, document: Document) -> dict[tuple[str, str], str]:
    lines = typed_lines(sheet.method.proforma(document, sheet.project.units))
    return {cell: line.tare.kind for cell, line in lines.items() if line.tare}
