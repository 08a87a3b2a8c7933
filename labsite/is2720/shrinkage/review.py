"""Slips: in a pat that is apart from the others, and in the values typed from other tests."""

from decimal import Decimal

from .. import moisture, repeats, slips
from ..atterberg.chart import u_line
from ..checks import Check, Checks, Level
from ..rounding import mean, round_to, settled
from .factors import GRAVITY_TOLERANCE, USUAL_GRAVITY, Factors, determine
from .sheet import Determination, Shrinkage

GREATEST_DEPARTURE_PCT = 2  # from the mean shrinkage limit (8.2)
SLIP_SPREAD_PCT = 5  # closer than this, a correction would fit only by chance
#: A pat is mixed at its liquid limit or a little wetter (5.1). Beyond these shares of it, it was not.
PASTE_SHARE = (Decimal("0.8"), Decimal("1.5"))


def trace_slips(
    sheet: Shrinkage, factors: dict[str, Factors], own: dict[str, Checks], checks: Checks
) -> None:
    """Pass on each pat's `own` checks, led by the slip that would explain them."""
    finished = [
        row
        for row in sheet.determinations
        if row.begun and not row.discarded and not any(map(_is_unread, own[row.path]))
    ]
    limits = [each for row in finished if (each := factors[row.path].shrinkage_limit_pct)]
    apart = bool(limits) and max(limits) - min(limits) > SLIP_SPREAD_PCT
    found = {}
    if not _marks_gravity(sheet, [factors[row.path] for row in finished], checks) and (
        apart or any(_is_unsound(own[row.path]) for row in finished)
    ):
        found = repeats.find_slips(
            sheet, finished, lambda row: _sound_limit(sheet, row), Decimal(1)
        )
    for row in sheet.determinations:
        slip, limit = found.get(row.path), factors[row.path].shrinkage_limit_pct
        if slip and limit is not None and not _is_unsound(own[row.path]):
            finding = (
                f"this pat's shrinkage limit is {moisture.percent(limit)}, which is out of line"
            )
            slips.mark(checks, "suspect-reading", finding, slip, row.path)
            slip = None
        slips.pass_on(own[row.path], slip, checks, of=row.path)


def _is_unread(check: Check) -> bool:
    return check.level is Level.INCOMPLETE


def _is_unsound(own: Checks) -> bool:
    return any(each.code in ("impossible-reading", "implied-specific-gravity") for each in own)


def _sound_limit(sheet: Shrinkage, row: Determination) -> Decimal | None:
    own = Checks()
    _, factors = determine(sheet, row, own)
    return None if _is_unsound(own) else factors.shrinkage_limit_pct


def _marks_gravity(sheet: Shrinkage, pats: list[Factors], checks: Checks) -> bool:
    """Doubt the typed G if the pats agree on another, or if they rest on an unusual one."""
    typed, (lowest, highest) = sheet.specific_gravity, USUAL_GRAVITY
    if typed is None:
        return False
    implied = [each.implied_specific_gravity or Decimal(0) for each in pats]
    if any(each.limit_is_from_gravity for each in pats) and not lowest <= typed <= highest:
        checks.caution(
            "unusual-specific-gravity",
            "specific_gravity",
            f"The shrinkage limit rests on a G of {typed}, outside the usual {lowest} to {highest}. "
            "Check it.",
        )
    if len(implied) < 2 or not all(
        lowest <= each <= highest and settled(abs(each - typed)) > GRAVITY_TOLERANCE
        for each in implied
    ):
        return False
    found = mean(implied) or typed
    if max(implied) - min(implied) > GRAVITY_TOLERANCE:
        return False
    slip = slips.find(
        sheet,
        lambda tried: 2 * abs((tried.specific_gravity or 0) - found) <= GRAVITY_TOLERANCE,
        slips.readings(sheet, "specific_gravity"),
        weighed=True,
    )
    finding = f"the pats imply a G of {round_to(found, '0.01')}, far from the one typed"
    slips.mark(checks, "implied-specific-gravity", finding, slip, "specific_gravity")
    return True


def check_given_water_content(
    sheet: Shrinkage, limit: Decimal, paste: Decimal | None, checks: Checks
) -> None:
    given, at = sheet.given_water_content_pct, "given_water_content_pct"
    if given is None:
        return
    if given < settled(limit):
        checks.consequence(
            "given-water-content-below-limit",
            at,
            f"The given water content, {given} %, is below the shrinkage limit of "
            f"{round_to(limit, '0.01')} %, so the volumetric shrinkage is negative. Check it.",
            "7.5",
        )
    elif given > (PASTE_SHARE[1] * paste if paste else moisture.USUAL_MOST_PCT):
        wetter = f"the paste, at {moisture.percent(paste)}" if paste else "most soils can be"
        message = f"The given water content, {given} %, is far wetter than {wetter}. Check it."
        checks.consequence(moisture.UNUSUAL, at, message)


def check_limits(sheet: Shrinkage, limit: Decimal, paste: Decimal | None, checks: Checks) -> None:
    """The shrinkage indices rest on wP and Ip, which must be those of the soil in the dish."""
    if not sheet.remoulded or any(check.is_cause for check in checks):
        return
    if not (finding := _misfit(sheet, limit, paste)):
        return
    among = slips.readings(sheet, "plastic_limit_pct", "plasticity_index_pct")

    def in_line(tried: Shrinkage) -> bool:
        return not _misfit(tried, limit, paste)

    slip = slips.find(sheet, in_line, among, weighed=True)
    slips.mark(checks, "limits-do-not-fit", finding, slip, among[0].at)


def _misfit(sheet: Shrinkage, limit: Decimal, paste: Decimal | None) -> str | None:
    plastic, index = sheet.plastic_limit_pct, sheet.plasticity_index_pct
    if plastic is not None and plastic < limit - GREATEST_DEPARTURE_PCT:
        return f"the plastic limit is below the shrinkage limit of {moisture.percent(limit)}"
    if plastic is None and index is None:
        return None
    liquid = (plastic or 0) + (index or Decimal(0))
    both = plastic is not None and index is not None
    if paste and (paste < PASTE_SHARE[0] * liquid or (both and paste > PASTE_SHARE[1] * liquid)):
        return (
            f"the liquid limit, wP + Ip, is {'' if both else 'over '}{liquid} %, yet the pats were "
            f"mixed at {moisture.percent(paste)}"
        )
    if both and index and index > u_line(liquid):
        return "wP and Ip lie above the U-line, where natural soils are not found"
    return None
