"""The plasticity chart of IS 1498, with one sample on it or a whole project."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from math import ceil

from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.atterberg import a_line, chart_boundaries
from labsite.projects.models import Sample
from labsite.worksheets.method import Values

MOST_IN_LEGEND = 9  # as many as there are markers
USUAL_RIGHT_PCT = 80
#: Past these widths, the CL-ML band and then the L and I columns are too narrow for their names.
WIDEST_FOR_BAND_PCT, WIDEST_FOR_COLUMNS_PCT = 100, 200


def sample_chart(values: Values) -> Plot | None:
    if values["chart_point"] is None:
        return None
    point = points([values["chart_point"]])
    return _chart([Trace(point, "points"), Trace(point, "mark")])


def project_chart(sheets: Sequence[tuple[Sample, Values]]) -> Plot | None:
    """A marker for each sample; with too many for that, for each location; else one for all."""
    soils = [(sample, values["chart_point"]) for sample, values in sheets if values["chart_point"]]
    if not soils:
        return None
    groups = (
        _grouped(soils, str)
        or _grouped(soils, lambda sample: sample.location.name)
        or _grouped(soils, lambda _: f"{len(soils)} tests")
    )
    return _chart(groups)


def _grouped(
    soils: Sequence[tuple[Sample, Point]], name_of: Callable[[Sample], str]
) -> list[Trace]:
    """A trace for each name, or none if the legend could not tell them apart."""
    groups = defaultdict(list)
    for sample, point in soils:
        groups[name_of(sample)].append(point)
    if len(groups) > MOST_IN_LEGEND:
        return []
    return [
        Trace(points(own), "points", name, series=series)
        for series, (name, own) in enumerate(groups.items())
    ]


def _chart(soils: Sequence[Trace]) -> Plot:
    right = _up_to_ten(USUAL_RIGHT_PCT, *(x for trace in soils for x, _ in trace.points))
    top = _up_to_ten(float(a_line(right)), *(y for trace in soils for _, y in trace.points))
    lines = [Trace(ends, "construction") for ends in chart_boundaries(2 * right, 2 * top)]
    return Plot(
        "chart",
        "Plasticity chart",
        Axis("Liquid limit, %", start=0, reach=(right,)),
        Axis("Plasticity index, %", start=0, reach=(top,)),
        (*lines, *soils),
        _names(right, top),
        legend="below",
    )


def _up_to_ten(*values: float) -> int:
    return 10 * ceil(max(values) / 10)


def _names(right: int, top: int) -> tuple[Note, ...]:
    """The groups are named along the top and the bottom, where few soils lie."""
    high = (50 + right) / 2
    columns = [("H", high, high)]
    if right <= WIDEST_FOR_COLUMNS_PCT:
        columns += [("L", 27, 30), ("I", 42.5, 42.5)]
    along = 9 * right // 10
    notes = [Note((along, float(a_line(along))), "A-line", "se")]
    for letter, clay, silt in columns:
        notes += [
            Note((clay, 0.92 * top), f"C{letter}", ""),
            Note((silt, 0.05 * top), f"M{letter}", ""),
        ]
    if right <= WIDEST_FOR_BAND_PCT:
        notes.append(Note((14, 5.3), "CL-ML", ""))
    return tuple(notes)
