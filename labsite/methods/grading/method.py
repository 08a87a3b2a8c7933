from collections.abc import Mapping, Sequence
from datetime import timedelta
from decimal import Decimal
from typing import Any

from labsite.figures.plots import Plot
from labsite.is2720 import grading
from labsite.is2720.cross_checks import Facts
from labsite.is2720.numbers import number_or_none
from labsite.is2720.rounding import settled
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.projects.models import Sample
from labsite.worksheets.blocks.specific_gravity import assumed_gravity, gravity_statement
from labsite.worksheets.method import BALANCE, OVEN, Method, Result, Slot, Values, Worked
from labsite.worksheets.method.proforma import Block
from labsite.worksheets.models import Can

from . import figures, nests
from .models import Header, Mark, Portion, Reading, Sieve
from .proforma import planned_readings, proforma

LONGEST_MIN = 100 * 24 * 60  # a longer time is a slip

SIEVE_SET = Slot("sieves", "Sieve set", "sieve_set")
HYDROMETER = Slot(
    "hydrometer",
    "Hydrometer",
    "hydrometer",
    {
        "hydrometer_scale": "scale",
        "meniscus_correction": "meniscus_correction",
        "bulb_height_cm": "bulb_height_cm",
        "bulb_volume_ml": "bulb_volume_ml",
    },
)
CYLINDER = Slot(
    "cylinder", "Cylinder", "cylinder", {"cylinder_no": "number", "cylinder_area_cm2": "area_cm2"}
)


class Grading(Method):
    key = "grading"
    title = "Grain size"
    standard = "IS 2720 (Part 4)"
    document = grading.Grading
    calculate = staticmethod(grading.calculate)
    tables = {
        "": Header,
        "portions": Portion,
        "sieves": Sieve,
        "readings": Reading,
        "hydrometer_marks": Mark,
        "cans": Can,
    }
    equipment = (SIEVE_SET, HYDROMETER, CYLINDER, BALANCE, OVEN)
    script = "grading/sheet.js"
    pages = {"Cylinders": "cylinders"}
    takes_band = True

    def starter(self, units: Units) -> Document:
        return {
            "portions": nests.portions_of(nests.USUAL),
            "readings": planned_readings(),
            "hydrometer_marks": [{}, {}],
        }

    def blank(self, units: Units) -> Document:
        starter = self.starter(units)
        portions = [each | {"cans": [{}]} for each in starter["portions"]]
        return starter | {"portions": portions, "cans": [{}]}

    def with_sieves(self, starter: Document, sizes_mm: Sequence[Decimal]) -> Document:
        return nests.for_band(starter, sizes_mm)

    def copy_rows(self, theirs: Document, document: Document) -> None:
        if found := nests.nests_of(theirs):
            nests.lay_out(document, found)

    def fill(self, slot: Slot, constants: Mapping[str, Any], document: Document) -> None:
        super().fill(slot, constants, document)
        if slot is SIEVE_SET:
            nests.lay_out(document, constants["nests"])
        elif slot is HYDROMETER:
            document["hydrometer_marks"] = [dict(mark) for mark in constants["marks"]]

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return proforma(document)

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        cobbles = reported.get("cobbles_pct")
        others = [
            Result("Cobbles", None if cobbles == "0" else cobbles, "%"),
            Result("Coarse sand", reported.get("coarse_sand_pct"), "%"),
            Result("Medium sand", reported.get("medium_sand_pct"), "%"),
            Result("Fine sand", reported.get("fine_sand_pct"), "%"),
            Result("Silt", reported.get("silt_pct"), "%"),
            Result("Clay", reported.get("clay_pct"), "%"),
            *(Result(f"D{n}", reported.get(f"d{n}_mm"), "mm") for n in (10, 30, 60)),
            Result("Uniformity, Cu", reported.get("uniformity_coefficient")),
            Result("Curvature, Cc", reported.get("curvature_coefficient")),
            Result("Off the curve", reported.get("off_the_curve")),
        ]
        return [
            Result("Gravel", reported.get("gravel_pct"), "%", "Gravel"),
            Result("Sand", reported.get("sand_pct"), "%", "Sand"),
            Result("Fines", reported.get("fines_pct"), "%", "Fines"),
            *(result for result in others if result.text),
        ]

    def summary(self, worked: Worked) -> list[Result]:
        reported = worked.outcome["reported"]
        parts = (Result(e, reported.get(f"{e.lower()}_pct"), "%", e) for e in ("Silt", "Clay"))
        return [*super().summary(worked), *parts]

    def statements(self, worked: Worked) -> list[str]:
        found = [
            "The fractions of IS 1498 part at 75 mm, 4.75 mm, 75 µm and 2 µm. The curve is read on "
            "straight lines between its points, and not beyond them."
        ]
        if sieved := _how_sieved(worked):
            found.append(sieved)
        if worked.values["settled"]:
            found += gravity_statement(worked.document)
        return [" ".join(found)]

    def least_duration(self, worked: Worked) -> timedelta:
        times = (
            number_or_none(row.get("elapsed_min", "")) or 0
            for row, values in worked.rows("readings")
            if values["size_mm"]
        )
        return timedelta(minutes=float(min(max(times, default=0), LONGEST_MIN)))

    def figures(self, worked: Worked) -> list[Plot]:
        plot = figures.curve_plot(worked)
        return [plot] if plot else []

    def passing(self, values: Values) -> Mapping[Decimal, float]:
        return {settled(size): passing for size, passing in values.get("sieved", ())}

    def index_properties(self, reported: Mapping[str, Any]) -> Mapping[str, str]:
        keys = (
            "gravel_pct",
            "sand_pct",
            "fines_pct",
            "uniformity_coefficient",
            "curvature_coefficient",
        )
        return {key: reported[key] for key in keys if reported.get(key)}

    def facts(self, worked: Worked) -> Facts:
        return Facts(assumed_gravity=assumed_gravity(worked.document))

    def overlay(self, sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
        return figures.overlay(sheets)


def _how_sieved(worked: Worked) -> str:
    said = [
        f"portion {number} was {'washed, dried and sieved' if 'washed_dry_g' in row else 'sieved'}"
        for number, (row, values) in enumerate(worked.rows("portions"), 1)
        if values["dry_mass_g"] and "discarded" not in row
    ]
    if not said:
        return ""
    scaled = " Each later portion is scaled to what passed the one before." if said[1:] else ""
    return f"{'; '.join(said).capitalize()}.{scaled}"


METHOD = Grading()
