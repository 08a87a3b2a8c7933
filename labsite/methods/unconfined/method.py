from collections.abc import Mapping, Sequence
from typing import Any

from labsite.is2720 import unconfined
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.worksheets.blocks.cylinder.method import CylinderMethod
from labsite.worksheets.blocks.stresses import stress_line, stress_result
from labsite.worksheets.method import Result, Worked
from labsite.worksheets.method.proforma import Block, Typed
from labsite.worksheets.models import Can

from . import models


class UnconfinedCompression(CylinderMethod):
    key = "unconfined"
    title = "Unconfined compression"
    standard = "IS 2720 (Part 10)"
    document = unconfined.Unconfined
    calculate = staticmethod(unconfined.calculate)
    stress_name = "Stress"
    tables = {
        "": models.Header,
        "specimens": models.Specimen,
        "readings": models.Reading,
        "cans": Can,
        "proving_ring_table": models.CertificatePoint,
    }

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        strength = stress_line("failure_stress_kgf_cm2", "Stress at failure, qu", units)
        return self.blocks(
            document,
            units,
            each=[Typed("remoulded", "Remoulded", on_paper=True)],
            at_failure=[strength],
        )

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        sensitivity = reported.get("sensitivity")
        return [
            stress_result(
                "Unconfined compressive strength", "qu", reported, "unconfined_strength", units
            ),
            stress_result(
                "Undrained shear strength", "cu", reported, "undrained_shear_strength", units
            ),
            *([Result("Sensitivity", sensitivity)] if sensitivity else []),
        ]

    def summary(self, worked: Worked) -> list[Result]:
        return super().summary(worked)[:1]  # cu is only its half

    def statements(self, worked: Worked) -> list[str]:
        if worked.values["sensitivity"]:
            basis = "qu is the mean of the undisturbed specimens. Sensitivity is undisturbed over remoulded."
        elif worked.values["remoulded_strength_kgf_cm2"]:
            basis = "qu is the mean of the specimens, which were remoulded."
        else:
            basis = "qu is the mean of the specimens."
        return [f"{basis} cu is half of qu, as for a saturated clay.", *super().statements(worked)]


METHOD = UnconfinedCompression()
