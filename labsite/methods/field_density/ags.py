from labsite.exchange.exports.ags.mapping import Groups, Row, kept_rows
from labsite.is2720.rounding import reported_to
from labsite.is2720.schema import Document
from labsite.worksheets.method import Values, Worked

from .proforma import is_core


def groups(worked: Worked) -> Groups:
    holes: list[Row] = [
        {
            "IDEN_TESN": str(number),
            "IDEN_TYPE": "CORE" if is_core(worked.document) else "SAND",
            "IDEN_IDEN": values["bulk_density_g_ml"],
            "IDEN_MC": reported_to(values["water_content_pct"], "0.1"),
            "IDEN_REM": _remark(worked.document, row, values),
        }
        for number, row, values in kept_rows(worked, "holes")
        if values["counts"]
    ]
    return {"IDEN": holes}


def _remark(document: Document, hole: Document, values: Values) -> str:
    """What the group has no heading for."""
    facts = {
        "layer {}": document.get("layer"),
        "chainage {}": values["at_chainage"] or hole.get("chainage"),
        "offset {}": hole.get("offset"),
        "dry density {} Mg/m3": reported_to(values["dry_density_g_ml"], "0.01"),
        "compaction {} %": reported_to(values["compaction_pct"], "0.1"),
    }
    return f"This hole: {'; '.join(words.format(fact) for words, fact in facts.items() if fact)}."
