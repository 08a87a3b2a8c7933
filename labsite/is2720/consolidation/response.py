"""Whether the specimen answered its loads as a soil does, and was loaded far enough."""

from decimal import Decimal

from ..checks import Checks
from ..rounding import round_to, significant
from .heights import CLEAR_MOVEMENT_CM, Step
from .indices import Indices
from .sheet import Consolidation
from .swelling import Swell


def check_response(
    sheet: Consolidation, steps: list[Step], swell: Swell, indices: Indices, checks: Checks
) -> None:
    _check_movements(steps[len(swell.stages) :], checks)
    if loaded := [step for step in steps if step.to_kgf_cm2]:
        peak = max(reversed(loaded), key=lambda step: step.to_kgf_cm2 or 0)
        if not swell.stages:
            _check_dial_direction(sheet, steps[0], peak, checks)
        _check_final_pressure(sheet, peak, indices, checks)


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
            f"{sheet.dial_on_compression} on compression. If it does, the soil is swelling.",
        )


def _check_final_pressure(
    sheet: Consolidation, peak: Step, indices: Indices, checks: Checks
) -> None:
    greatest, yielded = peak.to_kgf_cm2 or Decimal(0), indices.preconsolidation_kgf_cm2
    wanted = 4 * Decimal(significant(yielded or 0, 2))  # judged as rounded (0.4)
    planned = [] if sheet.is_dismantled else sheet.stages[peak.index :]
    to_come = (sheet.in_kgf_cm2(each.pressure) or 0 for each in planned if not each.discarded)
    heaviest = max([greatest, *to_come])
    said = []
    if heaviest < wanted:
        said.append(
            f"The greatest pressure, {sheet.shown(greatest)}, is under four times the "
            f"preconsolidation pressure. Load to {sheet.shown(wanted)} or more."
        )
    if said and indices.still_steepening:
        said.append(
            f"The curve is still steepening at {sheet.shown(greatest)}, so the true Cc may be "
            "greater. A heavier load would show its straight part."
        )
    if said:
        checks.caution(
            "final-pressure-low", peak.stage.path_to("pressure"), " ".join(said), "4.3.3"
        )
