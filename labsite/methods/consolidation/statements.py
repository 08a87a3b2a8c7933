"""What the report says of how the test was made and worked out."""

from collections.abc import Iterator, Sequence

from labsite.worksheets.blocks.specific_gravity import gravity_statement
from labsite.worksheets.method import Worked

from . import schedule
from .time_plots import increments

METHODS = {"root_time": "t90 and root time (6.1.1)", "log_time": "t50 and log time (6.1.2)"}


def statements(worked: Worked) -> Iterator[str]:
    values = worked.values
    yield "One-dimensional consolidation, drained at both faces."
    yield from gravity_statement(worked.document)
    if values["dry_mass_is_provisional"]:
        yield "The dry mass is estimated from the trimmings, so the void ratios are provisional."
    if not any("apparatus_deflection_mm" in stage for stage, _ in worked.rows("stages")):
        yield "No correction was made for the deflection of the apparatus."
    yield from _fitting(worked)
    if values.get("still_steepening"):
        yield "The curve was still steepening at the greatest load, so the true Cc may be greater."
    if values.get("swelling_pressure_kgf_cm2"):
        yield (
            "The soil swelled under water. Its swelling pressure is the load that pressed it back "
            "to its first height."
        )
    if values["preconsolidation"]:
        yield "The standard gives no construction for σ′p. Casagrande's was used."
    yield from _logs(worked)


def _fitting(worked: Worked) -> Iterator[str]:
    used = [values["cv_method"] for _, values in worked.rows("stages")]
    for method, words in METHODS.items():
        if numbers := [number for number, each in enumerate(used, 1) if each == method]:
            which = f" for {_stages(numbers)}" if len(set(used) - {None}) > 1 else ""
            yield f"Columns 9 and 11 of Appendix A are by {words}{which}."
    timed = list(increments(worked))
    for method in METHODS:
        if numbers := [each.number for each in timed if each.values[method] is None]:
            yield (
                f"No {method.replace('_', '-')} construction is possible for {_stages(numbers)}, "
                "and that method gives no cv there."
            )


def _logs(worked: Worked) -> Iterator[str]:
    logged = {
        number: len(stage["readings"])
        for number, (stage, _) in enumerate(worked.rows("stages"), 1)
        if schedule.is_logged(stage)
    }
    if logged and worked.has_file:
        yield (
            f"Of the {sum(logged.values()):,} logged readings of {_stages(list(logged))}, those "
            "nearest to the times of 4.3.2 are printed. The results rest on the whole log."
        )


def _stages(numbers: Sequence[int]) -> str:
    *others, last = map(str, numbers)
    return f"stages {', '.join(others)} and {last}" if others else f"stage {last}"
