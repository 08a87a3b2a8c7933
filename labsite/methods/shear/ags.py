from decimal import Decimal

from labsite.exchange.exports.ags.mapping import Groups, Row, kept_rows, typed_number
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA
from labsite.worksheets.method import Values, Worked

SMALL_BOX_UP_TO_MM = 100
CRITERIA = {
    "peak": "Peak shear stress",
    "tangent": "No peak: where the curve joins its later straight line",
    "chosen": "Displacement chosen by the engineer",
}


def groups(worked: Worked) -> Groups:
    document, values = worked.document, worked.values
    large = (typed_number(document, "length_mm") or 0) > SMALL_BOX_UP_TO_MM
    saturated = document.get("condition", "").lower() == "saturated"
    test: Row = {
        "SHBG_TYPE": "LARGE SBOX" if large else "SMALL SBOX",
        "SHBG_CONS": "Saturated" if saturated else "At natural water content",
        "SHBG_PCOH": _kpa(values["cohesion_kgf_cm2"]),
        "SHBG_PHI": values["friction_angle_deg"],
        "SHBG_REM": "Dilation is positive. The final water content is that of the shear zone.",
    }
    specimens = [
        _specimen(worked, number, row, specimen)
        for number, row, specimen in kept_rows(worked, "specimens")
        if specimen["failure_shear_stress_kgf_cm2"] is not None
    ]
    return {"SHBG": [test], "SHBT": specimens}


def _specimen(worked: Worked, number: int, row: Document, values: Values) -> Row:
    reported = worked.outcome["reported"]["specimens"][number - 1]
    return {
        "SHBT_TESN": str(number),
        "SHBT_BDEN": values["bulk_density_g_ml"],
        "SHBT_DDEN": values["dry_density_g_ml"],
        "SHBT_NORM": _kpa(values["initial_normal_stress_kgf_cm2"]),
        "SHBT_DISP": typed_number(worked.document, "rate_mm_min"),
        "SHBT_PEAK": _kpa(values["failure_shear_stress_kgf_cm2"]),
        "SHBT_PDIS": values["failure_displacement_mm"],
        "SHBT_PDIN": values["failure_vertical_displacement_mm"],
        "SHBT_MCI": reported["water_content_pct"],
        "SHBT_MCF": reported["shear_zone_water_content_pct"],
        "SHBT_HGT": typed_number(worked.document, "thickness_mm"),
        "SHBT_CRIT": CRITERIA[values["failure_rule"]],
        "SHBT_REM": row.get("remarks"),
        "SHBT_PVST": _kpa(values["normal_stress_kgf_cm2"]),
    }


def _kpa(kgf_cm2: float | None) -> Decimal | None:
    return None if kgf_cm2 is None else KPA.convert(kgf_cm2)
