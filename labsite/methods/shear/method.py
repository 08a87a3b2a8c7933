from collections.abc import Mapping, Sequence
from typing import Any

from labsite.figures.plots import Plot
from labsite.is2720 import shear
from labsite.is2720.schema import Document
from labsite.is2720.shear.review import BOX_SIDE_MM, LOADS_NEEDED, RATE_MM_MIN
from labsite.is2720.units import Units
from labsite.projects.models import Sample
from labsite.worksheets.blocks.proving_ring import DIAL, PROVING_RING, RingMethod
from labsite.worksheets.blocks.stresses import stress_result
from labsite.worksheets.method import (
    BALANCE,
    OVEN,
    Construction,
    Group,
    Result,
    Slot,
    Values,
    Worked,
)
from labsite.worksheets.method.proforma import Block
from labsite.worksheets.models import Can

from . import figures
from .boxes import SMALL_BOX, SMALL_BOX_STANDARD, is_small
from .constructions import constructions
from .models import CertificatePoint, Header, Reading, Specimen
from .proforma import NEW_SPECIMEN, blocks
from .statements import statements

BOX = Slot(
    "box",
    "Shear box",
    "box",
    {"length_mm": "length_mm", "width_mm": "width_mm", "thickness_mm": "depth_mm"},
)
BLANK_LINES = 25


class DirectShear(RingMethod):
    key = "shear"
    title = "Direct shear"
    standard = "IS 2720 (Part 39/Sec 1):1977"
    group = Group.STRENGTH
    document = shear.Shear
    calculate = staticmethod(shear.calculate)
    tables = {
        "": Header,
        "proving_ring_table": CertificatePoint,
        "specimens": Specimen,
        "cans": Can,
        "shear_zone_cans": Can,
        "readings": Reading,
    }
    main_figure = "envelope"
    equipment = (BOX, PROVING_RING, DIAL, BALANCE, OVEN)
    variants = (SMALL_BOX,)

    def starter(self, units: Units) -> Document:
        return {
            "force_unit": units.force.label,
            "rate_mm_min": str(RATE_MM_MIN),
            "length_mm": str(BOX_SIDE_MM),
            "width_mm": str(BOX_SIDE_MM),
            "specimens": [NEW_SPECIMEN] * LOADS_NEEDED,
        }

    def blank(self, units: Units) -> Document:
        specimen: Document = NEW_SPECIMEN | {"readings": [{}] * BLANK_LINES}
        return self.starter(units) | {"specimens": [specimen] * LOADS_NEEDED}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return blocks(document, units)

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        return [
            stress_result("Cohesion intercept", "c", reported, "cohesion", units),
            Result("Angle of shearing resistance", reported.get("friction_angle_deg"), "°", "φ"),
        ]

    def summary(self, worked: Worked) -> list[Result]:
        box = "Small box" if is_small(worked.document) else "Large box"
        return [Result("Shear test", box, symbol="Shear test"), *super().summary(worked)]

    def heading(self, document: Document) -> tuple[str, str]:
        if is_small(document):
            return "Direct shear, small box", SMALL_BOX_STANDARD
        return super().heading(document)

    def statements(self, worked: Worked) -> list[str]:
        return statements(worked)

    def figures(self, worked: Worked) -> list[Plot]:
        plots = (figures.stress_plot, figures.envelope_plot, figures.dilation_plot)
        return [plot for draw in plots if (plot := draw(worked))]

    def constructions(self, worked: Worked) -> list[Construction]:
        return constructions(worked)

    def overlay(self, sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
        return figures.overlay(sheets, units)


METHOD = DirectShear()
