from collections.abc import Mapping, Sequence
from typing import Any

from labsite.is2720 import gravity
from labsite.is2720.cross_checks import Facts
from labsite.is2720.outcome import Outcome
from labsite.is2720.rounding import round_to
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.worksheets.method import Method, Result, Worked
from labsite.worksheets.method.proforma import Block

from .models import Determination, Header
from .proforma import in_water, proforma


class Gravity(Method):
    key = "gravity"
    title = "Specific gravity"
    standard = "IS 2720 (Part 3/Sec 1):1980"
    document = gravity.Gravity
    calculate = staticmethod(gravity.calculate)
    tables = {"": Header, "determinations": Determination}

    def starter(self, units: Units) -> Document:
        return {"determinations": [{}] * gravity.DETERMINATIONS_NEEDED}

    def blank(self, units: Units) -> Document:
        return {"determinations": [{}] * 4}  # with room to repeat the test

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return proforma(document)

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        return [Result("Specific gravity at 27 °C", reported.get("specific_gravity"), symbol="G")]

    def statements(self, worked: Worked) -> list[str]:
        document, values = worked.document, worked.values
        liquid = document.get("liquid", "water")
        if not in_water(document) and values["liquid_specific_gravity"]:
            liquid += f" of specific gravity {document['liquid_specific_gravity']}"
        if values["temperature_factor"]:
            liquid += f" at {document['temperature_c']} °C, and corrected to 27 °C"
        found = [f"Tested by density bottle in {liquid}."]
        if document.get("dried_at_low_temperature"):
            found.append("The soil was dried at 80 °C or less.")
        if values["spread"] is not None:
            found.append(
                "The result is the mean of determinations that differ by "
                f"{round_to(values['spread'], '0.0001')}; {gravity.GREATEST_SPREAD} is allowed."
            )
        return found

    def lends(self, outcome: Outcome) -> Mapping[str, str | None]:
        return {"specific_gravity": outcome["reported"]["specific_gravity"]}

    def facts(self, worked: Worked) -> Facts:
        return Facts(measured_gravity=worked.values["specific_gravity"])


METHOD = Gravity()
