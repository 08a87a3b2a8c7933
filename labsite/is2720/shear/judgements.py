"""What an engineer set by hand, and whether the readings allow it."""

from decimal import Decimal

from ..checks import Checks
from ..rounding import round_to
from ..schema import Judgement
from .sheet import ChosenEnvelope, ChosenFailure, Shear, typed_stress
from .stage import Point

OVERSHOOT = Decimal("1.05")  # of the travel: a click just past the last reading still means it
# A limit typed as it is printed, to 0.01 kgf/cm² or to 1 kPa, takes in its specimen.
STRESS_SLACK_KGF_CM2 = Decimal("0.0051")


def not_applied(judgement: Judgement, why: str, checks: Checks) -> None:
    message = f"This judgement is not applied: {why}. Change it or remove it."
    checks.caution("judgement-not-applied", judgement.path, message)


def failures_by_specimen(sheet: Shear, checks: Checks) -> dict[str, ChosenFailure]:
    """The chosen failures, by their specimen's path. Of two for one specimen, the later holds."""
    chosen: dict[str, ChosenFailure] = {}
    for each in sheet.adjustments.failure:
        if not each.typed:
            continue
        checks.need(each, "displacement_mm")
        specimen = next(filter(each.is_for, sheet.specimens), None)
        if specimen is None or specimen.discarded or not specimen.begun:
            not_applied(each, "it names no specimen that counts on this sheet", checks)
            continue
        if specimen.path in chosen:
            not_applied(chosen[specimen.path], "a later one is for the same specimen", checks)
        chosen[specimen.path] = each
    return chosen


def chosen_reading(chosen: ChosenFailure, points: list[Point], checks: Checks) -> int | None:
    """The index of the reading nearest the chosen displacement; of two as near, the earlier."""
    wanted = chosen.displacement_mm
    if wanted is None:
        return None
    moved = [point.values.displacement_mm for point in points]
    known = {n: mm for n, mm in enumerate(moved) if mm is not None}
    end = max(known.values(), default=Decimal(0))
    if wanted > OVERSHOOT * end:
        why = f"{wanted} mm is beyond the {round_to(end, '0.01')} mm of travel that is known"
        not_applied(chosen, why, checks)
        return None
    nearest = min(known, key=lambda n: abs(known[n] - wanted))
    rival = nearest + int(wanted.compare(known[nearest]))
    if 0 <= rival < len(points) and rival not in known:
        not_applied(chosen, f"a reading near {wanted} mm has no displacement yet", checks)
        return None
    if (points[nearest].divisions or 0) <= 0:
        not_applied(chosen, f"the reading nearest {wanted} mm shows no shear load", checks)
        return None
    return points[nearest].index


def chosen_cohesion(chosen: ChosenEnvelope, checks: Checks) -> Decimal | None:
    cohesion = typed_stress(chosen, "cohesion")
    if not chosen.zero_cohesion:
        return cohesion.kgf_cm2 if cohesion else None
    if cohesion and cohesion.amount:
        not_applied(chosen, f"it sets the cohesion both to zero and to {cohesion}", checks)
        return None
    return Decimal(0)


def has_range(chosen: ChosenEnvelope) -> bool:
    return _limits(chosen) != [None, None]


def in_range(chosen: ChosenEnvelope, normal_stress_kgf_cm2: Decimal) -> bool:
    """Either limit may be left open, and the two may be picked in either order."""
    start, end = _limits(chosen)
    low, high = sorted([start or Decimal(0), Decimal("Infinity") if end is None else end])
    return low - STRESS_SLACK_KGF_CM2 <= normal_stress_kgf_cm2 <= high + STRESS_SLACK_KGF_CM2


def _limits(chosen: ChosenEnvelope) -> list[Decimal | None]:
    limits = (typed_stress(chosen, f"{end}_normal_stress") for end in ("from", "to"))
    return [limit.kgf_cm2 if limit else None for limit in limits]
