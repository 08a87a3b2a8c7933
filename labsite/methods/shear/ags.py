from labsite.exchange.exports.ags.mapping import Groups, Row, kept_rows, kilopascals, typed_number
from labsite.is2720.schema import Document
from labsite.worksheets.method import Values, Worked

from .boxes import is_small
from .proforma import DRAINAGE

SMALL_BOX_UP_TO_MM = 100
CRITERIA = {
    "peak": "Peak shear stress",
    "tangent": "No peak: where the curve joins its later straight line",
    "limit": "No peak: the stress at a fifth of the length",
    "last": "No peak: the last reading",
    "chosen": "Displacement chosen by the engineer",
}


def groups(worked: Worked) -> Groups:
    document, values = worked.document, worked.values
    large = (
        not is_small(document) and (typed_number(document, "length_mm") or 0) > SMALL_BOX_UP_TO_MM
    )
    saturated = document.get("condition", "").lower() == "saturated"
    conditions = ["Saturated" if saturated else "At natural water content"]
    if (drainage := document.get("drainage", "not_stated").lower()) != "not_stated":
        conditions.append(DRAINAGE.choices[drainage].lower())
    test: Row = {
        "SHBG_TYPE": "LARGE SBOX" if large else "SMALL SBOX",
        "SHBG_CONS": ", ".join(conditions),
        "SHBG_PCOH": kilopascals(values["cohesion_kgf_cm2"]),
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
        "SHBT_NORM": kilopascals(values["initial_normal_stress_kgf_cm2"]),
        "SHBT_DISP": typed_number(worked.document, "rate_mm_min"),
        "SHBT_PEAK": kilopascals(values["failure_shear_stress_kgf_cm2"]),
        "SHBT_PDIS": values["failure_displacement_mm"],
        "SHBT_PDIN": values["failure_vertical_displacement_mm"],
        "SHBT_MCI": reported["water_content_pct"],
        "SHBT_MCF": reported["shear_zone_water_content_pct"],
        "SHBT_HGT": typed_number(worked.document, "thickness_mm"),
        "SHBT_CRIT": CRITERIA[values["failure_rule"]],
        "SHBT_REM": row.get("remarks"),
        "SHBT_PVST": kilopascals(values["normal_stress_kgf_cm2"]),
    }
