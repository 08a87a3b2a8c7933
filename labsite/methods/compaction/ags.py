from decimal import Decimal

from labsite.exchange.exports.ags.mapping import (
    Code,
    Groups,
    Row,
    kept_rows,
    particle_density,
    typed_number,
)
from labsite.is2720.rounding import round_to
from labsite.worksheets.method import Worked

from .method import LARGE_MOULD_FROM_ML, is_heavy

# The standard list has only the British rammers, of 2.5 and 4.5 kg.
LIGHT = Code("2.6KG", "2.6kg rammer, IS 2720 (Part 7) light compaction")
HEAVY = Code("4.9KG", "4.9kg rammer, IS 2720 (Part 8) heavy compaction")
LARGE_MOULD = Code("2.25 LITRE", "2.25 litre mould")


def groups(worked: Worked) -> Groups:
    document = worked.document
    large = (typed_number(document, "mould_volume_ml") or 0) >= LARGE_MOULD_FROM_ML
    test: Row = {
        "CMPG_TESN": "1",
        "CMPG_TYPE": HEAVY if is_heavy(document) else LIGHT,
        "CMPG_MOLD": LARGE_MOULD if large else "1 LITRE",
        "CMPG_375" if large else "CMPG_200": typed_number(document, "stone_retained_pct"),
        "CMPG_PDEN": particle_density(document),
        "CMPG_MAXD": worked.values["max_dry_density_g_ml"],
        "CMPG_MCOP": _optimum(worked),
    }
    points: list[Row] = [
        {
            "CMPG_TESN": "1",
            "CMPT_TESN": str(number),
            "CMPT_MC": round_to(point["water_content_pct"], "0.01"),
            "CMPT_DDEN": point["dry_density_g_ml"],
            "CMPT_REM": row.get("remarks"),
        }
        for number, row, point in kept_rows(worked, "points")
        if point["dry_density_g_ml"] is not None
    ]
    return {"CMPG": [test], "CMPT": points}


def _optimum(worked: Worked) -> Decimal | float | None:
    """The report's figure wherever two significant figures hold it, so that 6.4 is 6.5 in both."""
    unrounded: float | None = worked.values["optimum_water_content_pct"]
    if unrounded is None or unrounded >= 100:
        return unrounded
    return Decimal(worked.outcome["reported"]["optimum_water_content_pct"])
