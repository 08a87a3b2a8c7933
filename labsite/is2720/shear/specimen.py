"""One specimen: its measurements, and its line in the summary of Appendix A."""

from dataclasses import replace
from decimal import Decimal

from .. import moisture, slips
from ..checks import Checks
from ..densities import is_usual
from ..load_curve import Top
from ..phases import dry_density
from ..proving_ring import Ring
from ..rounding import round_to
from . import box, clock, stage
from .failure_checks import check_failure
from .judgements import chosen_reading
from .sheet import ChosenFailure, Shear, Specimen
from .values import ReadingValues, SpecimenValues

MASS_CHANGE = Decimal("0.2")  # more than soaking adds or draining takes


def specimen_values(
    sheet: Shear,
    specimen: Specimen,
    ring: Ring | None,
    chosen: ChosenFailure | None,
    checks: Checks,
) -> SpecimenValues:
    checks.need(specimen, "normal_load")
    values = SpecimenValues(normal_force_kgf=box.normal_force_kgf(sheet, specimen))
    values.initial_normal_stress_kgf_cm2 = box.stress_kgf_cm2(sheet, values.normal_force_kgf)
    _measure(sheet, specimen, values, checks)

    points = stage.points_of(sheet, specimen, ring, checks)
    counted = {point.index: point.values for point in points}
    values.readings = [counted.get(n) or ReadingValues() for n in range(len(specimen.readings))]
    clock.check_rate(sheet, specimen, points, checks)
    top = stage.small_box_failure(sheet, points) if sheet.is_small else None
    if top:
        values.failure_rule = values.calculated_failure_rule = top.rule
        values.failure_index = values.calculated_failure_index = top.position
    elif found := None if sheet.is_small else stage.find_failure(points):
        values.failure_rule = values.calculated_failure_rule = found.rule
        values.failure_index = values.calculated_failure_index = found.index
        if found.tangent and ring:
            values.tangent_line = stage.tangent_line(sheet, ring, found.tangent, points)
    if chosen and (index := chosen_reading(chosen, points, checks)) is not None:
        values.failure_rule, values.failure_index = "chosen", index

    _summarise(sheet, values, None if values.failure_rule == "chosen" else top)
    check_failure(sheet, specimen, values, points, checks)
    return values


def _measure(sheet: Shear, specimen: Specimen, values: SpecimenValues, checks: Checks) -> None:
    values.water_content_pct, values.cans = moisture.measure(specimen, checks, needed=False)
    values.shear_zone_water_content_pct, values.shear_zone_cans = moisture.measure(
        specimen,
        checks,
        needed=False,
        cans_key="shear_zone_cans",
        known_key="shear_zone_water_content_pct",
    )
    if box.mass_g(sheet, specimen, "initial_wet") is not None:
        checks.need(sheet, "thickness_mm")
    _check_masses(sheet, specimen, checks)
    bulk = values.bulk_density_g_ml = box.bulk_density_g_ml(sheet, specimen)
    if bulk is not None and values.water_content_pct is not None:
        values.dry_density_g_ml = dry_density(bulk, values.water_content_pct)


def _check_masses(sheet: Shear, specimen: Specimen, checks: Checks) -> None:
    def change(tried: Specimen) -> Decimal:
        before, after = (box.mass_g(sheet, tried, name) for name in ("initial_wet", "final_wet"))
        return abs(after / before - 1) if before and after else Decimal(0)

    bulk = box.bulk_density_g_ml(sheet, specimen)
    if change(specimen) > MASS_CHANGE and (bulk is None or is_usual(bulk)):
        key = box.mass_key(sheet, specimen, "final_wet")
        slip = slips.find(
            specimen, lambda tried: change(tried) < MASS_CHANGE / 2, slips.readings(specimen, key)
        )
        finding = f"the specimen's mass changes by {round_to(100 * change(specimen), '1')} %"
        slips.mark(checks, "mass-changes", finding, slip, specimen.path_to(key))


def _summarise(sheet: Shear, values: SpecimenValues, top: Top | None) -> None:
    """A small box's `top` may lie between two readings."""
    index = values.failure_index
    failed = ReadingValues() if index is None else values.readings[index]
    if top:
        failed = replace(failed, displacement_mm=top.travel, shear_stress_kgf_cm2=top.stress)
    values.failure_shear_stress_kgf_cm2 = failed.shear_stress_kgf_cm2
    values.failure_displacement_mm = failed.displacement_mm
    values.failure_vertical_displacement_mm = failed.vertical_displacement_mm
    values.normal_stress_kgf_cm2 = box.stress_kgf_cm2(
        sheet, values.normal_force_kgf, failed.displacement_mm
    )
