from collections.abc import Mapping, Sequence
from typing import Any

from labsite.is2720 import consolidation
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA, Units
from labsite.worksheets.method import BALANCE, OVEN, Method, Result, Slot
from labsite.worksheets.models import Can
from labsite.worksheets.proforma import Block

from . import schedule
from .models import Header, Reading, Stage
from .proforma import proforma, typed_unit

BLANK_STAGES = 12


class Consolidation(Method):
    key = "consolidation"
    title = "Consolidation"
    standard = "IS 2720 (Part 15):1986"
    document = consolidation.Consolidation
    calculate = staticmethod(consolidation.calculate)
    tables = {"": Header, "stages": Stage, "readings": Reading, "cans": Can}
    equipment = (
        Slot(
            "ring",
            "Ring",
            "ring",
            {"diameter_mm": "diameter_mm", "height_mm": "height_mm", "ring_g": "mass_g"},
        ),
        Slot("dial", "Dial gauge", "dial", {"dial_least_count_mm": "least_count_mm"}),
        BALANCE,
        OVEN,
    )

    def starter(self, units: Units) -> Document:
        return {"cans": [{}], **schedule.planned_test(units)}

    def blank(self, units: Units) -> Document:
        """Pressures are left to be written in, as the sheet's unit may not be the project's."""
        return {"cans": [{}, {}], "stages": [schedule.stage(schedule.DOUBLING)] * BLANK_STAGES}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return proforma(typed_unit(document), units)

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        yielded = "preconsolidation_kpa" if units.stress == KPA else "preconsolidation_kgf_cm2"
        return [
            Result("Compression index", reported.get("compression_index"), symbol="Cc"),
            Result("Preconsolidation pressure", reported.get(yielded), units.stress.label, "σp"),
            Result("Initial void ratio", reported.get("initial_void_ratio"), symbol="e0"),
            Result("Swelling index", reported.get("swelling_index")),
        ]


METHOD = Consolidation()
