"""The results as the report prints them. Each is rounded once, from its unrounded value."""

from typing import Any

from ..rounding import reported_to
from ..units import reported_stress
from .values import SpecimenValues, Values


def reported(values: Values) -> dict[str, Any]:
    return {
        **reported_stress("cohesion", values.cohesion_kgf_cm2),
        "friction_angle_deg": reported_to(values.friction_angle_deg, "0.1"),
        **reported_stress("calculated_cohesion", values.calculated_cohesion_kgf_cm2),
        "calculated_friction_angle_deg": reported_to(values.calculated_friction_angle_deg, "0.1"),
        **reported_stress("free_cohesion", values.free_cohesion_kgf_cm2),
        "free_friction_angle_deg": reported_to(values.free_friction_angle_deg, "0.1"),
        "r_squared": reported_to(values.r_squared, "0.001"),
        "specimens": [_specimen(each) for each in values.specimens],
    }


def _specimen(values: SpecimenValues) -> dict[str, str | None]:
    return {
        **reported_stress("normal_stress", values.normal_stress_kgf_cm2),
        **reported_stress("failure_shear_stress", values.failure_shear_stress_kgf_cm2),
        "failure_displacement_mm": reported_to(values.failure_displacement_mm, "0.01"),
        "failure_rule": values.failure_rule,
        "bulk_density_g_ml": reported_to(values.bulk_density_g_ml, "0.01"),
        "dry_density_g_ml": reported_to(values.dry_density_g_ml, "0.01"),
        "water_content_pct": reported_to(values.water_content_pct, "0.1"),
        "shear_zone_water_content_pct": reported_to(values.shear_zone_water_content_pct, "0.1"),
    }
