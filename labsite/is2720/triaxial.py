"""Unconsolidated undrained triaxial compression, without pore pressure: IS 2720 (Part 11)."""

from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise

from . import slips
from .checks import Checks
from .cylinder import Cylinder, Cylinders, CylinderValues, compress, reported_cylinder
from .cylinder.review import check_strength
from .envelope import Line, Pair, admissible, free_line
from .outcome import Outcome, outcome
from .reading import read
from .rounding import mean, reported_to, round_to, settled
from .schema import choice, number, rows
from .units import KPA_PER_KGF_CM2, reported_stress

SPECIMENS_NEEDED = 3
UNDRAINED_UP_TO_DEG = 5
OFF_THE_LINE = Decimal("0.1")
UNITS_PER_KGF_CM2 = {"kgf/cm2": Decimal(1), "kPa": KPA_PER_KGF_CM2}
USUAL_PRESSURE_KGF_CM2 = (Decimal("0.1"), Decimal(21))
WIDEST_STEP = 4  # from one cell pressure to the next, as a ratio


@dataclass(kw_only=True)
class Specimen(Cylinder):
    cell_pressure: Decimal | None = number("the cell pressure", at_least=0)
    membrane_correction: Decimal | None = number("the membrane correction", at_least=0)


@dataclass(kw_only=True)
class Triaxial(Cylinders):
    pressure_unit: str | None = choice("the unit of pressure", *UNITS_PER_KGF_CM2)
    specimens: list[Specimen] = rows(Specimen)


@dataclass
class Values:
    specimens: list[CylinderValues]
    undrained_shear_strength_kgf_cm2: Decimal | None = None
    cohesion_kgf_cm2: Decimal | None = None
    friction_angle_deg: float | None = None
    envelope_rule: str | None = None
    envelope_line: list[Pair] = field(default_factory=list)


def calculate(document: object) -> Outcome:
    sheet, checks = read(Triaxial, document)
    values = Values(compress(sheet, sheet.specimens, checks))
    failed: dict[str, Pair] = {}  # σ3 and the deviator stress, by the specimen's path
    for specimen, own in zip(sheet.specimens, values.specimens, strict=True):
        _confine(sheet, specimen, own, checks.on(specimen))
        pressure, deviator = own.cell_pressure_kgf_cm2, own.failure_stress_kgf_cm2
        if pressure is not None and deviator is not None and not specimen.discarded:
            failed[specimen.path] = (pressure, deviator)
    _check_plan(sheet, checks)
    for pressure, deviator in failed.values():
        if not check_strength(deviator, pressure, checks):
            break
    if len({pressure for pressure, _ in failed.values()}) >= 2:
        _fit(failed, values, checks)
    if round(values.friction_angle_deg or 0, 1) <= UNDRAINED_UP_TO_DEG:
        values.undrained_shear_strength_kgf_cm2 = mean(each / 2 for _, each in failed.values())
    reported = {
        **reported_stress("undrained_shear_strength", values.undrained_shear_strength_kgf_cm2),
        **reported_stress("cohesion", values.cohesion_kgf_cm2),
        "friction_angle_deg": reported_to(values.friction_angle_deg, "0.1"),
        "specimens": [reported_cylinder(each) for each in values.specimens],
    }
    return outcome(values, reported, checks)


def common_tangent(fit: Line) -> Line:
    """The envelope of the circles whose deviator stress is d + b σ3.

    sin φ = b / (2 + b), so tan φ = b / (2 √(1 + b)); and c = d / (2 √(1 + b)).
    """
    divisor = 2 * (1 + fit.slope).sqrt()
    return Line(fit.cohesion / divisor, fit.slope / divisor)


