"""Stress against strain, and Mohr's circles."""

import math
from collections.abc import Sequence
from dataclasses import replace

from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.units import Unit

from ...method import Values, Worked
from ..stress_curves import HEADROOM, curves_plot, envelope_frame, stress_both, stress_up
from ..stresses import stress_text

ARC_STEPS = 60


def kept(worked: Worked) -> list[tuple[int, Values]]:
    """The specimens that count, each with the series that keeps its marker on both figures."""
    rows = enumerate(worked.rows("specimens"))
    return [(series, values) for series, (row, values) in rows if "discarded" not in row]


def stress_plot(worked: Worked, name: str) -> Plot | None:
    stress, traces, failures = worked.units.stress, [], []
    for series, values in kept(worked):
        curve = points((each["strain_pct"], each["stress_kgf_cm2"]) for each in values["readings"])
        if curve:
            label = _label(worked, series)
            traces.append(Trace(stress_up(curve, stress), "joined", label, series=series))
            failures.append((values["failure_strain_pct"], values["greatest_stress_kgf_cm2"]))
    if not traces:
        return None
    traces.append(Trace(stress_up(points(failures), stress), "mark", "Failure"))
    strain = Axis("Axial strain, %", start=0)
    return curves_plot(f"{name} against strain", strain, f"{name}, {stress.label}", traces)


def circles_plot(worked: Worked, envelope: Sequence[Point], label: str) -> Plot | None:
    stress, traces, notes = worked.units.stress, [], []
    for series, values in kept(worked):
        minor, diameter = values["cell_pressure_kgf_cm2"], values["failure_stress_kgf_cm2"]
        if minor is not None and diameter is not None:
            arc = _arc(minor, diameter, stress)
            traces.append(Trace(arc, "curve", series=series))
            notes.append(Note(arc[ARC_STEPS // 2], str(series + 1), "s"))
    if not traces:
        return None
    if envelope:
        traces.append(Trace(stress_both(envelope, stress), "construction", label))
    plot = envelope_frame("circles", "Mohr’s circles at failure", traces, notes, stress, "below")
    top = max(y for trace in traces for _, y in trace.points)
    return replace(plot, y=replace(plot.y, reach=(HEADROOM * top,)))


def _arc(minor: float, diameter: float, stress: Unit) -> tuple[Point, ...]:
    radius = diameter / 2
    angles = (math.pi * step / ARC_STEPS for step in range(ARC_STEPS + 1))
    arc = ((minor + radius * (1 - math.cos(each)), radius * math.sin(each)) for each in angles)
    return stress_both(arc, stress)


def _label(worked: Worked, series: int) -> str:
    row, values = worked.rows("specimens")[series]
    if pressure := values["cell_pressure_kgf_cm2"]:
        return f"{series + 1}: σ3 = {stress_text(pressure, worked.units.stress)}"
    return f"{series + 1}: remoulded" if row.get("remoulded") else f"Specimen {series + 1}"
