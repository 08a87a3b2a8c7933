"""AGS4 has fractions of its own, so they are read from the curve afresh."""

from collections.abc import Iterator
from decimal import Decimal

from labsite.exchange.exports.ags.mapping import Groups, Row, kept_rows, particle_density
from labsite.is2720.grading.curve import ALL, Curve, between
from labsite.is2720.rounding import round_to, significant
from labsite.worksheets.method import Worked

BOUNDARIES_MM = tuple(map(Decimal, ("63", "2", "0.063", "0.002")))


def groups(worked: Worked) -> Groups:
    values = worked.values
    cobbles, gravel, sand, silt = (
        None if passing is None else Decimal(round_to(passing, "0.1"))  # so that they add up
        for passing in Curve(values["curve"]).parted_at(BOUNDARIES_MM)
    )
    small = any(check["code"] == "sample-small" for check in worked.outcome["checks"])
    weighed = any(portion["dry_mass_g"] for portion in values["portions"])
    remark = "Those fractions are of IS 1498; the fields here part at 63 mm, 2 mm and 63 um."
    test: Row = {
        "GRAG_UC": values["uniformity_coefficient"],
        "GRAG_CC": values["curvature_coefficient"],
        "GRAG_VCRE": between(ALL, cobbles),
        "GRAG_GRAV": between(cobbles, gravel),
        "GRAG_SAND": between(gravel, sand),
        "GRAG_SILT": between(sand, silt),
        "GRAG_CLAY": silt,
        "GRAG_FINE": sand,
        "GRAG_PDEN": particle_density(worked.document) if values["settled"] else None,
        "GRAG_SUFF": ("N" if small else "Y") if weighed else None,
        "GRAG_REM": remark + " The curve does not reach 63 um." * (sand is None),
    }
    kinds = dict(_sieve_kinds(worked))
    # The size is a key of three figures, so of two points that share them only one can go.
    points: dict[str, Row] = {
        significant(size, 3): {
            "GRAT_SIZE": size,
            "GRAT_PERP": passing,
            "GRAT_TYPE": kinds.get(size, "HY"),
        }
        for size, passing in reversed(values["curve"])
    }
    return {"GRAG": [test], "GRAT": list(points.values())}


def _sieve_kinds(worked: Worked) -> Iterator[tuple[float, str | None]]:
    for _, portion, values in kept_rows(worked, "portions"):
        kind = "WS" if "washed_dry_g" in portion else "DS" if "pan_g" in portion else None
        for sieve in values["sieves"]:
            if sieve["passing_pct"] is not None:
                yield sieve["size_mm"], kind
