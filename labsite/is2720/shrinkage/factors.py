"""The shrinkage factors of one determination (clause 7)."""

from dataclasses import dataclass, replace
from decimal import Decimal

from ..checks import Checks
from ..moisture import water_content
from ..rounding import round_to, settled
from . import formulas
from .pat import Pat, measure
from .sheet import Determination, Shrinkage

USUAL_GRAVITY = (Decimal("2.3"), Decimal("3.1"))
GRAVITY_TOLERANCE = Decimal("0.15")


@dataclass
class Factors:
    """The comments give the rows of Appendix A: (a) remoulded, (b) undisturbed."""

    water_content_pct: Decimal | None = None  # a8
    volume_lost_pct: Decimal | None = None  # a19
    shrinkage_limit_pct: Decimal | None = None  # a20, b14
    shrinkage_ratio: Decimal | None = None  # a21
    given_water_content_pct: Decimal | None = None  # a22
    water_above_limit_pct: Decimal | None = None  # a23
    volumetric_shrinkage_pct: Decimal | None = None  # a24
    specific_volume_ml_g: Decimal | None = None  # b11
    specific_gravity: Decimal | None = None  # b12
    inverse_specific_gravity: Decimal | None = None  # b13
    limit_is_from_gravity: bool = False
    implied_specific_gravity: Decimal | None = None
    shrinkage_index_pct: Decimal | None = None
    shrinkage_index_from_ip_pct: Decimal | None = None


def determine(sheet: Shrinkage, row: Determination, checks: Checks) -> tuple[Pat, Factors]:
    pat = measure(sheet, row, checks)
    # A discarded row is still worked out, so that the sheet shows what was struck through.
    sound = checks.counts(replace(row, discarded="") if row.discarded else row)
    return pat, work_out(sheet, row, pat, checks) if sound else Factors()


def work_out(sheet: Shrinkage, row: Determination, pat: Pat, checks: Checks) -> Factors:
    """All that the pat gives so far; nothing, if its shrinkage limit would be negative."""
    factors = Factors(limit_is_from_gravity=sheet.limit_is_from_gravity(row))
    if pat.dry_soil_g is not None and pat.water_g is not None:
        factors.water_content_pct = water_content(pat.water_g, pat.dry_soil_g)
    if pat.dry_soil_g is not None and pat.dry_volume_ml is not None:
        factors.shrinkage_ratio = formulas.shrinkage_ratio(pat.dry_soil_g, pat.dry_volume_ml)
        factors.specific_volume_ml_g = 1 / factors.shrinkage_ratio
        if pat.wet_volume_ml is not None:
            factors.volume_lost_pct = formulas.volume_lost(
                pat.wet_volume_ml, pat.dry_volume_ml, pat.dry_soil_g
            )
    if sheet.specific_gravity is not None:
        factors.specific_gravity = sheet.specific_gravity
        factors.inverse_specific_gravity = 1 / sheet.specific_gravity
    given = "given_water_content_pct" in sheet.typed
    factors.given_water_content_pct = (
        sheet.given_water_content_pct if given else factors.water_content_pct
    )
    if cause := _why_the_limit_is_negative(factors):
        checks.impossible(row.path, f"The shrinkage limit would be negative: {cause}")
        return Factors()
    limit, ratio = _limit(factors), factors.shrinkage_ratio
    if limit is None or ratio is None:
        return factors
    factors.shrinkage_limit_pct = limit
    _add_what_follows_from_the_limit(sheet, factors, limit, ratio)
    if not factors.limit_is_from_gravity:
        factors.implied_specific_gravity = formulas.implied_specific_gravity(ratio, limit)
        _check_implied_gravity(
            row, factors.implied_specific_gravity, sheet.specific_gravity, checks
        )
    return factors


def _limit(factors: Factors) -> Decimal | None:
    if factors.limit_is_from_gravity:
        ratio, gravity = factors.shrinkage_ratio, factors.specific_gravity
        if ratio is None or gravity is None:
            return None
        return formulas.shrinkage_limit_from_gravity(ratio, gravity)
    water, lost = factors.water_content_pct, factors.volume_lost_pct
    return None if water is None or lost is None else formulas.shrinkage_limit(water, lost)


def _why_the_limit_is_negative(factors: Factors) -> str | None:
    """The two terms are compared, because their difference can be a true zero plus dust."""
    if factors.limit_is_from_gravity:
        ratio, gravity = factors.shrinkage_ratio, factors.specific_gravity
        if ratio is not None and gravity is not None and settled(ratio) > gravity:
            return (
                f"at {round_to(ratio, '0.001')} g/ml the dry pat is denser than its own grains "
                f"(G = {gravity}). Check its mass, its volume and G."
            )
        return None
    water, lost = factors.water_content_pct, factors.volume_lost_pct
    if water is not None and lost is not None and settled(lost) > settled(water):
        return (
            f"the pat lost more volume ({round_to(lost, '0.01')} % of its dry mass) than water "
            f"({round_to(water, '0.01')} %). Check its masses and volumes."
        )
    return None


def _add_what_follows_from_the_limit(
    sheet: Shrinkage, factors: Factors, limit: Decimal, ratio: Decimal
) -> None:
    if factors.given_water_content_pct is not None:
        factors.water_above_limit_pct = above = factors.given_water_content_pct - limit
        factors.volumetric_shrinkage_pct = formulas.volumetric_shrinkage(above, ratio)
    if sheet.remoulded and sheet.plastic_limit_pct is not None:
        factors.shrinkage_index_pct = formulas.shrinkage_index(sheet.plastic_limit_pct, limit)
    if sheet.remoulded and sheet.plasticity_index_pct is not None:
        factors.shrinkage_index_from_ip_pct = formulas.shrinkage_index_from_ip(
            sheet.plasticity_index_pct, limit
        )


def _check_implied_gravity(
    row: Determination, implied: Decimal | None, known: Decimal | None, checks: Checks
) -> None:
    lowest, highest = USUAL_GRAVITY
    if implied is None:
        fault = "leave no room for the soil's grains"
    elif known is not None and settled(abs(implied - known)) <= GRAVITY_TOLERANCE:
        return  # however unusual, as a peat's is
    elif not lowest <= settled(implied) <= highest:
        fault = f"imply G = {round_to(implied, '0.001')}, outside the usual {lowest} to {highest}"
    elif known is not None:
        fault = (
            f"imply G = {round_to(implied, '0.001')}, "
            f"more than {GRAVITY_TOLERANCE} from the known {known}"
        )
    else:
        return
    checks.consequence(
        "implied-specific-gravity",
        row.path,
        f"These readings {fault}. Check the pat's masses and its wet volume.",
        of=row.path,
    )
