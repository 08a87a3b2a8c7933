"""A soil's group by IS 1498, from its grading and its limits as they are reported."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from .atterberg.chart import BORDERLINE_PCT, chart_group
from .checks import Checks, Level
from .outcome import Outcome, outcome
from .reading import read
from .rounding import settled
from .schema import Cell, Sheet, flag, number, specs

__all__ = ["Classification", "calculate"]

STANDARD = "IS 1498"
FINE_GRAINED_PCT = 50  # of fines; a fine-grained soil has more
CLEAN_PCT, DIRTY_PCT = 5, 12  # between these, a coarse soil takes both its symbols
WELL_GRADED_CU = {"G": 4, "S": 6}  # a well-graded soil has more
WELL_GRADED_CC = (1, 3)
ORGANIC_RATIO = Decimal("0.75")  # of the liquid limit after oven drying, to that before
HAIR = Decimal("1e-9")

_COARSE = {"G": "gravel", "S": "sand"}
_GRADED = {"W": "Well-graded", "P": "Poorly graded"}
_FINE = {"M": "Silt", "C": "Clay", "O": "Organic silt or clay"}
_PLASTICITY = {"L": "low", "I": "intermediate", "H": "high"}
NAMES = {
    "CL-ML": "Silty clay of low plasticity",
    **{
        kind + level: f"{soil} of {word} plasticity"
        for kind, soil in _FINE.items()
        for level, word in _PLASTICITY.items()
    },
    **{f"{kind}M": f"Silty {soil}" for kind, soil in _COARSE.items()},
    **{f"{kind}C": f"Clayey {soil}" for kind, soil in _COARSE.items()},
    **{f"{kind}M-{kind}C": f"Silty, clayey {soil}" for kind, soil in _COARSE.items()},
    **{
        kind + grade + second: f"{graded} {soil}{with_fines}"
        for kind, soil in _COARSE.items()
        for grade, graded in _GRADED.items()
        for second, with_fines in (
            ("", ""),
            (f"-{kind}M", " with silt"),
            (f"-{kind}C", " with clay"),
        )
    },
}


@dataclass(kw_only=True)
class Classification(Sheet):
    gravel_pct: Decimal | None = number("the share of gravel", at_least=0, at_most=100)
    sand_pct: Decimal | None = number("the share of sand", at_least=0, at_most=100)
    fines_pct: Decimal | None = number("the share of fines", at_least=0, at_most=100)
    uniformity_coefficient: Decimal | None = number("the uniformity coefficient", at_least=1)
    curvature_coefficient: Decimal | None = number("the coefficient of curvature", above=0)
    liquid_limit_pct: Decimal | None = number("the liquid limit", at_least=0)
    plasticity_index_pct: Decimal | None = number("the plasticity index", at_least=0)
    non_plastic: bool = flag()
    oven_dried_liquid_limit_pct: Decimal | None = number("the oven-dried liquid limit", at_least=0)


def calculate(document: object) -> Outcome:
    soil, checks = read(Classification, document)
    readable = not any(check.level is Level.INVALID for check in checks)
    group = _group(soil, checks) if readable else None
    if group and (edges := list(_boundaries(soil, group))):
        checks.caution(
            "borderline",
            edges[0][0],
            f"This soil lies exactly on the boundary of {group} with "
            f"{' and '.join(dict.fromkeys(other for _, other in edges))}.",
            STANDARD,
        )
    reported = {"group": group, "name": NAMES[group] if group else None}
    return outcome({"fines_share_pct": _fines_share(soil)}, reported, checks)


def _fines_share(soil: Classification) -> Decimal | None:
    """Of the soil without its cobbles. More than half settles it, however the rest divides."""
    gravel, sand, fines = soil.gravel_pct, soil.sand_pct, soil.fines_pct
    if gravel is None or sand is None or fines is None:
        return fines if fines is not None and fines > FINE_GRAINED_PCT else None
    whole = gravel + sand + fines
    return settled(100 * fines / whole) if whole > 0 else None


def _group(soil: Classification, checks: Checks) -> str | None:
    fines = _fines_share(soil)
    if fines is None:
        checks.missing("fines_pct", "It needs a grain size analysis, on 4.75 mm and 75 µm sieves.")
        return None
    if fines > FINE_GRAINED_PCT:
        return _fine_grained(soil, checks)
    kind = "G" if (soil.gravel_pct or 0) > (soil.sand_pct or 0) else "S"
    if fines > DIRTY_PCT:
        letters = _fines(soil, checks)
    elif fines < CLEAN_PCT:
        letters = _gradation(soil, kind, fines, checks)
    else:
        graded, of_fines = _gradation(soil, kind, fines, checks), _fines(soil, checks)
        letters = graded and of_fines and graded + of_fines[0]
    return "-".join(kind + letter for letter in letters) or None


def _on_chart(soil: Classification, checks: Checks) -> str | None:
    liquid = soil.liquid_limit_pct
    index = Decimal(0) if soil.non_plastic else soil.plasticity_index_pct
    if liquid is not None and index is not None:
        return chart_group(liquid, index)
    if soil.non_plastic:
        return "ML"
    checks.missing(
        "liquid_limit_pct" if liquid is None else "plasticity_index_pct",
        "It needs the liquid and plastic limits, to tell silt from clay.",
    )
    return None


def _fine_grained(soil: Classification, checks: Checks) -> str | None:
    group = _on_chart(soil, checks)
    liquid, dried = soil.liquid_limit_pct, soil.oven_dried_liquid_limit_pct
    if group and liquid and dried is not None and dried < ORGANIC_RATIO * liquid:
        return f"O{group[-1]}"
    return group


def _fines(soil: Classification, checks: Checks) -> str:
    """The letters for a coarse soil's fines: M, C, or both. None while they cannot be told."""
    if soil.plasticity_index_pct is not None and soil.plasticity_index_pct < BORDERLINE_PCT[0]:
        return "M"
    group = _on_chart(soil, checks) or ""
    return "MC" if group == "CL-ML" else group[:1]


def _gradation(soil: Classification, kind: str, fines_pct: Decimal, checks: Checks) -> str:
    uniformity, curvature = soil.uniformity_coefficient, soil.curvature_coefficient
    least, most = WELL_GRADED_CC
    if uniformity is not None and uniformity <= WELL_GRADED_CU[kind]:
        return "P"
    if curvature is not None and not least <= curvature <= most:
        return "P"
    if uniformity is not None and curvature is not None:
        return "W"
    test = "the hydrometer" if fines_pct >= 10 else "a sieving that reaches D10 and D60"
    checks.missing("uniformity_coefficient", f"It needs {test}, to give Cu and Cc.")
    return ""


def _boundaries(soil: Classification, group: str) -> Iterator[tuple[str, str]]:
    """Each figure that would give another group if it were a hair more or less, and that group."""
    for key, cell in specs(Classification).items():
        if isinstance(cell, Cell) and cell.kind == "number" and (value := getattr(soil, key)):
            for nudged in (value - HAIR, value + HAIR):
                other = _group(replace(soil, **{key: nudged}), Checks())
                if other != group:
                    yield key, other or "another group"
