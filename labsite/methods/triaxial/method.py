from collections.abc import Mapping, Sequence
from typing import Any

from labsite.figures.plots import Point
from labsite.is2720 import triaxial
from labsite.is2720.schema import Document
from labsite.is2720.units import KGF_CM2, KPA, Units
from labsite.worksheets.blocks.cylinder.method import CylinderMethod
from labsite.worksheets.blocks.stresses import envelope_label, stress_line, stress_result
from labsite.worksheets.method import Result, Worked
from labsite.worksheets.method.proforma import Block, Typed
from labsite.worksheets.models import Can

from .models import CertificatePoint, Header, Reading, Specimen

PRESSURE_UNIT = Typed(
    "pressure_unit", "Unit of pressure", choices={"kgf/cm2": KGF_CM2.label}, setup=True
)
ENVELOPES = {
    "least-squares": "c and φ are in total stress, from the least-squares line of deviator stress on σ3.",
    "through-origin": "The best envelope has a negative intercept, so it is refitted with c = 0.",
    "level": "Strength falls as σ3 rises, so φ is taken as 0 and c as half the mean deviator stress.",
    None: "c and φ need failures under two cell pressures.",
}


class TriaxialCompression(CylinderMethod):
    key = "triaxial"
    title = "Triaxial UU"
    standard = "IS 2720 (Part 11)"
    document = triaxial.Triaxial
    calculate = staticmethod(triaxial.calculate)
    main_figure = "circles"
    stress_name = "Deviator stress"
    tables = {
        "": Header,
        "cans": Can,
        "proving_ring_table": CertificatePoint,
        "readings": Reading,
        "specimens": Specimen,
    }

    def starter(self, units: Units) -> Document:
        return super().starter(units) | {
            "pressure_unit": "kPa" if units.stress == KPA else "kgf/cm2"
        }

    def heading(self, document: Document) -> tuple[str, str]:
        return "Unconsolidated undrained triaxial", self.standard

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        unit = KPA if document.get("pressure_unit", "").lower() == "kpa" else KGF_CM2
        each = [
            Typed("cell_pressure", "Cell pressure, σ3", unit.label),
            Typed("membrane_correction", "Membrane correction", unit.label, aside=True),
        ]
        deviator = stress_line("failure_stress_kgf_cm2", "Deviator stress at failure", units)
        return self.blocks(
            document, units, set_up=[PRESSURE_UNIT], each=each, at_failure=[deviator]
        )

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        return [
            stress_result("Cohesion intercept", "c", reported, "cohesion", units),
            Result("Angle of shearing resistance", reported.get("friction_angle_deg"), "°", "φ"),
            stress_result(
                "Undrained shear strength", "cu", reported, "undrained_shear_strength", units
            ),
        ]

    def summary(self, worked: Worked) -> list[Result]:
        envelope = [each for each in super().summary(worked) if each.text]
        return [Result("Shear test", "Triaxial UU", symbol="Shear test"), *envelope[:2]]

    def statements(self, worked: Worked) -> list[str]:
        values = worked.values
        said = [
            "The specimens were neither consolidated nor drained.",
            ENVELOPES[values["envelope_rule"]],
        ]
        if values["undrained_shear_strength_kgf_cm2"] is not None:
            said.append("cu is half the mean deviator stress at failure.")
        elif values["envelope_rule"]:
            said.append("With φ over 5°, the soil has no single cu.")
        if any("membrane_correction" in row for row, _ in worked.rows("specimens")):
            said.append("The membrane correction is taken off at failure, not from the curves.")
        return [" ".join(said), *super().statements(worked)]

    def envelope(self, worked: Worked) -> tuple[list[Point], str]:
        line = worked.values["envelope_line"]
        return (line, envelope_label(worked)) if line else super().envelope(worked)


METHOD = TriaxialCompression()
