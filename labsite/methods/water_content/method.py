from collections.abc import Mapping, Sequence
from typing import Any

from labsite.is2720 import water_content
from labsite.is2720.cross_checks import Facts
from labsite.is2720.outcome import Outcome
from labsite.is2720.rounding import reported_to
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.worksheets.method import Method, Result, Worked
from labsite.worksheets.method.proforma import Block
from labsite.worksheets.models import Can

from .models import Header
from .proforma import PROFORMA


class WaterContent(Method):
    key = "water_content"
    title = "Water content"
    standard = "IS 2720 (Part 2)"
    document = water_content.WaterContent
    calculate = staticmethod(water_content.calculate)
    tables = {"": Header, "cans": Can}

    def starter(self, units: Units) -> Document:
        return {"cans": [{}] * 2}

    def blank(self, units: Units) -> Document:
        return {"cans": [{}] * 4}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return PROFORMA

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        return [Result("Water content", reported.get("water_content_pct"), "%", "w")]

    def statements(self, worked: Worked) -> list[str]:
        if worked.values["water_content_pct"] is None:
            return []
        weighed = sum(
            own["water_content_pct"] is not None and "discarded" not in can
            for can, own in worked.rows("cans")
        )
        if not weighed:
            return ["The water content was entered as a known value, without its weighings."]
        source = f"the mean of {weighed} cans" if weighed > 1 else "from one can"
        return [
            f"Oven-drying method. The result is {source}, in per cent of the dry mass, "
            "to two significant figures."
        ]

    def lends(self, outcome: Outcome) -> Mapping[str, str | None]:
        # Two figures are too coarse to calculate from.
        return {"water_content_pct": reported_to(outcome["values"]["water_content_pct"], "0.1")}

    def facts(self, worked: Worked) -> Facts:
        return Facts(natural_water_content_pct=worked.values["water_content_pct"])


METHOD = WaterContent()
