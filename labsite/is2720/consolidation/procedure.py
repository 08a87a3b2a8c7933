"""Whether the test was run as clauses 3 and 4 ask."""

from decimal import Decimal

from ..checks import Checks
from ..rounding import round_to, significant
from ..units import KGF_CM2, KPA
from .heights import Step
from .sheet import SEATING_KGF_CM2, Consolidation

USUAL_DIAMETER_MM, LEAST_DIAMETER_MM, LEAST_HEIGHT_MM = 60, 50, 20
DURATION_SPREAD = Decimal("1.25")
PRESSURE_ALLOWANCE = Decimal("0.1")
CLEAR_MOVEMENT_CM = Decimal("0.002")


def check_procedure(
    sheet: Consolidation, steps: list[Step], preconsolidation_kgf_cm2: float | None, checks: Checks
) -> None:
    _check_ring(sheet, checks)
    _check_durations([step for step in steps if not sheet.is_under_way(step.stage)], checks)
    _check_decrements(sheet, steps, checks)
    _check_last_stage(sheet, steps, checks)
    _check_movements(steps, checks)
    if loaded := [step for step in steps if step.to_kgf_cm2]:
        peak = max(reversed(loaded), key=lambda step: step.to_kgf_cm2 or 0)
        _check_dial_direction(sheet, steps[0], peak, checks)
        _check_final_pressure(sheet, peak, preconsolidation_kgf_cm2, checks)


def _shown(sheet: Consolidation, kgf_cm2: Decimal | float) -> str:
    unit = KPA if sheet.pressure_unit == "kPa" else KGF_CM2
    return f"{Decimal(significant(unit.convert(kgf_cm2), 3)).normalize():f} {unit.label}"


def _check_ring(sheet: Consolidation, checks: Checks) -> None:
    diameter, height = sheet.diameter_mm, sheet.height_mm
    if diameter is not None and diameter < USUAL_DIAMETER_MM:
        report = checks.nonconforming if diameter < LEAST_DIAMETER_MM else checks.caution
        report(
            "ring-size",
            "diameter_mm",
            f"The ring is {diameter} mm across. Use one of {USUAL_DIAMETER_MM} mm or more; "
            f"{LEAST_DIAMETER_MM} mm will do only in special cases.",
            "3.1.3",
        )
    if height is not None and height < LEAST_HEIGHT_MM:
        checks.nonconforming(
            "ring-size",
            "height_mm",
            f"The specimen is {height} mm high. Use a ring of {LEAST_HEIGHT_MM} mm or more.",
            "3.1.4",
        )


def _check_durations(steps: list[Step], checks: Checks) -> None:
    durations = [
        (step.dials.duration_min, step.stage.path)
        for step in steps
        if not step.stage.discarded
        and step.dials.is_timed
        and step.dials.duration_min is not None
        and step.from_kgf_cm2 is not None
        and step.to_kgf_cm2 is not None
        and step.to_kgf_cm2 > step.from_kgf_cm2
    ]
    if not durations:
        return
    (shortest, at), (longest, _) = min(durations), max(durations)
    if longest > DURATION_SPREAD * shortest:
        checks.nonconforming(
            "unequal-durations",
            at,
            f"This increment lasted {shortest} min, and the longest {longest} min. "
            "Leave every load on for the same time.",
            "4.3.2",
        )


def _is_seating(kgf_cm2: Decimal) -> bool:
    return abs(kgf_cm2 - SEATING_KGF_CM2) <= PRESSURE_ALLOWANCE * SEATING_KGF_CM2


def _check_decrements(sheet: Consolidation, steps: list[Step], checks: Checks) -> None:
    for n, step in enumerate(steps):
        before, after = step.from_kgf_cm2, step.to_kgf_cm2
        if step.stage.discarded or before is None or after is None:
            continue
        if after >= (1 - PRESSURE_ALLOWANCE) * before / 4:
            continue
        if _is_seating(after) and all(later.to_kgf_cm2 == after for later in steps[n:]):
            continue
        checks.nonconforming(
            "unloading-sequence",
            step.stage.path_to("pressure"),
            f"The load fell from {_shown(sheet, before)} to {_shown(sheet, after)} at once. "
            f"Unload to a quarter at a time, here {_shown(sheet, before / 4)}.",
            "4.3.4",
        )


def _check_last_stage(sheet: Consolidation, steps: list[Step], checks: Checks) -> None:
    last = steps[-1].to_kgf_cm2 if steps else None
    if sheet.is_dismantled and last is not None and not _is_seating(last):
        checks.nonconforming(
            "unloading-sequence",
            steps[-1].stage.path_to("pressure"),
            f"The test ended at {_shown(sheet, last)}. Unload to "
            f"{_shown(sheet, SEATING_KGF_CM2)} before taking the specimen out.",
            "4.3.5",
        )


def _check_movements(steps: list[Step], checks: Checks) -> None:
    """A stage that moves against its load, in a test whose others move with theirs."""
    moved = [
        (step, step.compression_cm, step.to_kgf_cm2 - step.from_kgf_cm2)
        for step in steps
        if step.compression_cm and step.to_kgf_cm2 is not None and step.from_kgf_cm2 is not None
    ]
    against = [
        (step, cm)
        for step, cm, added in moved
        if cm * added < 0 and abs(cm) > CLEAR_MOVEMENT_CM and not step.stage.discarded
    ]
    for step, cm in against if 2 * len(against) <= len(moved) else ():
        way = "compressed as its load came off" if cm > 0 else "swelled under a heavier load"
        checks.caution(
            "stage-direction",
            step.stage.taken[-1].path_to("dial"),
            f"The specimen {way}, by {round_to(10 * abs(cm), '0.001')} mm. "
            "Check this reading, the last of the stage before, and both pressures.",
        )


def _check_dial_direction(sheet: Consolidation, first: Step, peak: Step, checks: Checks) -> None:
    began, ended = first.start_height_cm, peak.height_cm
    if began is not None and ended is not None and ended > began:
        checks.caution(
            "dial-direction",
            "dial_on_compression",
            f"Loading took the specimen from {round_to(began, '0.001')} up to "
            f"{round_to(ended, '0.001')} cm. Check that the dial really "
            f"{sheet.dial_on_compression} on compression.",
        )


def _check_final_pressure(
    sheet: Consolidation, peak: Step, preconsolidation: float | None, checks: Checks
) -> None:
    if not preconsolidation or not peak.to_kgf_cm2:
        return
    wanted = 4 * Decimal(significant(preconsolidation, 2))  # judged as rounded (0.4)
    planned = [] if sheet.is_dismantled else sheet.stages[peak.index :]
    to_come = (sheet.in_kgf_cm2(each.pressure) or 0 for each in planned if not each.discarded)
    if max([peak.to_kgf_cm2, *to_come]) < wanted:
        checks.caution(
            "final-pressure-low",
            peak.stage.path_to("pressure"),
            f"The greatest pressure, {_shown(sheet, peak.to_kgf_cm2)}, is under four times the "
            f"preconsolidation pressure. Load to {_shown(sheet, wanted)} or more.",
            "4.3.3",
        )
