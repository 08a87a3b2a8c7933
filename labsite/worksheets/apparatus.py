"""The equipment that a sheet used, and whether it was in calibration."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.db.models.functions import Lower

from labsite import prepared
from labsite.equipment.models import Item
from labsite.equipment.services import in_service
from labsite.is2720.checks import Check, Level
from labsite.is2720.schema import Document
from labsite.web.tags import day

from .method import Slot
from .models import EquipmentUse, Worksheet
from .proforma import typed_lines
from .tree import places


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
    return list(sheet.equipment.select_related("calibration__item").order_by("-slot", "pk"))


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
        sheet.method.fill(slot, {"number": item.number, **item.calibration.constants}, document)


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
    lapses = prepared.run(
        """
        SELECT DISTINCT ON (item.id) item.kind, item.number, day, in_force.due_on
        FROM worksheets_equipmentuse AS use
        JOIN equipment_calibration AS taken ON taken.id = use.calibration_id
        JOIN equipment_item AS item ON item.id = taken.item_id
        CROSS JOIN (VALUES (%s), (%s)) AS days (day)
        LEFT JOIN LATERAL (
            SELECT id, due_on FROM equipment_calibration
            WHERE item_id = item.id AND calibrated_on <= day
            ORDER BY calibrated_on DESC, id DESC LIMIT 1
        ) AS in_force ON true
        WHERE use.sheet_id = %s AND (in_force.id IS NULL OR in_force.due_on < day)
        ORDER BY item.id, day DESC
        """,
        [*days, sheet.pk],
    )
    for kind, number, used_on, due_on in lapses:
        item = Item(kind=kind, number=number)
        lapse = f"its calibration fell due on {day(due_on)}" if due_on else "it had no calibration"
        message = f"{item} was used on {day(used_on)}, but {lapse}. Explain the deviation."
        yield Check("calibration-overdue", Level.NONCONFORMING, "", "equipment", message)


def _naming_cells(sheet: Worksheet, document: Document) -> dict[tuple[str, str], str]:
    lines = typed_lines(sheet.method.proforma(document, sheet.project.units))
    return {cell: line.tare.kind for cell, line in lines.items() if line.tare}
