"""Whether the test was run as clauses 3 and 4 ask."""

from decimal import Decimal
from itertools import takewhile

from ..checks import Checks
from ..rounding import round_to
from .heights import Step
from .sheet import DURATION_SPREAD, SEATING_KGF_CM2, Consolidation

USUAL_DIAMETER_MM, LEAST_DIAMETER_MM, LEAST_HEIGHT_MM = 60, 50, 20
ABOUT_THREE = (Decimal("2.5"), Decimal(4))  # diameters to one height
PRESSURE_ALLOWANCE = Decimal("0.1")
COARSEST_DIAL_PCT = Decimal("0.01")
LAST_STAGE_HOURS = 24


def check_procedure(sheet: Consolidation, steps: list[Step], checks: Checks) -> None:
    _check_ring(sheet, checks)
    _check_dial(sheet, steps, checks)
    _check_seating(sheet, checks)
    _check_durations([step for step in steps if not sheet.is_under_way(step.stage)], checks)
    _check_decrements(sheet, steps, checks)
    _check_last_stage(sheet, steps, checks)
    _check_last_duration(sheet, steps, checks)
    _check_records(sheet, checks)


def _check_ring(sheet: Consolidation, checks: Checks) -> None:
    """Each size is rounded to its limit's own figures before it is judged (0.4)."""
    diameter, height = sheet.diameter_mm, sheet.height_mm
    if diameter is not None and round(diameter) < USUAL_DIAMETER_MM:
        report = checks.nonconforming if round(diameter) < LEAST_DIAMETER_MM else checks.caution
        report(
            "ring-size",
            "diameter_mm",
            f"The ring is {diameter} mm across. Use one of {USUAL_DIAMETER_MM} mm or more; "
            f"{LEAST_DIAMETER_MM} mm will do only in special cases.",
            "3.1.3",
        )
    if height is not None and round(height) < LEAST_HEIGHT_MM:
        checks.nonconforming(
            "ring-size",
            "height_mm",
            f"The specimen is {height} mm high. Use a ring of {LEAST_HEIGHT_MM} mm or more.",
            "3.1.4",
        )
    if diameter and height:
        ratio = Decimal(round_to(diameter / height, "0.1"))
        if not ABOUT_THREE[0] <= ratio <= ABOUT_THREE[1]:
            checks.caution(
                "procedure",
                "diameter_mm" if ratio > 3 else "height_mm",
                f"The ring is {diameter} mm across and {height} mm high: a ratio of {ratio}, "
                "not about 3.",
                "3.1.4",
            )


def _check_durations(steps: list[Step], checks: Checks) -> None:
    increments = [
        (step.dials.duration_min, step.stage.path, step.dials.is_timed)
        for step in steps
        if not step.stage.discarded and step.dials.duration_min and (step.added_kgf_cm2 or 0) > 0
    ]
    timed = [each for each in increments if each[2]]
    for among, code, report in (
        (timed, "unequal-durations", checks.nonconforming),
        (increments, "procedure", checks.caution),
    ):
        if among and (longest := max(among)[0]) > DURATION_SPREAD * (shortest := min(among))[0]:
            message = (
                f"This increment lasted {shortest[0]} min, and the longest {longest} min. "
                "Leave every load on for the same time."
                if among is timed
                else f"The increments lasted from {shortest[0]} to {longest} min, not all alike."
            )
            report(code, shortest[1], message, "4.3.2")
            return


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
            f"The load fell from {sheet.shown(before)} to {sheet.shown(after)} at once. "
            f"Unload to a quarter at a time, here {sheet.shown(before / 4)}.",
            "4.3.4",
        )


def _check_last_stage(sheet: Consolidation, steps: list[Step], checks: Checks) -> None:
    last = steps[-1].to_kgf_cm2 if steps else None
    if sheet.is_dismantled and last is not None and not _is_seating(last):
        checks.nonconforming(
            "unloading-sequence",
            steps[-1].stage.path_to("pressure"),
            f"The test ended at {sheet.shown(last)}. Unload to "
            f"{sheet.shown(SEATING_KGF_CM2)} before taking the specimen out.",
            "4.3.5",
        )


def _check_last_duration(sheet: Consolidation, steps: list[Step], checks: Checks) -> None:
    if not (sheet.is_dismantled and steps):
        return
    at_last_load = list(
        takewhile(lambda step: step.to_kgf_cm2 == steps[-1].to_kgf_cm2, steps[::-1])
    )
    durations = [step.dials.duration_min for step in at_last_load]
    if (at_last_load[-1].added_kgf_cm2 or 0) >= 0 or None in durations:
        return
    minutes = sum(each for each in durations if each)
    if round(minutes / 60) < LAST_STAGE_HOURS:
        checks.caution(
            "procedure",
            steps[-1].stage.observed[-1].path_to("elapsed_min"),
            f"The last unloading stage lasted {minutes} min, not {LAST_STAGE_HOURS} h.",
            "4.3.5",
        )


def _check_seating(sheet: Consolidation, checks: Checks) -> None:
    seating = sheet.seating_kgf_cm2
    if seating is not None and not _is_seating(seating):
        checks.caution(
            "procedure",
            "seating_pressure",
            f"The seating pressure was {sheet.shown(seating)}, not {sheet.shown(SEATING_KGF_CM2)}.",
            "4.2.3",
        )


def _check_dial(sheet: Consolidation, steps: list[Step], checks: Checks) -> None:
    finest_mm = sheet.dial_least_count_mm
    if finest_mm is None or sheet.height_mm is None:
        return
    if finest_mm == 1:  # the readings are typed in mm, and their decimals show the gauge's step
        dials = (dial for step in steps for _, dial in step.dials.carried)
        if all(dial == round(dial, 2) for dial in dials if abs(dial) < 1000) and steps:
            finest_mm = Decimal("0.01")
        else:
            return
    if Decimal(round_to(100 * finest_mm / sheet.height_mm, "0.01")) > COARSEST_DIAL_PCT:
        checks.caution(
            "procedure",
            "dial_least_count_mm",
            f"The dial was read to {finest_mm} mm, which is coarser than {COARSEST_DIAL_PCT} % of "
            f"the specimen's {sheet.height_mm} mm.",
            "3.4",
        )


def _check_records(sheet: Consolidation, checks: Checks) -> None:
    """Asked for once the specimen is out, so that a running test is not nagged."""
    if not sheet.is_dismantled:
        return
    has_trimmings = "water_content_pct" in sheet.typed or any(
        can.begun and not can.discarded for can in sheet.cans
    )
    for at, is_there, what, clause in (
        ("preparation", sheet.preparation, "How the specimen was prepared", "5.1"),
        ("water_type", sheet.water_type, "The type of water in the cell", "4.2.4"),
        ("cans", has_trimmings, "The water content of the trimmings", "4.1.6"),
        ("final_ring_wet_g", "final_ring_wet_g" in sheet.typed, "The final wet mass, W3,", "4.3.5"),
    ):
        if not is_there:
            checks.caution("not-recorded", at, f"{what} was not recorded.", clause)
