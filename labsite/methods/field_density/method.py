from collections.abc import Mapping, Sequence
from typing import Any

from labsite.is2720 import field_density
from labsite.is2720.rounding import round_to
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.worksheets.method import BALANCE, OVEN, Group, Method, Reminder, Result, Slot, Worked
from labsite.worksheets.method.proforma import Block
from labsite.worksheets.models import Can

from .models import Calibration, Header, Hole
from .proforma import NEW_HOLE, blocks, is_core
from .services import stretches_in_hand

HOLES_ON_PAPER = 6


class FieldDensity(Method):
    key = "field_density"
    title = "Field density"
    standard = "IS 2720 (Part 28):1974"
    group = Group.EARTHWORKS
    document = field_density.FieldDensity
    calculate = staticmethod(field_density.calculate)
    tables = {"": Header, "calibrations": Calibration, "holes": Hole, "cans": Can}
    equipment = (
        Slot("cylinder", "Pouring cylinder", "pourer", {"cone_sand_g": "cone_sand_g"}),
        Slot("cutter", "Core cutter", "cutter", {"cutter_volume_ml": "volume_ml"}),
        BALANCE,
        OVEN,
    )
    lenders = ("compaction",)
    script = "field_density/sheet.js"
    project_pages = {"Earthworks": "earthworks"}

    def starter(self, units: Units) -> Document:
        return {"holes": [NEW_HOLE] * 3}

    def blank(self, units: Units) -> Document:
        return {"calibrations": [{}] * 3, "holes": [NEW_HOLE] * HOLES_ON_PAPER}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return blocks(document)

    def heading(self, document: Document) -> tuple[str, str]:
        if is_core(document):
            return "Field density by core cutter", "IS 2720 (Part 29):1975"
        return "Field density by sand replacement", self.standard

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        characteristic = reported.get("characteristic_compaction_pct")
        return [
            Result("Characteristic compaction", characteristic, "%", "RC"),
            Result("Mean compaction", reported.get("compaction_pct"), "%"),
            Result("Least compaction", reported.get("least_compaction_pct"), "%"),
            Result("Mean dry density", reported.get("dry_density_g_ml"), "g/ml", "γd"),
        ]

    def statements(self, worked: Worked) -> list[str]:
        document, values, found = worked.document, worked.values, []
        if values["compaction_pct"] is not None:
            source = document.get("max_dry_density_g_ml_source", "as typed on this sheet")
            found += [
                f"Compaction is in per cent of {document['max_dry_density_g_ml']} g/ml, {source}.",
                "The characteristic compaction of n holes is their mean, less (1.65 − 1.65 / √n) "
                "standard deviations.",
            ]
        if any(each["sand_density_g_ml"] for each in values["calibrations"]) and (
            sand := values["sand_density_g_ml"]
        ):
            found.append(f"The sand's density is {round_to(sand, '0.001')} g/ml, by calibration.")
        return found

    def on_home(self) -> Mapping[str, Sequence[Reminder]]:
        return {"Field density": stretches_in_hand()}


METHOD = FieldDensity()
