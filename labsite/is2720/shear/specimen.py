"""One specimen: its measurements, and its line in the summary of Appendix A."""

from .. import moisture
from ..checks import Checks
from ..phases import USUAL_BULK_G_ML, dry_density
from ..proving_ring import Ring
from ..rounding import round_to
from . import box, stage
from .judgements import chosen_reading
from .sheet import ChosenFailure, Shear, Specimen
from .values import ReadingValues, SpecimenValues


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
    if found := stage.find_failure(points):
        values.failure_rule = values.calculated_failure_rule = found.rule
        values.failure_index = values.calculated_failure_index = found.index
        if found.tangent and ring:
            values.tangent_line = stage.tangent_line(sheet, ring, found.tangent, points)
    if chosen and (index := chosen_reading(chosen, points, checks)) is not None:
        values.failure_rule, values.failure_index = "chosen", index

    _summarise(sheet, values)
    _check_failure(specimen, values, checks)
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
    if specimen.initial_wet_kg is not None:
        checks.need(sheet, "thickness_mm")
    bulk = values.bulk_density_g_ml = box.bulk_density_g_ml(sheet, specimen)
    if bulk is None:
        return
    if values.water_content_pct is not None:
        values.dry_density_g_ml = dry_density(bulk, values.water_content_pct)
    if not USUAL_BULK_G_ML[0] <= bulk <= USUAL_BULK_G_ML[1]:
        checks.caution(
            "unusual-density",
            specimen.path_to("initial_wet_kg"),
            f"A bulk density of {round_to(bulk, '0.01')} g/ml is unlike any soil. "
            "Check that this mass is in kg, and the size of the specimen.",
        )


def _summarise(sheet: Shear, values: SpecimenValues) -> None:
    index = values.failure_index
    failed = ReadingValues() if index is None else values.readings[index]
    values.failure_shear_stress_kgf_cm2 = failed.shear_stress_kgf_cm2
    values.failure_displacement_mm = failed.displacement_mm
    values.failure_vertical_displacement_mm = failed.vertical_displacement_mm
    values.normal_stress_kgf_cm2 = box.stress_kgf_cm2(
        sheet, values.normal_force_kgf, failed.displacement_mm
    )


def _check_failure(specimen: Specimen, values: SpecimenValues, checks: Checks) -> None:
    at, moved = specimen.path_to("readings"), values.failure_displacement_mm
    if values.failure_rule is None:
        checks.missing(
            at,
            "These readings show no failure yet. Complete them until the load falls or its "
            "curve flattens, or have an engineer choose the failure.",
        )
        forces = [each.shear_force_kgf for each in values.readings if each.shear_force_kgf]
        if len(forces) > 2 and forces[-1] == max(forces):
            message = "The load is still rising, and its curve has not flattened. Shear further."
            checks.caution("no-peak", at, message, "5.3")
    elif values.failure_rule == "tangent" and moved is not None:
        checks.caution(
            "no-peak",
            at,
            f"The load is still rising at the end. Failure is taken at {round_to(moved, '0.01')} "
            "mm, where the curve leaves the line of its later part. Check that on the figure.",
            "5.3",
        )
