"""What an engineer can set by hand."""

from collections.abc import Iterator, Sequence

from labsite.worksheets.editing.adjustments import judgement
from labsite.worksheets.method import Construction, Values, Worked
from labsite.worksheets.method.proforma import Typed

from .pressure_plots import LOADING, UNLOADING
from .proforma import typed_unit
from .time_plots import as_pick, increments

ROOT_TIME = [
    Typed("from_min", "Straight part from", "min"),
    Typed("to_min", "Straight part to", "min"),
]
LOG_TIME = [
    Typed("early_min", "t of the t and 4t pair", "min"),
    Typed("tangent_from_min", "Tangent from", "min"),
    Typed("tangent_to_min", "Tangent to", "min"),
    Typed("final_from_min", "Final line from", "min"),
    Typed("final_to_min", "Final line to", "min"),
]
CV_METHOD = Typed("use", "Method", choices={"root_time": "Root time", "log_time": "Log time"})
LEFT_EMPTY = "Empty a field to leave that part automatic."


def constructions(worked: Worked) -> list[Construction]:
    return [*_on_pressure(worked), *_on_time(worked)]


def _on_pressure(worked: Worked) -> Iterator[Construction]:
    unit, values = typed_unit(worked.document).label, worked.values
    ends = [Typed("from_pressure", "From", unit), Typed("to_pressure", "To", unit)]
    bend = [Typed("pressure", "Greatest curvature at", unit)]
    yield Construction(
        "compression_index",
        "The Cc line",
        ends,
        figure="void-ratio",
        series=LOADING,
        hint="Pick the first and last stages of the straight part of first loading.",
        automatic=_in_use(values["compression_line"], ends),
    )
    yield Construction(
        "swelling_index",
        "The swelling line",
        ends,
        figure="void-ratio",
        series=UNLOADING,
        hint="Pick two stages of the first unloading.",
        automatic=_in_use(values["swelling_line"], ends),
    )
    yield Construction(
        "preconsolidation",
        "The bend for σ′p",
        bend,
        figure="preconsolidation",
        series=LOADING,
        hint="Pick the stage at which the curve bends most sharply.",
        automatic=_in_use(values["preconsolidation"], bend),
    )
    yield Construction(
        "cv_method",
        "The method for cv",
        [CV_METHOD],
        figure="consolidation",
        hint="It fills columns 9 and 11 of Appendix A.",
    )


def _on_time(worked: Worked) -> Iterator[Construction]:
    """Also for a stage that has lost its plots, so that picks made earlier can be cleared."""
    timed = {each.number: each for each in increments(worked)}
    for number, (stage, values) in enumerate(worked.rows("stages"), 1):
        row = stage.get("id", str(number))
        for name, title, lines, hint in (
            ("root_time", "root-time line", ROOT_TIME, "Pick the two ends of the straight part."),
            ("log_time", "log-time construction", LOG_TIME, "Pick a reading for each field."),
        ):
            if number in timed or judgement(worked.document, name, row):
                yield Construction(
                    name,
                    f"The {title} of stage {number}",
                    lines,
                    row=row,
                    figure=timed[number].figure(name) if number in timed else "",
                    hint=f"{hint} {LEFT_EMPTY}",
                    automatic=_in_use(values[name], lines),
                )


def _in_use(drawn: Values | None, lines: Sequence[Typed]) -> dict[str, str | None]:
    return {line.key: as_pick(drawn[line.key]) for line in lines} if drawn else {}
