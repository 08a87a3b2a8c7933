"""Unconfined compressive strength: IS 2720 (Part 10)."""

from dataclasses import dataclass
from decimal import Decimal
from statistics import median

from .checks import Checks
from .cylinder import Cylinder, Cylinders, CylinderValues, compress, reported_cylinder
from .cylinder.review import check_strength
from .outcome import Outcome, outcome
from .reading import read
from .rounding import mean, reported_to, round_to
from .schema import flag, rows
from .units import reported_stress

APART = Decimal("0.3")  # of the middle strength of like specimens


@dataclass(kw_only=True)
class Specimen(Cylinder):
    remoulded: bool = flag()


@dataclass(kw_only=True)
class Unconfined(Cylinders):
    specimens: list[Specimen] = rows(Specimen)


@dataclass
class Values:
    specimens: list[CylinderValues]
    unconfined_strength_kgf_cm2: Decimal | None
    undrained_shear_strength_kgf_cm2: Decimal | None
    remoulded_strength_kgf_cm2: Decimal | None
    sensitivity: Decimal | None


def calculate(document: object) -> Outcome:
    sheet, checks = read(Unconfined, document)
    specimens = compress(sheet, sheet.specimens, checks)
    counted = [
        (each, own)
        for each, own in zip(sheet.specimens, specimens, strict=True)
        if each.begun and not each.discarded
    ]
    undisturbed = _strength([pair for pair in counted if not pair[0].remoulded], checks)
    remoulded = _strength([pair for pair in counted if pair[0].remoulded], checks)
    strength = remoulded if all(each.remoulded for each, _ in counted) else undisturbed
    if strength:
        check_strength(strength, Decimal(0), checks)
    sensitivity = undisturbed / remoulded if undisturbed and remoulded else None
    values = Values(specimens, strength, strength and strength / 2, remoulded, sensitivity)
    reported = {
        **reported_stress("unconfined_strength", strength),
        **reported_stress("undrained_shear_strength", values.undrained_shear_strength_kgf_cm2),
        "sensitivity": reported_to(sensitivity, "0.1"),
        "specimens": [reported_cylinder(each) for each in specimens],
    }
    return outcome(values, reported, checks)


def _strength(alike: list[tuple[Specimen, CylinderValues]], checks: Checks) -> Decimal | None:
    """The mean qu of those that have failed."""
    failed = [(each, stress) for each, own in alike if (stress := own.failure_stress_kgf_cm2)]
    if not failed:
        return None
    middle = median(stress for _, stress in failed)
    odd, stress = max(reversed(failed), key=lambda pair: abs(pair[1] - middle))
    under_way = any(own.failure_rule == "last" for _, own in alike)
    if abs(stress - middle) > APART * middle and not under_way:
        message = (
            f"This specimen is {round_to(abs(100 * stress / middle - 100), '1')} % "
            f"{'stronger' if stress > middle else 'weaker'} than the middle one, and the mean takes "
            "it in. Check its readings, and discard it if it was flawed."
        )
        checks.consequence("specimens-disagree", odd.path, message, of=odd.path)
    return mean(stress for _, stress in failed)
