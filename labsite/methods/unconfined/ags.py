from labsite.exchange.exports.ags.cylinder import common_headings, failed
from labsite.exchange.exports.ags.mapping import Code, Groups, Row, kilopascals, typed_number
from labsite.worksheets.method import Worked


def groups(worked: Worked) -> Groups:
    """LUCT has no group under it, so each specimen is a test of its own."""
    reported = worked.outcome["reported"]["specimens"]
    specimens: list[Row] = [
        {
            "SPEC_REF": str(number),
            "LUCT_TYPE": Code("REMOULDED", "Remoulded") if row.get("remoulded") else None,
            "LUCT_DIA": typed_number(row, "diameter_mm"),
            "LUCT_IWC": reported[number - 1]["water_content_pct"],
            "LUCT_UCS": kilopascals(values["failure_stress_kgf_cm2"]),
            "LUCT_STRA": values["failure_strain_pct"],
            **common_headings("LUCT", worked, row, values),
        }
        for number, row, values in failed(worked)
    ]
    return {"LUCT": specimens}
