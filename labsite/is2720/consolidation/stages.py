"""A row of Appendix A for each stage, with its coefficients."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from ..checks import Checks
from ..rounding import settled
from ..row_cache import recall
from ..units import KPA, M2_MN, M2_YEAR, Unit
from .heights import Step, less
from .increment import Increment
from .lines import Floats, Pair
from .log_time import LogTime
from .reporting import report_stage
from .root_time import RootTime
from .sheet import Consolidation, CvMethod, Stage
from .specimen import MM_PER_CM, Specimen, void_ratio
from .timing import construct_stage

T50, T90 = Decimal("0.197"), Decimal("0.848")


@dataclass
class StageValues:
    readings: list[dict[str, float | None]]
    counts: bool = False  # made, and not discarded
    kind: str | None = None  # first_loading, unloading, reloading or held
    first_loading: bool = False
    pressure_from_kgf_cm2: Decimal | None = None
    pressure_from_kpa: Decimal | None = None
    duration_min: Decimal | None = None
    origin_dial: Decimal | None = None  # the zero of `readings` and of the time plots
    pressure_kgf_cm2: Decimal | None = None  # column 1
    pressure_kpa: Decimal | None = None
    final_dial: Decimal | None = None  # 2
    compression_cm: Decimal | None = None  # 3
    height_cm: Decimal | None = None  # 4
    void_ratio: Decimal | None = None  # 5
    void_ratio_change: Decimal | None = None  # 6
    pressure_change_kgf_cm2: Decimal | None = None  # 7
    pressure_change_kpa: Decimal | None = None
    av_cm2_kgf: Decimal | None = None  # 8
    av_m2_mn: Decimal | None = None
    fitting_time_min: float | None = None  # 9
    average_height_cm: Decimal | None = None  # 10
    cv_cm2_min: Decimal | None = None  # 11
    cv_m2_year: Decimal | None = None
    cv_method: str | None = None
    mv_cm2_kgf: Decimal | None = None
    mv_m2_mn: Decimal | None = None
    t90_min: float | None = None
    cv_root_time_cm2_min: Decimal | None = None
    cv_root_time_m2_year: Decimal | None = None
    t50_min: float | None = None
    cv_log_time_cm2_min: Decimal | None = None
    cv_log_time_m2_year: Decimal | None = None
    secondary_compression_index: Decimal | None = None
    curve: Floats | tuple[()] = ()  # minutes and mm, a row to each point
    root_time: RootTime | None = None
    log_time: LogTime | None = None


class Tabulated(NamedTuple):
    values: StageValues
    reported: Mapping[str, str | None]


def coefficient_of_consolidation(
    time_factor: Decimal, average_height_cm: Decimal | None, minutes: float | None
) -> Decimal | None:
    """cv in cm²/min (6.1.1.5, and 6.1.2.4 without its misprinted minus sign)."""
    if average_height_cm is None or minutes is None:
        return None
    return time_factor * (average_height_cm / 2) ** 2 / settled(minutes)


def converted(value: Decimal | float | None, unit: Unit) -> Decimal | None:
    return None if value is None else unit.convert(value)


def tabulate(
    sheet: Consolidation, specimen: Specimen, steps: list[Step], checks: Checks
) -> Iterator[Tabulated]:
    made = {step.index: (step, kind) for step, kind in zip(steps, _kinds(steps), strict=True)}
    header = sheet.typed_but("stages")
    for index, stage in enumerate(sheet.stages):
        step, kind = made.get(index, (None, None))
        from_other_stages = (step and step.levels, kind, sheet.is_under_way(stage))
        work = partial(_row, sheet, specimen, stage, step, kind)
        yield recall(work, checks, __name__, header, stage.path, stage.typed, from_other_stages)


def _row(
    sheet: Consolidation,
    specimen: Specimen,
    stage: Stage,
    step: Step | None,
    kind: str | None,
    checks: Checks,
) -> Tabulated:
    row = StageValues(
        readings=[{"compression_mm": None} for _ in stage.readings],
        pressure_kgf_cm2=sheet.in_kgf_cm2(stage.pressure),
    )
    if step:
        row.kind, row.counts = kind, not stage.discarded
        row.first_loading = row.counts and kind == "first_loading"
        points = _fill_readings(row, sheet, step)
        _fill_state(row, specimen, step)
        if row.counts:
            _fill_compressibility(row, step)
            if increment := construct_stage(sheet, step, points, checks):
                _fill_constructions(row, specimen, increment)
                _fill_columns_9_and_11(row, sheet.adjustments.cv_method)
    _fill_si(row)
    return Tabulated(row, report_stage(vars(row)))


def _kinds(steps: list[Step]) -> list[str | None]:
    """What each stage does to the specimen. After an unknown pressure, none can be told."""
    kinds: list[str | None] = [None] * len(steps)
    greatest = Decimal(0)
    for n, step in enumerate(steps):
        before, pressure = step.from_kgf_cm2, step.to_kgf_cm2
        if pressure is None:
            break
        if before is not None and pressure < before:
            kinds[n] = "unloading"
        elif pressure > greatest:
            kinds[n] = "first_loading"
        else:
            kinds[n] = "held" if pressure == before else "reloading"
        greatest = max(greatest, pressure)
    return kinds


def _fill_readings(row: StageValues, sheet: Consolidation, step: Step) -> tuple[Pair, ...]:
    """Also gives the minutes and mm of those that are timed."""
    row.origin_dial = step.start_dial
    if row.origin_dial is None and step.dials.is_timed:
        row.origin_dial = step.dials.timed[0][1]  # t50 and t90 do not depend on the zero
    cells = dict(zip((each.path for each in step.stage.readings), row.readings, strict=True))
    points = []
    for reading, dial in step.dials.carried:
        if (mm := sheet.compression_mm(row.origin_dial, dial)) is not None:
            cells[reading.path]["compression_mm"] = moved = float(mm)
            if reading.elapsed_min is not None:
                points.append((float(reading.elapsed_min), moved))
    return tuple(points) if step.dials.timed else ()


def _fill_state(row: StageValues, specimen: Specimen, step: Step) -> None:
    row.pressure_from_kgf_cm2 = step.from_kgf_cm2
    row.final_dial, row.duration_min = step.dials.final, step.dials.duration_min
    row.compression_cm, row.height_cm = step.compression_cm, step.height_cm
    row.void_ratio = void_ratio(step.height_cm, specimen.solids_height_cm)
    start_void_ratio = void_ratio(step.start_height_cm, specimen.solids_height_cm)
    row.void_ratio_change = less(row.void_ratio, start_void_ratio)  # 6.2.1.7
    row.pressure_change_kgf_cm2 = step.added_kgf_cm2
    if step.start_height_cm is not None and step.height_cm is not None:
        row.average_height_cm = (step.start_height_cm + step.height_cm) / 2


def _fill_compressibility(row: StageValues, step: Step) -> None:
    if not row.pressure_change_kgf_cm2:
        return
    if row.void_ratio_change is not None:
        row.av_cm2_kgf = -row.void_ratio_change / row.pressure_change_kgf_cm2  # 6.2.1.8
    if step.compression_cm is not None and step.start_height_cm is not None:
        # av / (1 + e), in which Hs cancels: mv need not wait for the oven.
        row.mv_cm2_kgf = step.compression_cm / step.start_height_cm / row.pressure_change_kgf_cm2


def _fill_constructions(row: StageValues, specimen: Specimen, increment: Increment) -> None:
    row.curve = increment.curve
    if isinstance(root := increment.root_time, RootTime):
        row.root_time, row.t90_min = root, root.t90_min
    if isinstance(log := increment.log_time, LogTime):
        row.log_time, row.t50_min = log, log.t50_min
        if log.secondary_mm_per_cycle is not None and specimen.solids_height_cm:
            per_cycle_cm = settled(log.secondary_mm_per_cycle) / MM_PER_CM
            row.secondary_compression_index = per_cycle_cm / specimen.solids_height_cm
    row.cv_root_time_cm2_min = coefficient_of_consolidation(T90, row.average_height_cm, row.t90_min)
    row.cv_log_time_cm2_min = coefficient_of_consolidation(T50, row.average_height_cm, row.t50_min)


def _fill_columns_9_and_11(row: StageValues, chosen: CvMethod) -> None:
    """The engineer's method if one is chosen; else root time, and failing that log time."""
    allowed = (chosen.use,) if "use" in chosen.typed else ("root_time", "log_time")
    for method, minutes, cv in (
        ("root_time", row.t90_min, row.cv_root_time_cm2_min),
        ("log_time", row.t50_min, row.cv_log_time_cm2_min),
    ):
        if method in allowed and minutes is not None:
            row.cv_method, row.fitting_time_min, row.cv_cm2_min = method, minutes, cv
            return


def _fill_si(row: StageValues) -> None:
    row.pressure_kpa = converted(row.pressure_kgf_cm2, KPA)
    row.pressure_from_kpa = converted(row.pressure_from_kgf_cm2, KPA)
    row.pressure_change_kpa = converted(row.pressure_change_kgf_cm2, KPA)
    row.av_m2_mn = converted(row.av_cm2_kgf, M2_MN)
    row.mv_m2_mn = converted(row.mv_cm2_kgf, M2_MN)
    row.cv_m2_year = converted(row.cv_cm2_min, M2_YEAR)
    row.cv_root_time_m2_year = converted(row.cv_root_time_cm2_min, M2_YEAR)
    row.cv_log_time_m2_year = converted(row.cv_log_time_cm2_min, M2_YEAR)
