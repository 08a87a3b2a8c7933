"""A sheet's history in sentences, from what the triggers recorded."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db.models import BooleanField, QuerySet
from django.db.models.expressions import RawSQL

from labsite.accounts.models import User
from labsite.equipment.models import Calibration
from labsite.history.models import Change
from labsite.is2720.schema import Document

from ..documents.places import address, places
from ..documents.storage import load
from ..method.proforma import noun, typed_lines
from ..method.registry import methods
from ..models import Enclosure, EquipmentUse, Worksheet
from .browser import blocks_of

STRUCTURE = ("parent", "series", "position")


@dataclass(frozen=True)
class Event:
    at: datetime
    by: str
    action: (
        str  # "typed", "changed", "cleared", "offer", "equipment", "adjusted", "given", or a step
    )
    sentence: str
    row: str = ""
    key: str = ""
    before: Any = None
    after: Any = None

    @property
    def is_correction(self) -> bool:
        """Whether it changed or cleared something that had been typed."""
        return self.action in ("changed", "cleared")


@dataclass(frozen=True)
class CellChange:
    at: datetime
    by: str
    cell: str  # its address
    row: str
    key: str
    label: str
    before: Any
    after: Any
    was_plan: bool  # `before` came with the sheet, and nobody had yet worked on its row


def typing() -> QuerySet[Change]:
    """Every change that typed, changed or discarded a reading. A remark is not a reading."""
    typed = RawSQL(
        "(before || after) - %s::text[] <> '{}'", [[*STRUCTURE, "remarks"]], BooleanField()
    )
    return Change.objects.filter(typed, table__in=_row_tables(), by__isnull=False)


def typists(sheet: Worksheet) -> QuerySet[User]:
    own = typing().filter(sheet_id=sheet.pk)
    return User.objects.filter(pk__in=own.values("by")).order_by("name")


def typists_among(sheets: Collection[Worksheet]) -> dict[int, list[User]]:
    """By the sheet's id."""
    own = typing().filter(sheet_id__in=[sheet.pk for sheet in sheets])
    pairs = set(own.values_list("sheet_id", "by").distinct())
    people = User.objects.filter(pk__in=[by for _, by in pairs]).order_by("name")
    return {
        sheet.pk: [person for person in people if (sheet.pk, person.pk) in pairs]
        for sheet in sheets
    }


def events(sheet: Worksheet) -> list[Event]:
    """Oldest first."""
    return sorted([*_readings(sheet), *besides_readings(sheet)], key=lambda event: event.at)


def besides_readings(sheet: Worksheet) -> list[Event]:
    """Oldest first."""
    kinds = (_offers, _equipment, _enclosures, _handovers, _adjustments, _steps)
    return sorted((event for kind in kinds for event in kind(sheet)), key=lambda event: event.at)


def _row_tables() -> set[str]:
    return {table._meta.db_table for each in methods().values() for table in each.tables.values()}


def _changes(sheet: Worksheet) -> QuerySet[Change]:
    return Change.objects.filter(sheet_id=sheet.pk).select_related("by").order_by("pk")


def who(change: Change) -> str:
    return change.by.name if change.by else "Someone working directly in the database"


def cell_changes(sheet: Worksheet, document: Document) -> Iterator[CellChange]:
    """Oldest first. The cells that the sheet started with are nobody's change."""
    lines = typed_lines(blocks_of(sheet, document))
    names = {place.uid: place.name for place in places(document)}
    series_of: dict[str, str] = {}
    presets: set[tuple[str, str]] = set()
    parents: dict[str, str] = {}
    worked_on: set[str] = set()  # rows in or under which someone has typed
    begun = False
    for change in _changes(sheet).filter(table__in=_row_tables()):
        series = series_of.setdefault(change.row, change.after.get("series", ""))
        parents.setdefault(change.row, change.after.get("parent", ""))
        keys = [key for key in change.before | change.after if key not in STRUCTURE]
        begun = begun or change.by is not None or change.action != "INSERT"
        if not begun:  # the rows that the sheet started with
            presets.update((change.row, key) for key in keys)
            continue
        row = names.get(change.row, f"a {noun(series)} since removed")
        is_plan = change.row not in worked_on or not change.row
        if any((change.row, key) not in presets for key in keys):
            worked_on.update((change.row, parents[change.row]))
        for key in keys:
            was_preset = (change.row, key) in presets
            presets.discard((change.row, key))
            line = lines.get((series, key))
            yield CellChange(
                change.at,
                who(change),
                cell=address(change.row, key),
                row=row,
                key=key,
                label=line.label if line else key.capitalize(),
                before=change.before.get(key),
                after=change.after.get(key),
                was_plan=was_preset and is_plan,
            )


