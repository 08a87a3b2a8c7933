from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.cbr.curve import TANGENT_WITHIN_MM, meets_axis_mm
from labsite.is2720.rounding import round_to
from labsite.is2720.schema import Document
from labsite.is2720.units import Unit
from labsite.worksheets.method import Values, Worked

CURVES_TO_A_PLOT = 3
TANGENT_LENGTH_MM = 3.5


class Curve(NamedTuple):
    row: Document
    values: Values


def curves_by_plot(worked: Worked) -> dict[str, list[Curve]]:
    """A few moulds share one plot. More have a plot for each effort."""
    curves = [Curve(*each) for each in worked.rows("specimens") if each[1]["curve"]]
    efforts = defaultdict(list)
    for curve in curves:
        efforts[curve.row.get("blows") if curves[CURVES_TO_A_PLOT:] else None].append(curve)
    return {f"load-{n}": like for n, like in enumerate(efforts.values(), 1)}


def load_plots(worked: Worked) -> list[Plot]:
    unit, plots = worked.units.force, curves_by_plot(worked)
    return [
        Plot(
            name,
            f"Load against penetration{_effort(curves[0].row) if len(plots) > 1 else ''}",
            Axis("Penetration, mm", start=0),
            Axis(f"Load, {unit.label}", start=0),
            tuple(t for series, each in enumerate(curves) for t in _traces(each, series, unit)),
            legend="below",
        )
        for name, curves in plots.items()
    ]


def _effort(specimen: Document) -> str:
    return f", {specimen['blows']} blows" if "blows" in specimen else ""


def _traces(curve: Curve, series: int, unit: Unit) -> Iterator[Trace]:
    row, values = curve

    def shown(*pairs: tuple[float, float | None]) -> tuple[Point, ...]:
        return tuple((mm, kgf * float(unit.factor)) for mm, kgf in points(pairs))

    label = f"Specimen {values['number']}"
    if not values["counts"]:
        yield Trace(shown(*values["curve"]), "discarded", f"{label}, left out", series=series)
        return
    zeros = [
        (round_to(meets_axis_mm(before, after), "0.01"),) if after[0] <= TANGENT_WITHIN_MM else ()
        for before, after in pairwise(values["curve"])
    ]
    label += _effort(row)
    yield Trace(shown(*values["curve"]), "joined", label, series=series, picks=(("0",), *zeros))
    zero, slope = values["zero_correction_mm"], values["tangent_kgf_mm"]
    if slope:
        ends = shown((zero, 0), (zero + TANGENT_LENGTH_MM, slope * TANGENT_LENGTH_MM))
        yield Trace(ends, "construction", f"Zero at {round_to(zero, '0.1')} mm", series=series)
    read = shown((zero + 2.5, values["load_2_5_kgf"]), (zero + 5, values["load_5_kgf"]))
    yield Trace(read, "mark", series=series)


def compaction_plot(worked: Worked) -> list[Plot]:
    """Where the CBR is read at a design compaction, or could be."""
    values, reported = worked.values, worked.outcome["reported"]
    line = points((each["compaction_pct"], each["cbr_pct"]) for each in values["efforts"])
    if len(line) < 2:
        return []
    moulds = points(
        (each["compaction_pct"], each["cbr_pct"]) for each in values["specimens"] if each["counts"]
    )
    traces, notes = [Trace(moulds, "points"), Trace(line, "curve")], []
    if reported["design_compaction_pct"] and values["cbr_pct"] is not None:
        design, cbr = at = (float(reported["design_compaction_pct"]), values["cbr_pct"])
        corner = ((design, 0.0), at, (0.0, cbr))
        traces += [Trace((at,), "mark"), Trace(corner, "construction", series=2)]
        label = f"{reported['cbr_pct']} % at {reported['design_compaction_pct']} %"
        notes.append(Note(at, label, "nw", on_white=True))
    return [
        Plot(
            "compaction",
            "CBR against compaction",
            Axis("Dry density, % of the maximum"),
            Axis("CBR, %", start=0),
            tuple(traces),
            tuple(notes),
        )
    ]
