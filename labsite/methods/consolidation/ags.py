from decimal import Decimal

from labsite.exchange.exports.ags.mapping import (
    Groups,
    Row,
    kept_rows,
    particle_density,
    typed_number,
)
from labsite.is2720.rounding import settled
from labsite.is2720.schema import Document
from labsite.worksheets.method import Values, Worked


def groups(worked: Worked) -> Groups:
    document, values, reported = worked.document, worked.values, worked.outcome["reported"]
    stages = [each for each in kept_rows(worked, "stages") if each[2]["counts"]]
    corrected = any(typed_number(row, "apparatus_deflection_mm") for _, row, _ in stages)
    test: Row = {
        "SPEC_PREP": document.get("preparation"),
        "CONG_TYPE": "OEDOMETER",
        "CONG_SDIA": typed_number(document, "diameter_mm"),
        "CONG_HIGT": typed_number(document, "height_mm"),
        "CONG_MCI": reported["initial_water_content_pct"],
        "CONG_MCF": reported["final_water_content_pct"],
        "CONG_BDEN": values["initial_bulk_density_g_ml"],
        "CONG_DDEN": values["initial_dry_density_g_ml"],
        "CONG_PDEN": particle_density(document),
        "CONG_SATR": values["initial_saturation_pct"],
        "CONG_SATH": values["flooding_swell_pct"],
        "CONG_IVR": values["initial_void_ratio"],
        "CONG_CORR": "Y" if corrected else "N",
    }
    return {"CONG": [test], "CONS": [_increment(*stage) for stage in stages]}


def _increment(number: int, row: Document, values: Values) -> Row:
    return {
        "CONS_INCN": str(number),
        "CONS_IVR": _void_ratio_at_start(values),
        "CONS_INCF": values["pressure_kpa"],
        "CONS_INCE": values["void_ratio"],
        "CONS_INMV": values["mv_m2_mn"],
        "CONS_INSC": values["secondary_compression_index"],
        "CONS_CVRT": values["cv_root_time_m2_year"],
        "CONS_CVLG": values["cv_log_time_m2_year"],
        "CONS_REM": row.get("remarks"),
    }


def _void_ratio_at_start(values: Values) -> Decimal | None:
    change = values["void_ratio_change"]
    return None if change is None else settled(values["void_ratio"]) - settled(change)
