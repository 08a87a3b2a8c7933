"""The curves of every specimen together, and the envelope (5.4)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from labsite.figures.plots import Axis, Note, Plot, Point, Style, Trace, points
from labsite.is2720.rounding import round_to
from labsite.is2720.units import Unit, Units
from labsite.projects.models import Sample
from labsite.worksheets.blocks.stress_curves import (
    curves_plot,
    envelope_frame,
    stress_both,
    stress_up,
)
from labsite.worksheets.blocks.stresses import FINE_STEP, envelope_label, stress_text
from labsite.worksheets.method import Values, Worked

from .stresses import envelope_units

DISPLACEMENT = Axis("Shear displacement, mm", start=0)


@dataclass(frozen=True)
class Sheared:
    """A specimen that counts. Its `series` keeps its marker the same on every figure."""

    series: int
    uid: str
    values: Values

    def curve(self, key: str) -> tuple[Point, ...]:
        return points((each["displacement_mm"], each[key]) for each in self.values["readings"])

    def failure(self, key: str) -> tuple[Point, ...]:
        return points([(self.values["failure_displacement_mm"], self.values[f"failure_{key}"])])

    def label(self, stress: Unit) -> str:
        normal = self.values["initial_normal_stress_kgf_cm2"]
        if normal is None:
            return f"{self.series + 1}"
        return f"{self.series + 1}: σ = {stress_text(normal, stress)}"


def sheared(worked: Worked) -> list[Sheared]:
    return [
        Sheared(series, row.get("id", str(series + 1)), values)
        for series, (row, values) in enumerate(worked.rows("specimens"))
        if "discarded" not in row
    ]


def stress_plot(worked: Worked) -> Plot | None:
    stress = worked.units.stress
    traces, tangents, failures, notes = [], [], [], []
    for specimen in sheared(worked):
        if not (curve := specimen.curve("shear_stress_kgf_cm2")):
            continue
        picks = tuple((round_to(mm, "0.01"),) for mm, _ in curve)
        label = specimen.label(stress)
        traces.append(
            Trace(stress_up(curve, stress), "joined", label, series=specimen.series, picks=picks)
        )
        if specimen.values["failure_rule"] == "tangent":
            tangents.append(stress_up(points(specimen.values["tangent_line"]), stress))
        for point in stress_up(specimen.failure("shear_stress_kgf_cm2"), stress):
            failures.append(point)
            if specimen.values["failure_rule"] == "chosen":
                notes.append(Note(point, "by hand", "n"))
    if not traces:
        return None
    traces.append(Trace(tuple(failures), "mark", "Failure"))
    traces += [
        Trace(line, "construction", "" if n else "Later line, no peak")
        for n, line in enumerate(tangents)
    ]
    title = "Shear stress against shear displacement"
    return curves_plot(title, DISPLACEMENT, f"Shear stress, {stress.label}", traces, notes)


def dilation_plot(worked: Worked) -> Plot | None:
    key = "vertical_displacement_mm"
    read = [(each, curve) for each in sheared(worked) if (curve := each.curve(key))]
    if not read:
        return None
    traces = [
        Trace(curve, "joined", each.label(worked.units.stress), series=each.series)
        for each, curve in read
    ]
    end = max(mm for _, curve in read for mm, _ in curve)
    traces += [
        Trace(tuple(point for each, _ in read for point in each.failure(key)), "mark", "Failure"),
        Trace(((0.0, 0.0), (2 * end, 0.0)), "guide"),
    ]
    return Plot(
        "dilation",
        "Vertical displacement against shear displacement",
        DISPLACEMENT,
        Axis("Vertical displacement, mm (dilation +)", reach=(0.0,)),
        tuple(traces),
        legend="below",
    )


def envelope_plot(worked: Worked) -> Plot | None:
    values, stress = worked.values, worked.units.stress
    failed = [(each, at) for each in sheared(worked) for at in _failures([each.values])]
    if not failed:
        return None
    picked_in = envelope_units(worked)[0]
    traces, notes = [], []
    for specimen, at in failed:
        left_out = values["envelope_line"] and not specimen.values["in_envelope"]
        (point,) = stress_both([at], stress)
        picks = ((round_to(picked_in.convert(at[0]), FINE_STEP[picked_in]),),)
        style: Style = "discarded" if left_out else "points"
        traces.append(Trace((point,), style, series=specimen.series, picks=picks))
        notes.append(Note(point, f"{specimen.series + 1}{' (left out)' if left_out else ''}", "se"))
    traces += _envelope_lines(worked)
    return envelope_frame("envelope", "Failure envelope", traces, notes, stress)


def _envelope_lines(worked: Worked) -> Iterator[Trace]:
    values, stress = worked.values, worked.units.stress
    if not values["envelope_line"]:
        return
    label = envelope_label(worked)
    if values["cohesion_set_by_hand"] or values["range_set_by_hand"]:
        label += " (by hand)"
    yield Trace(stress_both(values["envelope_line"], stress), "curve", label)
    if values["curve"]:
        yield Trace(
            stress_both(values["curve"], stress), "construction", "Curved envelope", series=1
        )
        yield Trace(stress_both([values["tangent_point"]], stress), "mark", "Field stress")
    elif values["free_line"]:
        yield Trace(
            stress_both(values["free_line"], stress), "guide", "Least-squares line", series=1
        )


def overlay(sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
    traces = []
    for series, (sample, values) in enumerate(each for each in sheets if each[1]["envelope_line"]):
        fitted = _failures(each for each in values["specimens"] if each["in_envelope"])
        traces += [
            Trace(stress_both(values["envelope_line"], units.stress), "curve", series=series),
            Trace(stress_both(fitted, units.stress), "points", str(sample), series=series),
        ]
    if not traces:
        return None
    return envelope_frame("envelopes", "Failure envelopes", traces, [], units.stress, "below")


def _failures(specimens: Iterable[Values]) -> tuple[Point, ...]:
    return points(
        (each["normal_stress_kgf_cm2"], each["failure_shear_stress_kgf_cm2"]) for each in specimens
    )
