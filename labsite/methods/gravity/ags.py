from labsite.exchange.exports.ags.mapping import Groups, Row
from labsite.worksheets.method import Worked


def groups(worked: Worked) -> Groups:
    test: Row = {
        "LPDN_PDEN": worked.outcome["reported"]["specific_gravity"],
        "LPDN_TYPE": "SMALL PYK",  # the density bottle
        "LPDN_REM": "The particle density is that specific gravity, with water as 1 Mg/m3.",
    }
    return {"LPDN": [test]}
