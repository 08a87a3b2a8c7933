from collections.abc import Mapping, Sequence
from typing import Any

from labsite.figures.plots import Plot
from labsite.is2720 import compaction
from labsite.is2720.cross_checks import Facts
from labsite.is2720.numbers import number_or_none
from labsite.is2720.outcome import Outcome
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.projects.models import Sample
from labsite.worksheets.blocks.specific_gravity import assumed_gravity, gravity_statement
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
from labsite.worksheets.method.proforma import Block, Typed
from labsite.worksheets.models import Can

from . import figures
from .models import Header, Point
from .proforma import NEW_POINT, PROFORMA

LARGE_MOULD_FROM_ML = 1600  # between the 1000 ml and the 2250 ml moulds


class Compaction(Method):
    key = "compaction"
    title = "Compaction"
    standard = "IS 2720 (Part 7):1980"
    group = Group.EARTHWORKS
    document = compaction.Compaction
    calculate = staticmethod(compaction.calculate)
    tables = {"": Header, "points": Point, "cans": Can}
    equipment = (
        Slot("mould", "Mould", "mould", {"mould_volume_ml": "volume_ml", "mould_g": "mass_g"}),
        BALANCE,
        OVEN,
    )

    def starter(self, units: Units) -> Document:
        return {"points": [NEW_POINT] * 5}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return PROFORMA

    def heading(self, document: Document) -> tuple[str, str]:
        if is_heavy(document):
            return "Heavy compaction", "IS 2720 (Part 8):1983"
        return "Light compaction", self.standard

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        span = [reported.get("range_95_from_pct"), reported.get("range_95_to_pct")]
        ends = [f"{end}\u00a0%" if number_or_none(end) is not None else end for end in span if end]
        found = [
            Result("Maximum dry density", reported.get("max_dry_density_g_ml"), "g/ml", "MDD"),
            Result(
                "Optimum moisture content", reported.get("optimum_water_content_pct"), "%", "OMC"
            ),
            Result("Water content for 95 % of the maximum", " to ".join(ends) or None),
        ]
        if stone := reported.get("stone_retained_pct"):
            found.append(Result("Stone retained", stone, "%"))
        return found

    def summary(self, worked: Worked) -> list[Result]:
        effort = "Heavy" if is_heavy(worked.document) else "Light"
        return [Result("Compactive effort", effort, symbol="Effort"), *super().summary(worked)]

    def statements(self, worked: Worked) -> list[str]:
        document, reported = worked.document, worked.outcome["reported"]
        volume = number_or_none(document.get("mould_volume_ml", ""))
        large = volume is not None and volume >= LARGE_MOULD_FROM_ML
        mass, drop, layers = ("4.9", 450, "five") if is_heavy(document) else ("2.6", 310, "three")
        separate = document.get("procedure", "").lower() == "separate"
        found = [
            f"{mass} kg rammer method: {layers} layers, each given {55 if large else 25} blows from "
            f"{drop} mm, on {'separate samples' if separate else 'a single sample'} passing the "
            f"{'37.5' if large else '19'} mm sieve"
            + (f", in a mould of {volume} ml." if volume else "."),
            *gravity_statement(document),
        ]
        if worked.values["optimum_set_by_hand"]:
            density = reported["calculated_max_dry_density_g_ml"]
            water = reported["calculated_optimum_water_content_pct"]
            top = f"has its top at {density} g/ml and {water} %" if density else "has no top"
            found.append(f"The calculated curve {top}.")
        return found

    def figures(self, worked: Worked) -> list[Plot]:
        plot = figures.curve_plot(worked)
        return [plot] if plot else []

    def constructions(self, worked: Worked) -> list[Construction]:
        keys = ("max_dry_density_g_ml", "optimum_water_content_pct")
        return [
            Construction(
                "optimum",
                "The optimum",
                [
                    Typed(keys[0], "Maximum dry density", "g/ml"),
                    Typed(keys[1], "Optimum moisture content", "%"),
                ],
                figure="curve",
                hint="Pick a point on the curve, or type both values.",
                automatic={key: worked.outcome["reported"][f"calculated_{key}"] for key in keys},
            )
        ]

    def lends(self, outcome: Outcome) -> Mapping[str, str | None]:
        keys = ("max_dry_density_g_ml", "optimum_water_content_pct")
        return {key: outcome["reported"].get(key) for key in keys}

    def facts(self, worked: Worked) -> Facts:
        return Facts(
            assumed_gravity=assumed_gravity(worked.document),
            compacted=figures.measured(worked.values),
        )

    def overlay(self, sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
        return figures.overlay(sheets)


def is_heavy(document: Document) -> bool:
    return bool(document.get("effort", "").lower() == "heavy")


METHOD = Compaction()
