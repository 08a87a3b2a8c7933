from labsite.exchange.exports.ags.mapping import Groups, Row
from labsite.is2720.rounding import reported_to
from labsite.worksheets.method import Worked

from .proforma import is_undisturbed


def groups(worked: Worked) -> Groups:
    document, values = worked.document, worked.values
    test: Row = {
        "SPEC_DESC": document.get("soil_fraction"),
        "SPEC_PREP": "Undisturbed" if is_undisturbed(document) else "Remoulded",
        "LSLT_SLIM": values["shrinkage_limit_pct"],
        "LSLT_SHRA": values["shrinkage_ratio"],
        "LSLT_MCI": reported_to(values["water_content_pct"], "0.1"),
    }
    return {"LSLT": [test]}
