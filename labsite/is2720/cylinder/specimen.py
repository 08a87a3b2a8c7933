"""From each specimen's dial and ring to its stress at failure."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial

from .. import dials, moisture
from ..checks import Checks
from ..densities import Weighed, check_densities
from ..load_curve import Stressed, greatest_within
from ..phases import circle_area_cm2, dry_density
from ..proving_ring import Ring, calibration, check_curve, deflections
from ..rounding import reported_to
from ..row_cache import recall
from ..units import reported_stress
from . import review
from .sheet import Cylinder, Cylinders

MOST_STRAIN_PCT = Decimal(20)


@dataclass
class ReadingValues:
    strain_pct: Decimal | None = None
    area_cm2: Decimal | None = None
    load_kgf: Decimal | None = None
    stress_kgf_cm2: Decimal | None = None


@dataclass
class CylinderValues:
    area_cm2: Decimal | None = None
    bulk_density_g_ml: Decimal | None = None
    dry_density_g_ml: Decimal | None = None
    water_content_pct: Decimal | None = None
    cell_pressure_kgf_cm2: Decimal | None = Decimal(0)
    failure_rule: str | None = None
    failure_index: int | None = None  # into `readings`
    failure_strain_pct: Decimal | None = None
    greatest_stress_kgf_cm2: Decimal | None = None  # on the curve
    failure_stress_kgf_cm2: Decimal | None = None  # less any membrane correction
    cans: list[moisture.CanValues] = field(default_factory=list)
    readings: list[ReadingValues] = field(default_factory=list)


def compress(
    sheet: Cylinders, specimens: Sequence[Cylinder], checks: Checks
) -> list[CylinderValues]:
    """Each specimen's values, as if nothing confined it. The caller may add to them."""
    ring, header, found = calibration(sheet, checks), sheet.typed_but("specimens"), []
    moisture.check_alike(specimens, checks)
    for each in specimens:
        given = (__name__, header, each.path, each.typed)
        found.append(copy(recall(partial(_values, sheet, each, ring), checks.on(each), *given)))
    sizes = ("diameter_mm", "length_mm")
    check_densities([Weighed(each, "mass_g", _bulk_density, sizes) for each in specimens], checks)
    counted = [each for each in specimens if each.begun and not each.discarded]
    if not counted:
        checks.missing("specimens", "Measure a specimen, and type its readings.")
    failed = [each for each, own in zip(specimens, found, strict=True) if own.failure_rule]
    review.check_record([each for each in failed if not each.discarded], checks)
    return found


def reported_cylinder(values: CylinderValues) -> dict[str, str | None]:
    return {
        **reported_stress("failure_stress", values.failure_stress_kgf_cm2),
        "failure_strain_pct": reported_to(values.failure_strain_pct, "0.1"),
        "bulk_density_g_ml": reported_to(values.bulk_density_g_ml, "0.01"),
        "dry_density_g_ml": reported_to(values.dry_density_g_ml, "0.01"),
        "water_content_pct": reported_to(values.water_content_pct, "0.1"),
    }


def _area_cm2(specimen: Cylinder) -> Decimal | None:
    return None if specimen.diameter_mm is None else circle_area_cm2(specimen.diameter_mm)


def _bulk_density(specimen: Cylinder) -> Decimal | None:
    area, length, mass = _area_cm2(specimen), specimen.length_mm, specimen.mass_g
    return 10 * mass / (area * length) if area and length and mass else None


def _values(
    sheet: Cylinders, specimen: Cylinder, ring: Ring | None, checks: Checks
) -> CylinderValues:
    checks.need(specimen, "diameter_mm", "length_mm")
    review.check_shape(specimen, checks)
    values = CylinderValues(_area_cm2(specimen), _bulk_density(specimen))
    values.water_content_pct, values.cans = moisture.measure(specimen, checks, needed=False)
    if values.bulk_density_g_ml is not None and values.water_content_pct is not None:
        values.dry_density_g_ml = dry_density(values.bulk_density_g_ml, values.water_content_pct)

    read = _readings(sheet, specimen, ring, checks)
    values.readings = [read.get(n) or ReadingValues() for n in range(len(specimen.readings))]
    curve = [
        Stressed(n, each.strain_pct, each.stress_kgf_cm2)
        for n, each in read.items()
        if specimen.readings[n].begun
    ]
    if top := greatest_within(curve, MOST_STRAIN_PCT):
        values.failure_rule, values.failure_index = top.rule, top.position
        values.failure_strain_pct = top.travel
        values.greatest_stress_kgf_cm2 = values.failure_stress_kgf_cm2 = top.stress
    review.check_failure(specimen, top, checks)
    return values


def _readings(
    sheet: Cylinders, specimen: Cylinder, ring: Ring | None, checks: Checks
) -> dict[int, ReadingValues]:
    """Those that were taken, by position. The specimen bulges at constant volume: A = A0 / (1 − ε)."""
    taken = {
        n: row
        for n, row in enumerate(specimen.readings)
        if (row.begun or row.dial_reset) and not row.discarded
    }
    rows, length, initial_area = list(taken.values()), specimen.length_mm, _area_cm2(specimen)
    for row in rows:
        checks.need(row, "compression")
    review.check_dial_zero(specimen, rows, checks)
    travel = dials.travel_mm(
        specimen, rows, ["compression"], sheet.dial_least_count_mm, length, checks
    )
    divisions = deflections(specimen, rows, ring, checks)
    check_curve(rows, travel, divisions, checks)
    found = {}
    for n, moved, deflection in zip(taken, travel, divisions, strict=True):
        found[n] = own = ReadingValues()
        if ring and deflection is not None:
            own.load_kgf = ring.force_kgf(deflection)
        if length and moved is not None:
            own.strain_pct = 100 * moved / length
            own.area_cm2 = initial_area and initial_area * length / (length - moved)
        if own.area_cm2 and own.load_kgf is not None:
            own.stress_kgf_cm2 = own.load_kgf / own.area_cm2
    return found
