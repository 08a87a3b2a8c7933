"""The curves of 7.1, against the logarithm of pressure."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Any

from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA, Unit, Units
from labsite.projects.models import Sample
from labsite.worksheets.method import Values, Worked

LOADING, UNLOADING, RELOADING = range(3)  # the series, by which a construction limits its picks
BRANCHES = ("First loading", "Unloading", "Reloading or held")
VOID_RATIO = "Void ratio, e"
AS_IT_IS = Unit("")

Stage = tuple[Document, Values]


def plots(worked: Worked) -> Iterator[Plot]:
    made = [each for each in worked.rows("stages") if _is_plotted(each[1])]
    for draw in (_void_ratio, _preconsolidation, _compressibility, _consolidation):
        plot = draw(worked, made)
        if plot and any(trace.points for trace in plot.traces):
            yield plot


def overlay(sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
    curves = [
        (sample, _against_pressure(filter(_is_plotted, values["stages"]), "void_ratio", units))
        for sample, values in sheets
    ]
    traces = tuple(
        Trace(curve, "joined", str(sample), series=series)
        for series, (sample, curve) in enumerate(each for each in curves if each[1])
    )
    if not traces:
        return None
    title = "Void ratio against pressure"
    return Plot("void-ratios", title, _axis(units), Axis(VOID_RATIO), traces, legend="below")


def _void_ratio(worked: Worked, made: list[Stage]) -> Plot:
    units, reported = worked.units, worked.outcome["reported"]
    made = [each for each in made if each[1]["void_ratio"] is not None]
    traces = [*_path(made, units, _smooth_curve(worked)), *_by_branch(made, "void_ratio", units)]
    notes = []
    for line, index, symbol, side in (
        ("compression_line", "compression_index", "Cc", "ne"),
        ("swelling_line", "swelling_index", "Cs", "sw"),
    ):
        if drawn := worked.values[line]:
            (x0, e0), (x1, e1) = _ruled(drawn["line"], units)
            beyond = (x1 / x0) ** 0.1, 0.1 * (e1 - e0)  # so that it shows past the curve
            ends = ((x0 / beyond[0], e0 - beyond[1]), (x1 * beyond[0], e1 + beyond[1]))
            traces.append(Trace(ends, "construction"))
            label = f"{symbol} = {reported[index]}" + "\n(by hand)" * drawn["set_by_hand"]
            notes.append(Note(((x0 * x1) ** 0.5, (e0 + e1) / 2), label, side))
    discarded = [values for stage, values in worked.rows("stages") if "discarded" in stage]
    traces.append(
        Trace(_against_pressure(discarded, "void_ratio", units), "discarded", "Discarded")
    )
    ratios = [values["void_ratio"] for _, values in made]
    below = (min(ratios) - 0.06 * (max(ratios) - min(ratios)),) if notes and ratios else ()
    return Plot(
        "void-ratio",
        "Void ratio against pressure",
        _axis(units, reach=tuple(2.5 * note.at[0] for note in notes)),  # room for the labels
        Axis(VOID_RATIO, reach=below),
        tuple(traces),
        tuple(notes),
        legend="below",
    )


def _preconsolidation(worked: Worked, made: list[Stage]) -> Plot | None:
    units, drawn = worked.units, worked.values["preconsolidation"]
    loading = [each for each in made if each[1]["first_loading"]]
    stages = _against_pressure((values for _, values in loading), "void_ratio", units)
    if len(stages) < 3:
        return None
    traces = [Trace(piece, "curve") for piece in _smooth_curve(worked) or [stages]]
    traces += _by_branch(loading, "void_ratio", units)
    notes, inset = [], ["No construction is possible,", "so there is no σ′p"]
    reach: tuple[float, ...] = ()
    if drawn:
        bend, found = _ruled([drawn["point"], drawn["intersection"]], units)
        names = ("compression_line", "horizontal", "tangent", "bisector")
        virgin, horizontal, tangent, bisector = (_ruled(drawn[name], units) for name in names)
        lowest = min(e for trace in traces for _, e in trace.points)
        traces += [
            Trace(virgin, "construction", "Cc line"),
            Trace(horizontal, "construction", series=2),
            Trace(tangent, "construction", "Horizontal and tangent", series=2),
            Trace(bisector, "construction", "Bisector", series=1),
            Trace((found, (found[0], lowest)), "guide"),
            Trace((found,), "mark"),
        ]
        pressure = reported_pressure(worked.outcome["reported"], "preconsolidation", units)
        notes = [
            Note(bend, "Greatest curvature", "sw"),
            Note((found[0], lowest), f"σ′p = {pressure} {units.stress.label}", "nw"),
        ]
        inset, reach = ["Set by hand"] * drawn["set_by_hand"], (virgin[0][1],)
    return Plot(
        "preconsolidation",
        "Preconsolidation pressure, by Casagrande's construction",
        _axis(units),
        Axis(VOID_RATIO, reach=reach),
        tuple(traces),
        tuple(notes),
        large=drawn is not None,
        legend="below",
        inset=tuple(inset),
    )


def _compressibility(worked: Worked, made: list[Stage]) -> Plot:
    units, unit = worked.units, worked.units.compressibility
    loading = [values for _, values in made if values["first_loading"]]
    return Plot(
        "compressibility",
        "Coefficient of compressibility against pressure",
        _axis(units, "Pressure at the end of the stage"),
        Axis(f"av, {unit.label}", start=0 if _none_negative(made, "av_cm2_kgf") else None),
        (
            Trace(_against_pressure(loading, "av_cm2_kgf", units, unit), "curve"),
            *_by_branch(made, "av_cm2_kgf", units, unit),
        ),
        legend="below",
    )


def _consolidation(worked: Worked, made: list[Stage]) -> Plot:
    units, unit = worked.units, worked.units.consolidation
    loading = [values for _, values in made if values["first_loading"]]
    others = [values for _, values in made if not values["first_loading"]]
    traces = []
    for series, (key, name) in enumerate(
        (("cv_root_time_cm2_min", "Root time"), ("cv_log_time_cm2_min", "Log time"))
    ):
        first, again = (_against_pressure(rows, key, units, unit) for rows in (loading, others))
        traces += [
            Trace(first, "joined", name, series=series),
            Trace(again, "points", f"{name}, un- or reloading", series=series + 2),
        ]
    return Plot(
        "consolidation",
        "Coefficient of consolidation against pressure",
        _axis(units, "Pressure at the end of the stage"),
        Axis(f"cv, {unit.label}", start=0),
        tuple(traces),
        legend="below",
    )


def reported_pressure(reported: Mapping[str, Any], name: str, units: Units) -> str | None:
    """As reported: each unit's figure is rounded from the unrounded pressure."""
    return reported.get(f"{name}_kpa" if units.stress == KPA else f"{name}_kgf_cm2")


