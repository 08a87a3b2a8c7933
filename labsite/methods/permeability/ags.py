from labsite.exchange.exports.ags.mapping import (
    Groups,
    Row,
    kept_rows,
    particle_density,
    typed_number,
)
from labsite.is2720.rounding import mean, reported_to, settled
from labsite.worksheets.method import Worked

from .proforma import is_constant


def groups(worked: Worked) -> Groups:
    document, values = worked.document, worked.values
    constant, k = is_constant(document), values["permeability_cm_s"]
    test: Row = {
        "PTST_TESN": "1",
        "PTST_DIAM": typed_number(document, "diameter_mm"),
        "PTST_LEN": typed_number(document, "length_mm"),
        "PTST_MC": reported_to(values["water_content_pct"], "0.1"),
        "PTST_BDEN": values["bulk_density_g_ml"],
        "PTST_DDEN": values["dry_density_g_ml"],
        "PTST_VOID": values["void_ratio"],
        "PTST_K": k and settled(k) / 100,
        "PTST_ISAT": values["saturation_pct"],
        "PTST_PDEN": particle_density(document),
        "PTST_TYPE": "CONSTANT HEAD" if constant else "FALLING HEAD",
        "PTST_CELL": "CHP" if constant else "FHP",
        "PTST_TEMP": mean(
            typed_number(run, "temperature_c") for _, run, _ in kept_rows(worked, "runs")
        ),
    }
    return {"PTST": [test]}
