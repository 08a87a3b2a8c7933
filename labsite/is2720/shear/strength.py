"""Which line gives the cohesion and the angle of shearing resistance (5.4 and its Note)."""

from dataclasses import dataclass
from decimal import Decimal

from ..checks import Checks
from ..envelope import Curve, Line, Pair, free_line, line_from, power_curve, r_squared
from ..schema import spoilt
from . import judgements
from .sheet import STRESS_SUFFIXES, Shear, typed_stress
from .values import SpecimenValues


@dataclass(frozen=True)
class Failed:
    """A specimen that has a place on the envelope's figure."""

    normal: Decimal
    shear: Decimal
    values: SpecimenValues


@dataclass(frozen=True)
class Envelope:
    rule: str
    line: Line
    fitted: list[Failed]
    free: Line | None  # the least-squares line, given two normal loads
    curve: Curve | None = None
    range_set_by_hand: bool = False

    @property
    def r_squared(self) -> Decimal | None:
        """Of the curve, else of the free line: it measures the specimens, not a judgement."""
        fit = self.curve or self.free
        return r_squared(_points(self.fitted), fit.shear_at) if fit else None


def failed_specimens(sheet: Shear, specimens: list[SpecimenValues]) -> list[Failed]:
    return [
        Failed(each.normal_stress_kgf_cm2, each.failure_shear_stress_kgf_cm2, each)
        for specimen, each in zip(sheet.specimens, specimens, strict=True)
        if not specimen.discarded
        and each.normal_stress_kgf_cm2 is not None
        and each.failure_shear_stress_kgf_cm2 is not None
    ]


def by_the_standard(sheet: Shear, failed: list[Failed], *, ranged: bool = False) -> Envelope | None:
    if any(spoilt(sheet, f"field_normal_stress{suffix}") for suffix in STRESS_SUFFIXES.values()):
        return None
    field_stress = typed_stress(sheet, "field_normal_stress")
    if field_stress is not None:
        failed = [each for each in failed if each.normal > 0 and each.shear > 0]
    free = _free_line(failed)
    if free is None:
        return None
    if field_stress is not None:
        curve = power_curve(_points(failed))
        tangent = curve.tangent_at(field_stress.kgf_cm2)
        return Envelope("curved", tangent, failed, free, curve, ranged)
    if free.cohesion < 0:
        line = line_from(Decimal(0), _points(failed))
        return Envelope("through-origin", line, failed, free, None, ranged)
    return Envelope("least-squares", free, failed, free, None, ranged)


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
