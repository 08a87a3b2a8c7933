from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from labsite.figures.plots import Plot
from labsite.is2720 import consolidation
from labsite.is2720.cross_checks import Facts
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.projects.models import Sample
from labsite.worksheets.blocks.dials import dial_unit
from labsite.worksheets.blocks.specific_gravity import assumed_gravity
from labsite.worksheets.method import (
    BALANCE,
    OVEN,
    Construction,
    Group,
    Method,
    Result,
    Slot,
    Values,
    Worked,
)
from labsite.worksheets.method.proforma import Block
from labsite.worksheets.models import Can

from . import pressure_plots, schedule
from .constructions import constructions
from .models import Header, Reading, Stage
from .proforma import proforma, typed_unit
from .statements import statements
from .time_plots import increments, log_time_plot, root_time_plot

BLANK_STAGES = 12
LONGEST_MIN = 10**8  # beyond any test, and within what a date can hold


class Consolidation(Method):
    key = "consolidation"
    title = "Consolidation"
    standard = "IS 2720 (Part 15):1986"
    group = Group.CONSOLIDATION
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
    script = "consolidation/sheet.js"
    pages = {"Loading frames": "frames"}

    def starter(self, units: Units) -> Document:
        return {"cans": [{}], **schedule.planned_test(units)}

    def blank(self, units: Units) -> Document:
        return {"cans": [{}, {}], "stages": [schedule.stage(schedule.DOUBLING)] * BLANK_STAGES}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return proforma(typed_unit(document), units, dial_unit(document))

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        yielded = pressure_plots.reported_pressure(reported, "preconsolidation", units)
        swelling = pressure_plots.reported_pressure(reported, "swelling_pressure", units)
        return [
            Result("Compression index", reported.get("compression_index"), symbol="Cc"),
            Result("Preconsolidation pressure", yielded, units.stress.label, "σ′p"),
            Result("Initial void ratio", reported.get("initial_void_ratio"), symbol="e0"),
            Result("Swelling index, Cs", reported.get("swelling_index")),
            *([Result("Swelling pressure", swelling, units.stress.label)] if swelling else []),
        ]

    def statements(self, worked: Worked) -> list[str]:
        return list(statements(worked))

    def least_duration(self, worked: Worked) -> timedelta:
        """One load follows another, and a discarded stage took its time too."""
        minutes = sum(stage["duration_min"] or 0 for stage in worked.values["stages"])
        return timedelta(minutes=min(minutes, LONGEST_MIN))

    def figures(self, worked: Worked) -> list[Plot]:
        drawers = (root_time_plot, log_time_plot)
        on_time = (draw(increment) for increment in increments(worked) for draw in drawers)
        return [*pressure_plots.plots(worked), *on_time]

    def constructions(self, worked: Worked) -> list[Construction]:
        return constructions(worked)

    def facts(self, worked: Worked) -> Facts:
        """Until W4 is weighed, the specimen's water content is only that of its trimmings."""
        own, trimmings = (worked.values[f"{each}water_content_pct"] for each in ("initial_", ""))
        return Facts(
            assumed_gravity=assumed_gravity(worked.document),
            natural_water_content_pct=trimmings if own is None else own,
            bulk_density_g_ml=worked.values["initial_bulk_density_g_ml"],
        )

    def overlay(self, sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
        return pressure_plots.overlay(sheets, units)


METHOD = Consolidation()
