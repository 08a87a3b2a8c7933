from labsite.exchange.exports.ags.mapping import Groups, Row, kept_rows
from labsite.is2720.rounding import reported_to
from labsite.worksheets.method import Worked


def groups(worked: Worked) -> Groups:
    moulds: list[Row] = [
        {
            "CBRT_TESN": str(number),
            "CBRT_TOP": values["cbr_pct"],
            "CBRT_MCT": reported_to(values["soaked_water_content_pct"], "0.1"),
            "CBRT_IMC": reported_to(values["water_content_pct"], "0.1"),
            "CBRT_BDEN": values["bulk_density_g_ml"],
            "CBRT_DDEN": values["dry_density_g_ml"],
            "CBRT_SKDT": worked.outcome["reported"]["condition"],
            "CBRT_SWEL": values["swell_mm"],
            "CBRT_REM": " ".join(
                filter(None, [row.get("blows") and f"{row['blows']} blows.", row.get("remarks")])
            ),
        }
        for number, row, values in kept_rows(worked, "specimens")
        if values["counts"]
    ]
    surcharge = worked.document.get("surcharge_kg")
    return {"CBRG": [{"CBRG_REM": surcharge and f"Surcharge {surcharge} kg."}], "CBRT": moulds}
