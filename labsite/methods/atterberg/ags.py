from labsite.exchange.exports.ags.mapping import Groups, Row
from labsite.worksheets.method import Worked

from .proforma import by_cone


def groups(worked: Worked) -> Groups:
    document, values = worked.document, worked.values
    test: Row = {
        "LLPL_LL": values["liquid_limit_pct"],
        "LLPL_PL": worked.outcome["reported"]["plastic_limit_pct"],  # a number, or NP
        "LLPL_PI": None if document.get("non_plastic") else values["plasticity_index_pct"],
        "LLPL_PREP": document.get("preparation"),
        "LLPL_TYPE": "FALL CONE" if by_cone(document) else "CASAGRANDE",
        "LLPL_POIN": "ONE" if document.get("one_point") else None,
    }
    return {"LLPL": [test]}
