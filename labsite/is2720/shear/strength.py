"""Which line gives the cohesion and the angle of shearing resistance (5.4 and its Note)."""

from dataclasses import dataclass, replace
from decimal import Decimal

from ..checks import Checks
from ..envelope import (
    Curve,
    Line,
    Pair,
    admissible,
    free_line,
    line_from,
    power_curve,
    r_squared,
    scatter,
)
from ..schema import spoilt
from . import judgements
from .sheet import STRESS_SUFFIXES, Shear, Specimen, typed_stress
from .values import SpecimenValues

CLOSE_CALL = Decimal("0.004")  # of the mean strength: about a division of the ring


@dataclass(frozen=True)
class Failed:
    """A specimen that has a place on the envelope's figure."""

    normal: Decimal
    shear: Decimal
    values: SpecimenValues
    specimen: Specimen


@dataclass(frozen=True)
class Envelope:
    rule: str
    line: Line
    fitted: list[Failed]
    free: Line | None  # the least-squares line, given two normal loads
    curve: Curve | None = None
    range_set_by_hand: bool = False
    rival: Line | None = None  # the tangent or the straight line, where it was a close call

    @property
    def r_squared(self) -> Decimal | None:
        """Of the curve, else of the free line: it measures the specimens, not a judgement."""
        fit = self.curve or self.free
        return r_squared(_points(self.fitted), fit.shear_at) if fit else None


def failed_specimens(sheet: Shear, specimens: list[SpecimenValues]) -> list[Failed]:
    return [
        Failed(each.normal_stress_kgf_cm2, each.failure_shear_stress_kgf_cm2, each, specimen)
        for specimen, each in zip(sheet.specimens, specimens, strict=True)
        if not specimen.discarded
        and each.normal_stress_kgf_cm2 is not None
        and each.failure_shear_stress_kgf_cm2 is not None
    ]


def by_the_standard(sheet: Shear, failed: list[Failed], *, ranged: bool = False) -> Envelope | None:
    if any(spoilt(sheet, f"field_normal_stress{suffix}") for suffix in STRESS_SUFFIXES.values()):
        return None
    free = _free_line(failed)
    if free is None:
        return None
    straight = Envelope(*admissible(_points(failed)), failed, free, None, ranged)
    field_stress = typed_stress(sheet, "field_normal_stress")
    return _curved_or(straight, field_stress.kgf_cm2) if field_stress else straight


def _curved_or(straight: Envelope, field_stress: Decimal) -> Envelope:
    """The Note to 5.4 is for a curved relation: one whose curve halves the line's scatter."""
    loaded = [each for each in straight.fitted if each.normal > 0 and each.shear > 0]
    if _loads(loaded) < 3:
        return straight
    points = _points(loaded)
    curve, free = power_curve(points), free_line(points)
    tangent = curve.tangent_at(field_stress)
    about_line, about_curve = scatter(points, free.shear_at), scatter(points, curve.shear_at)
    margin = about_line / 2 - about_curve
    is_close = abs(margin) < CLOSE_CALL * sum(each.shear for each in loaded) / len(loaded)
    if margin < 0 or not 0 < curve.b < 1:
        return replace(straight, rival=tangent if is_close or about_curve < about_line else None)
    rival = straight.line if is_close else None
    return Envelope("curved", tangent, loaded, free, curve, straight.range_set_by_hand, rival)


def by_judgement(sheet: Shear, failed: list[Failed], checks: Checks) -> Envelope | None:
    """The envelope as an engineer set it, if there is a judgement and all of it can be applied."""
    chosen = sheet.adjustments.envelope
    if any(spoilt(chosen, key) for key in chosen.typed):
        return None
    cohesion, ranged = judgements.chosen_cohesion(chosen, checks), judgements.has_range(chosen)
    if cohesion is None and (chosen.zero_cohesion or not ranged):
        return None
    fitted = [each for each in failed if judgements.in_range(chosen, each.normal)]
    if cohesion is None:
        envelope = by_the_standard(sheet, fitted, ranged=True)
        if envelope is None:
            why = f"a fit needs two normal loads, and its range holds {_loads(fitted)}"
            judgements.not_applied(chosen, why, checks)
        return envelope
    if not any(each.normal for each in fitted):
        judgements.not_applied(chosen, "it leaves no loaded specimen to fit the angle to", checks)
        return None
    line = line_from(cohesion, _points(fitted))
    if line.slope < 0:
        why = f"a cohesion of {typed_stress(chosen, 'cohesion') or 0} would make the angle negative"
        judgements.not_applied(chosen, why, checks)
        return None
    return Envelope("fixed-cohesion", line, fitted, _free_line(fitted), None, ranged)


def _free_line(failed: list[Failed]) -> Line | None:
    return free_line(_points(failed)) if _loads(failed) >= 2 else None


def _loads(failed: list[Failed]) -> int:
    """Repeats of one load count once, though a corrected area parts their stresses a little."""
    return len({each.values.normal_force_kgf for each in failed})


def _points(failed: list[Failed]) -> list[Pair]:
    return [(each.normal, each.shear) for each in failed]
