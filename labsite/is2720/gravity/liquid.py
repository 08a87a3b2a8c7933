"""The liquid in the bottle, and its temperature."""

import re
from decimal import Decimal

from ..checks import Checks
from .sheet import Gravity

STANDARD_TEMPERATURE_C = Decimal(27)
USUAL_TEMPERATURE_C = (10, 45)
_OF_WATER = re.compile(
    r"air|free|de|(de)?(aired|aerated|ioni[sz]ed|minerali[sz]ed)|airfree|distill?ed|double"
    r"|dm|ro|freshly|boiled|cooled|pure|clean|tap|and|water"
)


def is_water(liquid: str) -> bool:
    """Also "air-free distilled water" and its like, but not "sea water"."""
    words = re.findall(r"\w+", liquid.lower())
    return "water" in words and all(map(_OF_WATER.fullmatch, words))


def water_density(temperature_c: Decimal) -> Decimal:
    """Density of air-free water in kg/m³ (Tanaka and others, 2001)."""
    t = temperature_c
    rise = (t - Decimal("3.983035")) ** 2 * (t + Decimal("301.797"))
    return Decimal("999.974950") * (1 - rise / (Decimal("522528.9") * (t + Decimal("69.34881"))))


def temperature_factor(temperature_c: Decimal) -> Decimal:
    """K, which brings a specific gravity from the test temperature to 27 °C (5.2)."""
    return water_density(temperature_c) / water_density(STANDARD_TEMPERATURE_C)


def correction(sheet: Gravity, checks: Checks) -> Decimal | None:
    checks.need(sheet, "temperature_c")
    if sheet.temperature_c is None:
        return None
    if not USUAL_TEMPERATURE_C[0] <= sheet.temperature_c <= USUAL_TEMPERATURE_C[1]:
        checks.caution(
            "unusual-temperature",
            "temperature_c",
            f"{sheet.temperature_c} °C is outside the 10 to 45 °C of a laboratory. "
            "Check the reading, and that it is in Celsius.",
        )
    return temperature_factor(sheet.temperature_c)


def liquid_gravity(sheet: Gravity, checks: Checks) -> Decimal | None:
    if not is_water(sheet.liquid):
        checks.need(sheet, "liquid_specific_gravity")
        return sheet.liquid_specific_gravity
    if sheet.liquid_specific_gravity not in (None, 1):
        checks.caution(
            "liquid-gravity-unused",
            "liquid_specific_gravity",
            f"The liquid is water, so 1 is used in place of {sheet.liquid_specific_gravity}. "
            "Name the liquid, or clear this cell.",
        )
    return Decimal(1)