def _confine(sheet: Triaxial, specimen: Specimen, own: CylinderValues, checks: Checks) -> None:
    checks.need(specimen, "cell_pressure")
    per_kgf_cm2 = UNITS_PER_KGF_CM2.get(sheet.pressure_unit or "")
    pressure, membrane = specimen.cell_pressure, specimen.membrane_correction
    own.cell_pressure_kgf_cm2 = (
        pressure / per_kgf_cm2 if pressure is not None and per_kgf_cm2 else None
    )
    if "membrane_correction" not in specimen.typed or own.greatest_stress_kgf_cm2 is None:
        return
    own.failure_stress_kgf_cm2 = None
    if membrane is None or per_kgf_cm2 is None:
        return
    if (corrected := own.greatest_stress_kgf_cm2 - membrane / per_kgf_cm2) > 0:
        own.failure_stress_kgf_cm2 = corrected
    else:
        checks.impossible(
            specimen.path_to("membrane_correction"),
            f"A membrane correction of {membrane} is more than the whole deviator stress. "
            "Check it, and its unit.",
        )


def _fit(failed: dict[str, Pair], values: Values, checks: Checks) -> None:
    """Fit the deviator stress to σ3. A fit to the circles' tops would turn scatter into friction."""
    points = list(failed.values())
    values.envelope_rule, fit = admissible(points)
    line = common_tangent(fit)
    values.cohesion_kgf_cm2, values.friction_angle_deg = line.cohesion, line.angle_deg
    values.envelope_line = line.ends(max(pressure + deviator for pressure, deviator in points))
    if values.envelope_rule == "level":
        message = (
            "The specimens are weaker under higher cell pressures, so φ is 0 and c is half the "
            "mean deviator stress. Check that each pressure is with its own readings."
        )
        checks.caution("negative-friction", "specimens", message)
    elif values.envelope_rule == "through-origin":
        free = common_tangent(free_line(points))
        message = (
            f"The best envelope has c = {round_to(free.cohesion, '0.001')} kgf/cm² and "
            f"φ = {round_to(free.angle_deg, '0.1')}°, so it is refitted through the origin."
        )
        checks.caution("negative-cohesion", "specimens", message)
    if all(each.failure_rule != "last" for each in values.specimens):  # else one may be under way
        _check_scatter(failed, fit, checks)


def _check_scatter(failed: dict[str, Pair], fit: Line, checks: Checks) -> None:
    misses = {
        path: abs(deviator / expected - 1)
        for path, (pressure, deviator) in failed.items()
        if (expected := fit.shear_at(pressure))
    }
    furthest = max(misses, key=misses.__getitem__, default=None)
    if furthest and settled(misses[furthest]) > OFF_THE_LINE:
        message = (
            f"This specimen lies {round_to(100 * misses[furthest], '1')} % off the envelope. "
            "Check its cell pressure and its readings, and consider repeating it."
        )
        checks.consequence("envelope-scatter", furthest, message, of=furthest)


def _check_plan(sheet: Triaxial, checks: Checks) -> None:
    counted = [each for each in sheet.specimens if each.begun and not each.discarded]
    if 0 < len(counted) < SPECIMENS_NEEDED:
        message = f"An envelope should rest on three specimens, and this sheet has {len(counted)}."
        checks.caution("too-few-specimens", "specimens", message)
    if finding := _odd_pressures(sheet):
        among = [cell for each in counted for cell in slips.readings(each, "cell_pressure")]
        slip = slips.find(sheet, lambda tried: not _odd_pressures(tried), among[:6])
        slips.mark(checks, "unusual-cell-pressure", finding, slip, among[0].at)


def _odd_pressures(sheet: Triaxial) -> str:
    typed = sorted(
        each.cell_pressure for each in sheet.specimens if each.cell_pressure and not each.discarded
    )
    if not typed or sheet.pressure_unit is None:
        return ""
    least, most = (each * UNITS_PER_KGF_CM2[sheet.pressure_unit] for each in USUAL_PRESSURE_KGF_CM2)
    for pressure in (typed[0], typed[-1]):
        if not least <= pressure <= most:
            return f"a cell pressure of {pressure} is unusual, if its unit is {sheet.pressure_unit}"
    for low, high in pairwise(typed):
        if high > WIDEST_STEP * low:
            return f"the cell pressure leaps from {low} to {high}"
    return ""
