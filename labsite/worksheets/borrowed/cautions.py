"""Cautions that depend on things outside a sheet, and so are worked out when it is looked at."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.projects.models import Sample

from ..documents.places import Place, address, places
from ..documents.storage import load
from ..method.proforma import typed_lines
from ..models import EquipmentUse, State, Worksheet
from . import apparatus, loans

TARE_ALLOWANCE_G = 0.05  # cans lose a little with scrubbing


def cautions(sheet: Worksheet, document: Document) -> list[dict[str, Any]]:
    return [] if sheet.state == State.VOID else cautions_among({sheet: document})[sheet]


def cautions_among(
    documents: Mapping[Worksheet, Document],
) -> dict[Worksheet, list[dict[str, Any]]]:
    """Likewise for many sheets, in no more queries."""
    outdated, uses = loans.outdated_among(documents), apparatus.uses_among(documents)
    return {
        sheet: [*outdated.get(sheet, ()), *_against_the_register(sheet, document, uses[sheet.pk])]
        for sheet, document in documents.items()
    }


def resting_on_old_values(sample: Sample) -> list[dict[str, Any]]:
    """For each sheet that borrowed a value which has since changed, a caution that names it."""
    borrowers = sample.sheets.exclude(state=State.VOID).exclude(sources={}).order_by("pk")
    return [
        caution | {"row": f"{sheet} ({sheet.state})"}
        for sheet in borrowers
        for caution in loans.outdated(sheet, load(sheet))
    ]


def _against_the_register(
    sheet: Worksheet, document: Document, uses: Iterable[EquipmentUse]
) -> Iterator[dict[str, Any]]:
    """Cells that say something else than the calibration that the sheet names."""
    lines = typed_lines(sheet.method.proforma(document, sheet.project.units))
    slots = {slot.name: slot for slot in sheet.method.equipment}
    rows = [place for place in places(document) if "discarded" not in place.row]
    for use in uses:
        item, constants = use.calibration.item, use.calibration.constants
        cells: list[tuple[Place, str, str, float]] = []
        if use.slot in slots:
            cells = [(rows[0], key, name, 0) for key, name in slots[use.slot].fills.items()]
        cells += [
            (place, line.tare.key, "mass_g", TARE_ALLOWANCE_G)
            for (series, key), line in lines.items()
            if line.tare and line.tare.kind == item.kind
            for place in rows
            if place.series == series and place.row.get(key, "").lower() == item.number.lower()
        ]
        for place, key, name, allowance in cells:
            typed, registered = (
                number_or_none(text) for text in (place.row.get(key, ""), constants.get(name, ""))
            )
            if typed is not None and registered is not None and abs(typed - registered) > allowance:
                label = lines[place.series, key].label if (place.series, key) in lines else key
                yield {
                    "code": "differs-from-register",
                    "level": "caution",
                    "row": place.name,
                    "message": f"“{label}” is {typed}, but the register has {registered} "
                    f"for {item}.",
                    "cell": address(place.uid, key),
                    "offers": [],
                }
