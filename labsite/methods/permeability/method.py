from collections.abc import Mapping, Sequence
from typing import Any

from labsite.is2720 import permeability
from labsite.is2720.cross_checks import Facts
from labsite.is2720.schema import Document
from labsite.is2720.symbols import with_power
from labsite.is2720.units import SI, Units
from labsite.worksheets.blocks.specific_gravity import assumed_gravity, gravity_statement
from labsite.worksheets.method import BALANCE, OVEN, Group, Method, Result, Slot, Worked
from labsite.worksheets.method.proforma import Block
from labsite.worksheets.models import Can

from .models import Header, Run
from .proforma import blocks, is_constant, speed_unit

SIZE = {"length_mm": "length_mm", "diameter_mm": "diameter_mm"}


class Permeability(Method):
    key = "permeability"
    title = "Permeability"
    standard = "IS 2720 (Part 17):1986"
    group = Group.EARTHWORKS
    document = permeability.Permeability
    calculate = staticmethod(permeability.calculate)
    tables = {"": Header, "runs": Run, "cans": Can}
    equipment = (Slot("permeameter", "Permeameter", "permeameter", SIZE), BALANCE, OVEN)

    def starter(self, units: Units) -> Document:
        return {"cans": [{}], "runs": [{}] * 3}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return blocks(document, units)

    def heading(self, document: Document) -> tuple[str, str]:
        head = "constant" if is_constant(document) else "falling"
        return f"Permeability by {head} head", self.standard

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        k = reported.get("permeability_m_s" if units == SI else "permeability_cm_s")
        return [
            Result("Permeability at 27 °C", k and with_power(k), speed_unit(units).label, "k"),
            Result("Dry density", reported.get("dry_density_g_ml"), "g/ml"),
            Result("Void ratio", reported.get("void_ratio")),
        ]

    def statements(self, worked: Worked) -> list[str]:
        return [
            "Each run is brought to 27 °C by the viscosity of water, and the result is their mean.",
            *gravity_statement(worked.document),
        ]

    def facts(self, worked: Worked) -> Facts:
        return Facts(assumed_gravity=assumed_gravity(worked.document))


METHOD = Permeability()
