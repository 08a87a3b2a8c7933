from collections import defaultdict
from collections.abc import Sequence
from math import ceil

from labsite.is2720.atterberg import a_line, chart_boundaries
from labsite.is2720.numbers import number_or_none
from labsite.projects.models import Sample
from labsite.worksheets.method import Values, Worked
from labsite.worksheets.plots import Axis, Note, Plot, Point, Trace, points

from .proforma import DROPS, PENETRATION, by_cone

MOST_IN_LEGEND = 9  # as many as there are markers


def flow_curve(worked: Worked) -> Plot | None:
    values, cone = worked.values, by_cone(worked.document)
    taken = points(values["flow_points"])
    if not taken:
        return None
    traces = [
        Trace(taken, "points"),
        Trace(_discarded(worked, (PENETRATION if cone else DROPS).key), "discarded", "Discarded"),
        Trace(points(values["flow_line"]), "curve"),
    ]
    notes = []
    for at, limit in points([(values["liquid_limit_at"], values["liquid_limit_pct"])]):
        corner = ((at, -100.0), (at, limit), (0.01, limit))
        traces += [Trace(((at, limit),), "mark"), Trace(corner, "construction", series=2)]
        label = f"wL = {worked.outcome['reported']['liquid_limit_pct']} %"
        notes.append(Note((at, limit), label, "nw" if cone else "ne"))
    reading = (
        Axis("Penetration, mm", reach=(14, 28))
        if cone
        else Axis("Number of drops", log=True, reach=(12, 42))
    )
    return Plot("flow", "Flow curve", reading, Axis("Water content, %"), (*traces,), (*notes,))


def _discarded(worked: Worked, key: str) -> tuple[Point, ...]:
    return points(
        (float(reading), values["water_content_pct"])
        for trial, values in worked.rows("trials")
        if "discarded" in trial and (reading := number_or_none(trial.get(key, ""))) is not None
    )


def sample_chart(values: Values) -> Plot | None:
    if values["chart_point"] is None:
        return None
    point = points([values["chart_point"]])
    return _chart([Trace(point, "points"), Trace(point, "mark")])


def project_chart(sheets: Sequence[tuple[Sample, Values]]) -> Plot | None:
    """A marker for each sample; with too many for that, for each location; else one for all."""
    charted = [
        (sample, values["chart_point"]) for sample, values in sheets if values["chart_point"]
    ]
    if not charted:
        return None
    groups: dict[str, list[Point]] = defaultdict(list)
    for name_of in (str, lambda sample: sample.location.name, lambda _: f"{len(charted)} tests"):
        groups.clear()
        for sample, point in charted:
            groups[name_of(sample)].append(point)
        if len(groups) <= MOST_IN_LEGEND:
            break
    return _chart(
        [
            Trace(points(own), "points", name, series=series)
            for series, (name, own) in enumerate(groups.items())
        ]
    )


def _chart(soils: Sequence[Trace]) -> Plot:
    """The chart of IS 1498, widened if need be to take in these soils."""
    right = max(80, *(10 * ceil(x / 10) for trace in soils for x, _ in trace.points))
    top = max(50, *(10 * ceil(y / 10) for trace in soils for _, y in trace.points))
    lines = [Trace(ends, "construction") for ends in chart_boundaries(2 * right, 2 * top)]
    notes = [Note((11, 5.5), "CL-ML", "")]
    for letter, liquid in (("L", 29), ("I", 42.5), ("H", (50 + right) / 2)):
        notes += [
            Note((liquid if letter != "L" else 22, 0.8 * top), f"C{letter}", ""),
            Note((liquid + 2 * (letter == "L"), 2.5), f"M{letter}", ""),
        ]
    end = min(right - 4, 20 + top)
    notes.append(Note((end, float(a_line(end))), "A-line", "nw"))
    return Plot(
        "chart",
        "Plasticity chart",
        Axis("Liquid limit, %", start=0, reach=(right,)),
        Axis("Plasticity index, %", start=0, reach=(top,)),
        (*lines, *soils),
        tuple(notes),
        legend="below",
    )
