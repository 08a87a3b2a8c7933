"""What is read from the curve: the fractions of IS 1498, the sizes D10, D30 and D60, Cu and Cc."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..rounding import round_to, significant
from . import sizes
from .curve import ALL, Curve, between

Found = dict[str, Decimal | None]

BOUNDARIES_MM = (
    sizes.COBBLES_MM,
    sizes.GRAVEL_MM,
    sizes.COARSE_SAND_MM,
    sizes.MEDIUM_SAND_MM,
    sizes.SAND_MM,
    sizes.SILT_MM,
)
SHARES_PCT = (10, 30, 60)


def fractions(passing: Sequence[Decimal | None]) -> Found:
    """`passing` is at each of `BOUNDARIES_MM`."""
    cobbles, gravel, coarse_sand, medium_sand, sand, silt = passing
    return {
        "cobbles_pct": between(ALL, cobbles),
        "gravel_pct": between(cobbles, gravel),
        "sand_pct": between(gravel, sand),
        "fines_pct": sand,
        "coarse_sand_pct": between(gravel, coarse_sand),
        "medium_sand_pct": between(coarse_sand, medium_sand),
        "fine_sand_pct": between(medium_sand, sand),
        "silt_pct": between(sand, silt),
        "clay_pct": silt,
    }


def reported_fractions(passing: Sequence[Decimal | None]) -> dict[str, str | None]:
    """The boundaries are rounded, not the fractions, so that the report adds up to 100."""
    whole = [None if each is None else Decimal(round_to(each, "1")) for each in passing]
    return {key: None if each is None else str(each) for key, each in fractions(whole).items()}


def shape(curve: Curve) -> Found:
    d10, d30, d60 = map(curve.size, SHARES_PCT)
    return {
        "d10_mm": d10,
        "d30_mm": d30,
        "d60_mm": d60,
        "uniformity_coefficient": d60 / d10 if d10 and d60 else None,
        "curvature_coefficient": d30**2 / (d10 * d60) if d10 and d30 and d60 else None,
    }


def off_the_curve(curve: Curve, found: Found, *, has_hydrometer: bool) -> Iterator[str]:
    """Why each result that is missing cannot be read, in sentences."""
    if not curve.points:
        return
    coarsest, finest = curve.points[0], curve.points[-1]
    top = sizes.size_name(coarsest.size_mm)
    foot = sizes.size_name(Decimal(significant(finest.size_mm, 3 if finest.size_mm > 0.1 else 2)))
    lacking = [share for share in SHARES_PCT if found[f"d{share}_mm"] is None]
    if coarsest.size_mm < sizes.GRAVEL_MM and coarsest.passing_pct < ALL:
        yield f"Soil stayed on the coarsest sieve, {top}: gravel and sand need the 4.75 mm sieve."
    if above := [share for share in lacking if share > coarsest.passing_pct]:
        yield f"{_are(above)} coarser than {top}, the coarsest sieve."
    if found["fines_pct"] is None and finest.size_mm > sizes.SAND_MM:
        yield f"The curve ends at {foot}: sand and fines need the 75 µm sieve."
    elif below := [share for share in lacking if share not in above]:
        need = f": {'they need' if below[1:] else 'it needs'} the hydrometer"
        sieved_only = not has_hydrometer and finest.size_mm > sizes.SILT_MM * 10
        yield f"{_are(below)} finer than {foot}{need if sieved_only else ', where the curve ends'}."
    if has_hydrometer and found["clay_pct"] is None and finest.size_mm < sizes.SAND_MM:
        yield "Clay is finer than 2 µm: it needs a later reading."


def _are(shares: Sequence[int]) -> str:
    *others, last = (f"D{share}" for share in shares)
    return f"{', '.join(others)} and {last} are" if others else f"{last} is"
