from collections.abc import Mapping, Sequence
from typing import Any

from labsite.figures.plots import Plot
from labsite.is2720 import atterberg
from labsite.is2720.atterberg.calculation import NON_PLASTIC, THREADS_NEEDED, TRIALS_NEEDED
from labsite.is2720.cross_checks import Facts
from labsite.is2720.outcome import Outcome
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.projects.models import Sample
from labsite.worksheets.method import Method, Result, Values, Worked
from labsite.worksheets.method.proforma import Block
from labsite.worksheets.models import Can

from .chart import project_chart, sample_chart
from .flow_curve import flow_curve
from .models import Header, Thread, Trial
from .proforma import NEW_ROW, by_cone, proforma

INDICES = {
    "flow_index": "Flow index",
    "toughness_index": "Toughness index",
    "liquidity_index": "Liquidity index",
    "consistency_index": "Consistency index",
}


class Atterberg(Method):
    key = "atterberg"
    title = "Liquid and plastic limits"
    standard = "IS 2720 (Part 5)"
    document = atterberg.Atterberg
    calculate = staticmethod(atterberg.calculate)
    main_figure = "chart"
    tables = {"": Header, "trials": Trial, "threads": Thread, "cans": Can}
    overlay_most = 1000

    def starter(self, units: Units) -> Document:
        return {"trials": [NEW_ROW] * TRIALS_NEEDED, "threads": [NEW_ROW] * THREADS_NEEDED}

    def blank(self, units: Units) -> Document:
        return {"trials": [NEW_ROW] * 5, "threads": [NEW_ROW] * 5}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return proforma(document)

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        def limit(label: str, key: str, symbol: str) -> Result:
            text = reported.get(key)
            return Result(label, text, "" if text == NON_PLASTIC else "%", symbol)

        return [
            limit("Liquid limit", "liquid_limit_pct", "wL"),
            limit("Plastic limit", "plastic_limit_pct", "wP"),
            limit("Plasticity index", "plasticity_index_pct", "Ip"),
            *(Result(label, reported[key]) for key, label in INDICES.items() if reported.get(key)),
            Result("Group on the chart", reported.get("chart_group")),
        ]

    def statements(self, worked: Worked) -> list[str]:
        found = []
        if worked.values["liquid_limit_pct"] is not None:
            found.append(_how_found(worked.document))
        if worked.document.get("non_plastic"):
            found.append("NP: the soil is non-plastic.")
        if worked.values["chart_group"]:
            found.append("The group is from the chart of IS 1498, for an inorganic soil.")
        return [" ".join(found)] if found else []

    def figures(self, worked: Worked) -> list[Plot]:
        plots = (flow_curve(worked), sample_chart(worked.values))
        return [plot for plot in plots if plot]

    def lends(self, outcome: Outcome) -> Mapping[str, str | None]:
        keys, reported = ("plastic_limit_pct", "plasticity_index_pct"), outcome["reported"]
        return {key: reported[key] for key in keys if reported[key] != NON_PLASTIC}

    def index_properties(self, reported: Mapping[str, Any]) -> Mapping[str, str]:
        keys = ("liquid_limit_pct", "plasticity_index_pct", "oven_dried_liquid_limit_pct")
        found = {key: reported[key] for key in keys if reported.get(key) not in (None, NON_PLASTIC)}
        if reported.get("plasticity_index_pct") == NON_PLASTIC:
            found["non_plastic"] = "true"
        return found

    def facts(self, worked: Worked) -> Facts:
        return Facts(plastic_limit_pct=worked.values["plastic_limit_pct"])

    def overlay(self, sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
        return project_chart(sheets)


def _how_found(document: Document) -> str:
    cone = by_cone(document)
    if document.get("one_point"):
        share = "0.65 + 0.0175 × penetration" if cone else "1.3215 − 0.23 log₁₀ drops"
        return f"The liquid limit is by the one-point method: the trials' mean of w / ({share})."
    where = "20 mm of cone penetration" if cone else "25 drops"
    return f"The liquid limit is read at {where} on the least-squares line."


METHOD = Atterberg()
