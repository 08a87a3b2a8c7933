from collections.abc import Mapping, Sequence
from typing import Any

from labsite.is2720 import shrinkage
from labsite.is2720.cross_checks import Facts
from labsite.is2720.schema import Document
from labsite.is2720.shrinkage.calculation import DETERMINATIONS_NEEDED
from labsite.is2720.units import Units
from labsite.worksheets.blocks.specific_gravity import assumed_gravity, gravity_statement
from labsite.worksheets.method import Method, Result, Worked
from labsite.worksheets.method.proforma import Block

from .models import Determination, Header
from .proforma import is_undisturbed, proforma


class Shrinkage(Method):
    key = "shrinkage"
    title = "Shrinkage"
    standard = "IS 2720 (Part 6):1972"
    document = shrinkage.Shrinkage
    calculate = staticmethod(shrinkage.calculate)
    tables = {"": Header, "determinations": Determination}

    def starter(self, units: Units) -> Document:
        return {"determinations": [{}] * DETERMINATIONS_NEEDED}

    def blank(self, units: Units) -> Document:
        return {"determinations": [{}] * (DETERMINATIONS_NEEDED + 1)}  # one to repeat

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return proforma(document)

    def heading(self, document: Document) -> tuple[str, str]:
        soil = "undisturbed" if is_undisturbed(document) else "remoulded"
        return f"Shrinkage factors of {soil} soil", self.standard

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        found = [
            Result("Shrinkage limit", reported.get("shrinkage_limit_pct"), "%", "ws"),
            Result("Shrinkage ratio", reported.get("shrinkage_ratio")),
        ]
        optional = {
            "volumetric_shrinkage_pct": "Volumetric shrinkage",
            "shrinkage_index_pct": "Shrinkage index",
            "shrinkage_index_from_ip_pct": "Ip − ws (clause 7.3)",
        }
        return found + [
            Result(label, reported[key], "%")
            for key, label in optional.items()
            if reported.get(key)
        ]

    def statements(self, worked: Worked) -> list[str]:
        document, values = worked.document, worked.values
        found = gravity_statement(document)
        if not is_undisturbed(document) and (numbers := _limits_from_gravity(worked)):
            found.append(
                f"With no wet weighing, ws is (1/R − 1/G) × 100 (note to 7.2) in determination "
                f"{', '.join(numbers)}."
            )
        if values["volumetric_shrinkage_pct"] is not None:
            given = document.get("given_water_content_pct")
            start = f"a water content of {given} %" if given else "each pat's own water content"
            found.append(f"The volumetric shrinkage is from {start}.")
        if values["shrinkage_index_pct"] is not None:
            found.append("The shrinkage index is wP − ws, as clause 2.1.1 defines it.")
        return [" ".join(found)] if found else []

    def facts(self, worked: Worked) -> Facts:
        return Facts(
            assumed_gravity=assumed_gravity(worked.document),
            shrinkage_limit_pct=worked.values["shrinkage_limit_pct"],
        )


def _limits_from_gravity(worked: Worked) -> list[str]:
    return [
        str(number)
        for number, (_, values) in enumerate(worked.rows("determinations"), 1)
        if values["limit_is_from_gravity"] and values["shrinkage_limit_pct"] is not None
    ]


METHOD = Shrinkage()