def _is_plotted(values: Values) -> bool:
    return bool(values["counts"] and values["pressure_kgf_cm2"])


def _none_negative(made: list[Stage], key: str) -> bool:
    return all((values[key] or 0) >= 0 for _, values in made)


def _branch(stage: Stage) -> int:
    return {"first_loading": LOADING, "unloading": UNLOADING}.get(stage[1]["kind"], RELOADING)


def _smooth_curve(worked: Worked) -> list[tuple[Point, ...]]:
    """First loading, in pieces. An approved outcome of release 1.0.0 has none."""
    pieces = worked.values.get("loading_curve", ())
    return [_in_units(piece, worked.units, AS_IT_IS) for piece in pieces]


def _path(made: list[Stage], units: Units, smooth: list[tuple[Point, ...]]) -> Iterator[Trace]:
    """The line through the stages in the order of the test. A swelling line can start at its top."""
    before: list[Stage] = []
    for branch, stages in groupby(made, _branch):
        run = [*before, *stages]
        curve = _against_pressure((values for _, values in run), "void_ratio", units)
        picks = (_pick(run[0]),) if branch == UNLOADING else ()
        yield Trace(_along(curve, smooth), "curve", series=branch, picks=picks)
        before = run[-1:]


def _along(stages: tuple[Point, ...], smooth: list[tuple[Point, ...]]) -> tuple[Point, ...]:
    """From stage to stage by the smooth curve where it joins them, and straight elsewhere."""
    line = list(stages[:1])
    for start, end in pairwise(stages):
        piece = next((each for each in smooth if start in each and end in each), None)
        line += [*(piece[piece.index(start) + 1 : piece.index(end)] if piece else ()), end]
    return tuple(line)


def _by_branch(made: list[Stage], key: str, units: Units, unit: Unit = AS_IT_IS) -> Iterator[Trace]:
    for branch, label in enumerate(BRANCHES):
        own = [each for each in made if _branch(each) == branch and each[1][key] is not None]
        found = _against_pressure((values for _, values in own), key, units, unit)
        yield Trace(found, "points", label, series=branch, picks=tuple(map(_pick, own)))


def _pick(stage: Stage) -> tuple[str, ...]:
    return (f"{number_or_none(stage[0]['pressure']):f}",)


def _against_pressure(
    stages: Iterable[Values], key: str, units: Units, unit: Unit = AS_IT_IS
) -> tuple[Point, ...]:
    known = points((values["pressure_kgf_cm2"] or None, values[key]) for values in stages)
    return _in_units(known, units, unit)


def _in_units(line: Sequence[Sequence[float]], units: Units, unit: Unit) -> tuple[Point, ...]:
    return tuple((pressure, float(unit.convert(y))) for pressure, y in _ruled(line, units))


def _ruled(line: Sequence[Sequence[float]], units: Units) -> tuple[Point, ...]:
    return tuple((float(units.stress.convert(kgf_cm2)), y) for kgf_cm2, y in line)


def _axis(units: Units, name: str = "Pressure", reach: tuple[float, ...] = ()) -> Axis:
    return Axis(f"{name}, σ, {units.stress.label}", log=True, reach=reach)
