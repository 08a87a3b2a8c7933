"""A mould in the tank: when its time is up, and how much it swelled."""

import re
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from decimal import Decimal

from .. import moisture, slips
from ..checks import Checks
from ..dates import date_or_none
from ..likelihood import Range, blame
from ..rounding import round_to
from .sheet import Cbr, Specimen

SOAKING = timedelta(hours=96)
USUAL_EXPANSION_PCT = Range.of("-0.5", "15")
_TIME = re.compile(r"(?<!\d)([01]?\d|2[0-3]):([0-5]\d)(?::\d\d)?\s*(am|pm)?", re.IGNORECASE)


@dataclass
class Soaking:
    soaked_water_content_pct: Decimal | None
    soaked_cans: list[moisture.CanValues]
    soaked_until: str | None = None
    swell_mm: Decimal | None = None
    expansion_pct: Decimal | None = None


def soaking_ends(soaked_from: str) -> datetime | None:
    """By the lab's clock. It takes a date and a time of day."""
    day, clock = date_or_none(soaked_from), _TIME.search(soaked_from)
    if day is None or clock is None:
        return None
    hour, half = int(clock[1]), (clock[3] or "").lower()
    if half:
        hour = hour % 12 + 12 * (half == "pm")
    return datetime.combine(day, time(hour, int(clock[2]))) + SOAKING


def soak(specimen: Specimen, sheet: Cbr, checks: Checks) -> Soaking:
    found = Soaking(
        *moisture.measure(
            specimen,
            checks,
            needed=False,
            cans_key="soaked_cans",
            known_key="soaked_water_content_pct",
        )
    )
    if ends := soaking_ends(specimen.soaked_from):
        found.soaked_until = f"{ends:%Y-%m-%d %H:%M}"
    elif specimen.soaked_from:
        checks.caution(
            "unclear-date",
            specimen.path_to("soaked_from"),
            f"“{specimen.soaked_from}” is not a date and time. Write it as 14/11/2026 10:30.",
        )
    found.swell_mm, found.expansion_pct = _swell(specimen, sheet)
    if found.swell_mm is not None:
        checks.need(sheet, "height_mm")
        if not sheet.soaked:
            message = "A swell was read, but the test is not marked as soaked. Tick it if it was."
            checks.caution("swell-without-soaking", "soaked", message)
    if found.expansion_pct is not None and not USUAL_EXPANSION_PCT.holds(found.expansion_pct):
        blame(
            specimen,
            lambda tried: _swell(tried, sheet)[1],
            USUAL_EXPANSION_PCT,
            "unusual-expansion",
            f"the expansion is {round_to(found.expansion_pct, '0.1')} %",
            checks,
            "swell_end",
            slips.readings(specimen, "swell_start", "swell_end"),
        )
    return found


def _swell(specimen: Specimen, sheet: Cbr) -> tuple[Decimal | None, Decimal | None]:
    """In mm, and in per cent of the specimen's height."""
    start, end = specimen.swell_start, specimen.swell_end
    if start is None or end is None or sheet.dial_least_count_mm is None:
        return None, None
    swell = (end - start) * sheet.dial_least_count_mm
    return swell, 100 * swell / sheet.height_mm if sheet.height_mm else None