def _readings(sheet: Worksheet) -> Iterator[Event]:
    for each in cell_changes(sheet, load(sheet)):
        before = None if each.was_plan else each.before  # changing a plan corrects no reading
        if before is not None or each.after is not None:
            action, deed = _deed(each.label, each.row, each.key, before, each.after)
            sentence = f"{each.by} {deed}"
            yield Event(each.at, each.by, action, sentence, each.row, each.key, before, each.after)


def _deed(label: str, row: str, key: str, before: Any, after: Any) -> tuple[str, str]:
    if key == "discarded":
        return "changed", f"discarded {row}: {after}" if after else f"restored {row}."
    cell = f"“{label}” of {row}" if row else f"“{label}”"
    old, new = ({True: "yes", False: "no"}.get(value, value) for value in (before, after))
    if before is None:
        return "typed", f"typed {new} for {cell}."
    if after is None:
        return "cleared", f"cleared {cell}, which was {old}."
    return "changed", f"changed {cell} from {old} to {new}."


def _offers(sheet: Worksheet) -> Iterator[Event]:
    for taken in sheet.taken_offers.select_related("by"):
        sentence = f"{taken.by} took the offer “{taken.label}”. The check said: {taken.message}"
        yield Event(taken.at, taken.by.name, "offer", sentence)


def _equipment(sheet: Worksheet) -> Iterator[Event]:
    changes = list(_changes(sheet).filter(table=EquipmentUse._meta.db_table))
    ids = [(change.before | change.after).get("calibration_id") for change in changes]
    calibrations = Calibration.objects.select_related("item").in_bulk(filter(None, ids))
    for change, pk in zip(changes, ids, strict=True):
        if pk:
            deed = "used" if change.after else "took off"
            yield Event(
                change.at,
                who(change),
                "equipment",
                f"{who(change)} {deed} {calibrations[pk].item}.",
            )


def _enclosures(sheet: Worksheet) -> Iterator[Event]:
    enclosed = {str(each.pk): each for each in sheet.enclosures.listed()}
    for change in _changes(sheet).filter(table=Enclosure._meta.db_table):
        it, now = enclosed[change.row], change.after
        if change.action == "INSERT":
            deed = f"added {it}"
        elif "removed" in now:
            deed = f"removed {it}" if now["removed"] else f"put back {it}"
        elif "printed" in now:
            deed = f"put {it} into the report" if now["printed"] else f"left {it} out of the report"
        else:
            deed = f"changed the caption of {it} to “{now.get('caption', '')}”"
        yield Event(change.at, who(change), "enclosed", f"{who(change)} {deed}.")


def _adjustments(sheet: Worksheet) -> Iterator[Event]:
    changes = _changes(sheet).filter(table=Worksheet._meta.db_table, action="UPDATE")
    for change in changes.filter(after__has_key="adjustments"):
        old, new = change.before.get("adjustments", {}), change.after["adjustments"]
        for name in (name for name in old | new if old.get(name) != new.get(name)):
            added = [each for each in _listed(new.get(name)) if each not in _listed(old.get(name))]
            what = name.replace("_", " ")
            deed = (
                f"set the {what} by hand: {_spelt(added)}"
                if added
                else f"put the {what} back to automatic."
            )
            sentence = f"{who(change)} {deed}"
            yield Event(
                change.at,
                who(change),
                "adjusted",
                sentence,
                "",
                name,
                old.get(name),
                new.get(name),
            )


def _handovers(sheet: Worksheet) -> Iterator[Event]:
    changes = _changes(sheet).filter(table=Worksheet._meta.db_table, action="UPDATE")
    for change in changes:
        if "given_to_id" in change.before | change.after:
            person = User.objects.filter(pk=change.after.get("given_to_id")).first() or "nobody"
            yield Event(
                change.at, who(change), "given", f"{who(change)} gave the sheet to {person}."
            )


def _listed(judgements: Any) -> list[dict[str, Any]]:
    return judgements if isinstance(judgements, list) else [judgements] if judgements else []


def _spelt(judgements: list[dict[str, Any]]) -> str:
    return " ".join(
        ", ".join(
            f"{key.replace('_', ' ')} = {value}"
            for key, value in sorted(each.items())
            if key not in ("row", "reason")
        )
        + f". Reason: {each.get('reason', 'none given')}"
        for each in judgements
    )


def _steps(sheet: Worksheet) -> Iterator[Event]:
    for step in sheet.transitions.select_related("by"):
        ending = f": {step.reason}" if step.reason else "."
        sentence = f"{step.by} {step.get_action_display()} the sheet{ending}"
        yield Event(step.at, step.by.name, step.action, sentence)
