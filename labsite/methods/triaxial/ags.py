from labsite.exchange.exports.ags.cylinder import common_headings, failed
from labsite.exchange.exports.ags.mapping import Groups, Row, kilopascals, typed_number
from labsite.is2720.schema import Document
from labsite.worksheets.method import Values, Worked


def groups(worked: Worked) -> Groups:
    return {
        "TRIG": [{"TRIG_TYPE": "UU"}],
        "TRIT": [_specimen(worked, *each) for each in failed(worked)],
    }


def _specimen(worked: Worked, number: int, row: Document, values: Values) -> Row:
    deviator = values["failure_stress_kgf_cm2"]
    return common_headings("TRIT", worked, row, values) | {
        "TRIT_TESN": str(number),
        "TRIT_SDIA": typed_number(row, "diameter_mm"),
        "TRIT_IMC": worked.outcome["reported"]["specimens"][number - 1]["water_content_pct"],
        "TRIT_CELL": kilopascals(values["cell_pressure_kgf_cm2"]),
        "TRIT_DEVF": kilopascals(deviator),
        "TRIT_STRN": values["failure_strain_pct"],
        "TRIT_CU": kilopascals(deviator / 2),
    }
