"""The results as the report prints them, each rounded once from its unrounded value."""

from collections.abc import Mapping
from typing import Any

from ..rounding import reported_figures, reported_to

VOID_RATIO = "0.001"

#: For each key, a step to round to or a number of significant figures.
SHEET: dict[str, str | int] = {
    "area_cm2": "0.01",
    "volume_ml": "0.01",
    "wet_mass_g": "0.01",
    "dry_mass_g": "0.01",
    "water_content_pct": 3,
    "initial_water_content_pct": 3,
    "final_water_content_pct": 3,
    "initial_bulk_density_g_ml": 3,
    "initial_dry_density_g_ml": 3,
    "solids_height_cm": 3,
    "initial_void_ratio": VOID_RATIO,
    "initial_saturation_pct": 3,
    "final_saturation_pct": 3,
    "swelling_pressure_kgf_cm2": 2,
    "swelling_pressure_kpa": 2,
    "flooding_swell_mm": 3,
    "flooding_swell_pct": 3,
    "compression_index": 3,
    "swelling_index": 3,
    "preconsolidation_kgf_cm2": 2,
    "preconsolidation_kpa": 2,
}
STAGE: dict[str, str | int] = {
    "pressure_from_kgf_cm2": 3,
    "pressure_from_kpa": 3,
    "pressure_kgf_cm2": 3,
    "pressure_kpa": 3,
    "compression_cm": 3,
    "height_cm": 3,
    "void_ratio": VOID_RATIO,
    "void_ratio_change": VOID_RATIO,
    "pressure_change_kgf_cm2": 3,
    "pressure_change_kpa": 3,
    "av_cm2_kgf": 3,
    "av_m2_mn": 3,
    "mv_cm2_kgf": 3,
    "mv_m2_mn": 3,
    "fitting_time_min": 3,
    "average_height_cm": 3,
    "cv_cm2_min": 3,
    "cv_m2_year": 3,
    "t90_min": 3,
    "cv_root_time_cm2_min": 3,
    "cv_root_time_m2_year": 3,
    "t50_min": 3,
    "cv_log_time_cm2_min": 3,
    "cv_log_time_m2_year": 3,
    "secondary_compression_index": 3,
}
AS_READ = ("final_dial", "duration_min")


def report_sheet(values: Mapping[str, Any]) -> dict[str, Any]:
    return _rounded(values, SHEET)


def report_stage(values: Mapping[str, Any]) -> dict[str, str | None]:
    return _rounded(values, STAGE) | {
        key: None if values[key] is None else f"{values[key]:f}" for key in AS_READ
    }


def _rounded(values: Mapping[str, Any], rules: Mapping[str, str | int]) -> dict[str, str | None]:
    return {
        key: reported_to(values[key], rule)
        if isinstance(rule, str)
        else reported_figures(values[key], rule)
        for key, rule in rules.items()
    }
