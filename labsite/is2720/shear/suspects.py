"""The slip behind an envelope that no soil has, or that one specimen spoils."""

from decimal import Decimal
from functools import partial

from .. import slips
from ..checks import Check, Checks, Level, Offer
from ..envelope import Line, Pair, free_line, scatter
from ..rounding import round_to, significant
from ..units import KGF_CM2, KPA, Unit
from . import box
from .sheet import Shear, Specimen
from .strength import Envelope, Failed

STEEPEST_DEG = 55
FLATTEST_DEG = 10  # for a gravelly soil with next to no cohesion
LEAST_COHESION_KGF_CM2 = Decimal("0.1")
USUAL_DEG = (20, 50)
USUAL_TOP_STRESS_KGF_CM2 = (Decimal("0.5"), Decimal(10))
ON_THE_LINE = Decimal("0.02")  # of a specimen's strength
OFF_THE_LINE = Decimal("0.08")


def explain(sheet: Shear, envelope: Envelope, checks: Checks) -> bool:
    """Mark what is suspect. True if that cell accounts for whatever else is odd in the envelope."""
    if _ring_slipped(envelope.fitted, checks) or _one_load(sheet, envelope.fitted, checks):
        return True
    line = envelope.line
    degrees = int(round_to(line.angle_deg, "1"))
    weak = degrees < FLATTEST_DEG and line.cohesion < LEAST_COHESION_KGF_CM2
    if degrees > STEEPEST_DEG or (weak and not sheet.is_small):
        if _stresses_as_loads(sheet, envelope, checks):
            return True
        _mark_header(sheet, line, checks)
    return False


def _ring_slipped(failed: list[Failed], checks: Checks) -> bool:
    """Whether a failure rests on a ring reading that is already marked."""
    failures = tuple(
        f"{each.specimen.path}.readings.{each.values.failure_index}." for each in failed
    )
    return any(check.code == "ring-spike" and check.at.startswith(failures) for check in checks)


def _one_load(sheet: Shear, failed: list[Failed], checks: Checks) -> bool:
    """One specimen off the line of three or more others, which a retyped load would put on it."""
    found = []
    for odd in failed if 4 <= len(failed) <= 8 else ():
        others = [(each.normal, each.shear) for each in failed if each is not odd]
        line = free_line(others)
        tight = scatter(others, line.shear_at) <= ON_THE_LINE / 2 * odd.shear
        if not tight or line.slope <= 0 or not (miss := _miss(sheet, line, odd, odd.specimen)):
            continue
        if miss > OFF_THE_LINE:
            fits = partial(_is_on, sheet, line, odd)
            slip = slips.find(odd.specimen, fits, slips.readings(odd.specimen, "normal_load"))
            unit = next((unit for unit in (KGF_CM2, KPA) if _fits_as(unit, line, odd)), None)
            if unit or (slip and slip.correction):
                found.append((odd, slip, unit))
    if len(found) != 1:
        return False
    ((odd, slip, unit),) = found
    if unit and _mark_as_stresses(sheet, "envelope-scatter", [odd], unit, checks):
        return True
    finding = "this specimen lies far off the line through the others"
    slips.mark(checks, "envelope-scatter", finding, slip, odd.specimen.path_to("normal_load"))
    return True


def _miss(sheet: Shear, line: Line, odd: Failed, tried: Specimen) -> Decimal | None:
    force = box.normal_force_kgf(sheet, tried)
    normal = box.stress_kgf_cm2(sheet, force, odd.values.failure_displacement_mm)
    return None if normal is None or not odd.shear else abs(line.shear_at(normal) / odd.shear - 1)


def _is_on(sheet: Shear, line: Line, odd: Failed, tried: Specimen) -> bool:
    miss = _miss(sheet, line, odd, tried)
    return miss is not None and miss <= ON_THE_LINE


def _fits_as(unit: Unit, line: Line, odd: Failed) -> bool:
    normal, shear = _as_stress(odd, unit)
    return abs(line.shear_at(normal) - shear) <= ON_THE_LINE * shear


def _as_stress(each: Failed, unit: Unit) -> Pair:
    return (each.specimen.normal_load or 0) / unit.factor, each.shear


def _stresses_as_loads(sheet: Shear, envelope: Envelope, checks: Checks) -> bool:
    """Whether the loads, read as stresses, are usual ones and give a usual angle."""
    for unit in (KGF_CM2, KPA):
        points = [_as_stress(each, unit) for each in envelope.fitted]
        low, high = USUAL_TOP_STRESS_KGF_CM2
        if low <= max(points)[0] <= high and _is_usual(free_line(points)):
            return _mark_as_stresses(sheet, "unusual-friction-angle", envelope.fitted, unit, checks)
    return False


def _mark_as_stresses(
    sheet: Shear, code: str, failed: list[Failed], unit: Unit, checks: Checks
) -> bool:
    cells = []
    for each in failed:
        load = box.load_for(sheet, _as_stress(each, unit)[0])
        if load is None or load < 0:
            return False
        text = f"{Decimal(significant(load, 4)).normalize():f}"
        cells.append((each.specimen.path_to("normal_load"), text))
    (at, first), *others = cells
    message = (
        f"Is {failed[0].specimen.normal_load} a stress in {unit.label}? This cell takes the load, "
        f"in {sheet.force_unit}. In this box, that stress needs a load of {first} {sheet.force_unit}."
    )
    label = "They are stresses: change them to loads" if others else f"The load was {first}"
    offer = Offer(label, at, first, tuple(others))
    checks.add(Check(code, Level.CAUTION, "", at, message, (offer,), is_cause=True))
    return True


def _mark_header(sheet: Shear, line: Line, checks: Checks) -> None:
    """The ring's constant scales tan φ, and the lever's ratio divides it."""

    def in_line(tried: Shear) -> bool:
        ring = (tried.proving_ring_constant or Decimal(1)) / (sheet.proving_ring_constant or 1)
        lever = (tried.lever_ratio or Decimal(1)) / (sheet.lever_ratio or 1)
        return _is_usual(Line(line.cohesion, line.slope * ring / lever))

    slip = slips.find(sheet, in_line, slips.readings(sheet, "proving_ring_constant", "lever_ratio"))
    finding = f"φ is {round_to(line.angle_deg, '0.1')}°, which is unlike any such soil"
    if slip and slip.correction:
        slips.mark(checks, "unusual-friction-angle", finding, slip, slip.at)
    else:
        message = f"{finding}. Check the ring's constant, the lever ratio and the normal loads."
        checks.caution("unusual-friction-angle", "proving_ring_constant", message)


def _is_usual(line: Line) -> bool:
    return USUAL_DEG[0] <= line.angle_deg <= USUAL_DEG[1]
