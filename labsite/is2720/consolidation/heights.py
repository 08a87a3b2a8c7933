"""The height of the specimen, followed through the stages (6.2.1.4, 6.2.1.5).

Each height is measured from the dial's last setting, not summed stage by stage. The two agree, but
this way a slip costs only the results that depend on it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from ..checks import Checks
from ..rounding import round_to
from .dials import Dials, read_dials
from .sheet import Consolidation, Stage
from .specimen import MM_PER_CM, Specimen

CLEAR_MOVEMENT_CM = Decimal("0.002")
GREATEST_SWELL = 3  # times the first height


@dataclass(frozen=True)
class Step:
    """A stage that was made, with the state in which it found and left the specimen."""

    index: int
    stage: Stage
    dials: Dials
    from_kgf_cm2: Decimal | None
    to_kgf_cm2: Decimal | None
    start_dial: Decimal | None
    start_height_cm: Decimal | None
    compression_cm: Decimal | None
    height_cm: Decimal | None

    @property
    def added_kgf_cm2(self) -> Decimal | None:
        return less(self.to_kgf_cm2, self.from_kgf_cm2)

    @property
    def levels(self) -> list[str]:
        """Its pressures, dial and heights, which rest on the stages before it."""
        return [str(each) for each in vars(self).values() if not isinstance(each, Stage | Dials)]


def less(value: Decimal | None, taken_off: Decimal | None) -> Decimal | None:
    return None if value is None or taken_off is None else value - taken_off


def flooding_swell_mm(sheet: Consolidation) -> Decimal | None:
    """The rise during the day under water (4.2.5). A collapse is negative."""
    return sheet.compression_mm(sheet.flooded_dial, sheet.initial_dial)


def follow_stages(sheet: Consolidation, specimen: Specimen, checks: Checks) -> Iterator[Step]:
    checks.need(sheet, "dial_least_count_mm")
    made = [
        (index, stage, read_dials(stage, Checks() if stage.discarded else checks))
        for index, stage in enumerate(sheet.stages)
        if stage.taken
    ]
    if all(stage.discarded for _, stage, _ in made):
        checks.missing("stages", "Type the dial readings of at least one stage.")
    if not made:
        return

    skipped = _check_for_skipped(sheet.stages[: made[-1][0]], checks)
    first_at_zero = None if skipped and skipped[0] < made[0][0] else made[0][2].at_zero

    # The dial's setting: one reading of it, and the height in mm that this reading stands for.
    set_dial, set_mm = _initial_dial(sheet, first_at_zero, checks), sheet.height_mm
    dial = sheet.flooded_dial if "flooded_dial" in sheet.typed else set_dial
    gauged_mm = height_mm = less(set_mm, sheet.compression_mm(set_dial, dial))
    if not _is_possible(height_mm, specimen, "flooded_dial", checks):
        dial = gauged_mm = height_mm = None
    pressure = sheet.seating_kgf_cm2
    deflection_mm: Decimal | None = Decimal(0)

    for index, stage, dials in made:
        start_dial, start_mm, start_deflection_mm = dial, height_mm, deflection_mm
        _check_stage(stage, dials, checks)
        if stage.is_reset:
            start_dial, set_dial, set_mm = dials.first, dials.first, gauged_mm
        if "apparatus_deflection_mm" in stage.typed:
            deflection_mm = stage.apparatus_deflection_mm

        dial = dials.final
        set_dial = None if set_dial is None or dials.set_on is None else set_dial + dials.set_on
        gauged_mm = less(set_mm, sheet.compression_mm(set_dial, dial))
        height_mm = (
            None if gauged_mm is None or deflection_mm is None else gauged_mm + deflection_mm
        )
        if not _is_possible(height_mm, specimen, stage.taken[-1].path_to("dial"), checks):
            dial = gauged_mm = height_mm = None
        compression_mm = less(
            sheet.compression_mm(start_dial, less(dial, dials.set_on)),
            less(deflection_mm, start_deflection_mm),
        )

        from_pressure, pressure = pressure, sheet.in_kgf_cm2(stage.pressure)
        yield Step(
            index=index,
            stage=stage,
            dials=dials,
            from_kgf_cm2=from_pressure,
            to_kgf_cm2=pressure,
            start_dial=start_dial,
            start_height_cm=_cm(start_mm),
            compression_cm=_cm(compression_mm),
            height_cm=_cm(height_mm),
        )


def _cm(mm: Decimal | None) -> Decimal | None:
    return None if mm is None else mm / MM_PER_CM


def _check_for_skipped(earlier: list[Stage], checks: Checks) -> list[int]:
    """The positions of stages that have a pressure but no reading, though a later one was read."""
    skipped = [
        index
        for index, stage in enumerate(earlier)
        if "pressure" in stage.typed and not stage.taken and not stage.discarded
    ]
    for index in skipped:
        checks.missing(
            earlier[index].path_to("readings"),
            "A later stage is read, and this one is not. Type its readings, or remove it.",
        )
    return skipped


def _initial_dial(
    sheet: Consolidation, first_at_zero: Decimal | None, checks: Checks
) -> Decimal | None:
    if "initial_dial" in sheet.typed:
        return sheet.initial_dial
    if "flooded_dial" in sheet.typed:
        checks.missing("initial_dial", "Type the initial dial reading: swell is measured from it.")
    elif first_at_zero is None:
        checks.missing(
            "initial_dial", "Type the initial dial reading, or the first stage's reading at t = 0."
        )
    return first_at_zero


def _is_possible(height_mm: Decimal | None, specimen: Specimen, at: str, checks: Checks) -> bool:
    if height_mm is None:
        return True
    if height_mm <= MM_PER_CM * (specimen.solids_height_cm or 0):
        why = "with no room for voids. Check it, the least count and the dry mass"
    elif height_mm > GREATEST_SWELL * MM_PER_CM * (specimen.initial_height_cm or height_mm):
        why = "far out of its ring. Check it and the least count"
    else:
        return True
    message = f"This reading leaves the specimen {round_to(height_mm, '0.01')} mm high, {why}."
    checks.impossible(at, message, "6.2.1.6")
    return False


def _check_stage(stage: Stage, dials: Dials, checks: Checks) -> None:
    if stage.discarded:
        unreadable = "apparatus_deflection_mm" in stage.typed and (
            stage.apparatus_deflection_mm is None
        )
        ends = [stage.pressure, dials.final, dials.set_on, *[dials.first] * stage.is_reset]
        if unreadable or None in ends:
            checks.missing(
                stage.path,
                "Later stages start from where this discarded one ended. Correct its pressure, "
                "its deflection and its first and last readings.",
            )
        return
    checks.need(stage, "pressure")
    readings = stage.path_to("readings")
    if stage.reached_min == 0:
        checks.missing(readings, "Only the start of this stage is read. Type its final reading.")
    elif stage.is_reset and len(stage.observed) == 1:
        checks.missing(readings, "The dial was reset. Type its new reading at t = 0.")
