"""Specific gravity by density bottle: IS 2720 (Part 3/Sec 1):1980."""

from dataclasses import dataclass
from decimal import Decimal

from .checks import Checks
from .outcome import Outcome, outcome
from .reading import read
from .rounding import mean, reported_to, round_to, settled
from .schema import Row, Sheet, flag, number, rows, text
from .weighings import net_mass

__all__ = ["Gravity", "calculate"]

STANDARD_TEMPERATURE_C = Decimal(27)
DETERMINATIONS_NEEDED = 2
GREATEST_SPREAD = Decimal("0.03")
SUBSAMPLE_G = (5, 10)
USUAL_GRAVITY = (Decimal("2.4"), Decimal("3.0"))
USUAL_TEMPERATURE_C = (10, 45)


@dataclass(kw_only=True)
class Determination(Row):
    bottle_no: str = text()
    bottle_g: Decimal | None = number("the mass of the empty bottle", at_least=0)  # m1
    bottle_soil_g: Decimal | None = number("the mass of bottle and soil", above=0)  # m2
    bottle_soil_liquid_g: Decimal | None = number(  # m3
        "the mass of bottle, soil and liquid", above=0
    )
    bottle_liquid_g: Decimal | None = number("the mass of bottle and liquid", above=0)  # m4


@dataclass(kw_only=True)
class Gravity(Sheet):
    temperature_c: Decimal | None = number("the test temperature", at_least=0, at_most=100)
    liquid: str = text("water")
    liquid_specific_gravity: Decimal | None = number(
        "the specific gravity of the liquid", above=0, at_most=4
    )
    dried_at_low_temperature: bool = flag()
    determinations: list[Determination] = rows(Determination)


@dataclass
class DeterminationValues:
    soil_g: Decimal | None
    displaced_liquid_g: Decimal | None
    specific_gravity_at_test_temperature: Decimal | None = None
    specific_gravity: Decimal | None = None


@dataclass
class Values:
    determinations: list[DeterminationValues]
    liquid_specific_gravity: Decimal | None
    temperature_factor: Decimal | None
    specific_gravity: Decimal | None
    spread: Decimal | None


def is_water(liquid: str) -> bool:
    return liquid.lower() in ("water", "distilled water")


def water_density(temperature_c: Decimal) -> Decimal:
    """Density of air-free water in kg/m³ (Tanaka and others, 2001)."""
    t = temperature_c
    rise = (t - Decimal("3.983035")) ** 2 * (t + Decimal("301.797"))
    return Decimal("999.974950") * (1 - rise / (Decimal("522528.9") * (t + Decimal("69.34881"))))


def temperature_factor(temperature_c: Decimal) -> Decimal:
    """K, which brings a specific gravity from the test temperature to 27 °C (5.2)."""
    return water_density(temperature_c) / water_density(STANDARD_TEMPERATURE_C)


def specific_gravity(soil_g: Decimal, displaced_g: Decimal, liquid_gravity: Decimal) -> Decimal:
    """G at the test temperature (5.1, and Note 3 for a liquid other than water)."""
    return liquid_gravity * soil_g / displaced_g


def calculate(document: object) -> Outcome:
    sheet, checks = read(Gravity, document)
    factor, liquid = _temperature_factor(sheet, checks), _liquid_gravity(sheet, checks)
    determinations = [
        _determination_values(row, liquid, factor, checks.on(row)) for row in sheet.determinations
    ]
    results = [
        each.specific_gravity
        for row, each in zip(sheet.determinations, determinations, strict=True)
        if checks.counts(row) and each.specific_gravity is not None
    ]
    spread = max(results) - min(results) if len(results) > 1 else None
    values = Values(determinations, liquid, factor, mean(results), spread)
    _check_the_test(sheet, values, checks)
    reported = {"specific_gravity": reported_to(values.specific_gravity, "0.01")}
    return outcome(values, reported, checks)


def _temperature_factor(sheet: Gravity, checks: Checks) -> Decimal | None:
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


def _liquid_gravity(sheet: Gravity, checks: Checks) -> Decimal | None:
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


def _determination_values(
    row: Determination, liquid: Decimal | None, factor: Decimal | None, checks: Checks
) -> DeterminationValues:
    checks.need(row, "bottle_g", "bottle_soil_g", "bottle_soil_liquid_g", "bottle_liquid_g")
    soil = net_mass(row, "bottle_soil_g", "bottle_g", checks)  # m2 − m1
    displaced = _displaced_liquid(row, checks)
    values = DeterminationValues(soil, displaced)
    if soil is not None and not SUBSAMPLE_G[0] <= soil <= SUBSAMPLE_G[1]:
        checks.caution(
            "subsample-mass",
            row.path_to("bottle_soil_g"),
            f"The bottle holds {soil} g of soil, where the method takes 5 to 10 g. "
            "Check both masses.",
            "4.2",
        )
    if soil is not None and displaced is not None and liquid is not None:
        values.specific_gravity_at_test_temperature = specific_gravity(soil, displaced, liquid)
        if factor is not None:
            values.specific_gravity = factor * values.specific_gravity_at_test_temperature
    return values


def _displaced_liquid(row: Determination, checks: Checks) -> Decimal | None:
    """The mass of liquid whose place the soil takes: (m4 − m1) − (m3 − m2)."""
    without_soil = net_mass(row, "bottle_liquid_g", "bottle_g", checks)
    with_soil = net_mass(row, "bottle_soil_liquid_g", "bottle_soil_g", checks)
    if without_soil is None or with_soil is None:
        return None
    if with_soil >= without_soil:
        checks.impossible(
            row.path_to("bottle_soil_liquid_g"),
            f"The bottle holds {with_soil} g of liquid with the soil and {without_soil} g "
            "without it, so the soil displaced none. Check all four masses.",
            "5.1",
        )
        return None
    return without_soil - with_soil


def _check_the_test(sheet: Gravity, values: Values, checks: Checks) -> None:
    made = sum(map(checks.counts, sheet.determinations))
    if not made:
        checks.missing("determinations", "Type the four weighings of a determination.")
    if made < DETERMINATIONS_NEEDED:
        checks.nonconforming(
            "too-few-determinations",
            "determinations",
            f"Two determinations are needed, and this sheet has {made}. Make another.",
            "4.9",
        )
    if values.spread is not None and settled(values.spread) > GREATEST_SPREAD:
        checks.nonconforming(
            "determinations-disagree",
            "determinations",
            f"The determinations differ by {round_to(values.spread, '0.0001')}, "
            f"and {GREATEST_SPREAD} is the most allowed. Repeat the test.",
            "6.1",
        )
    if values.specific_gravity is not None:
        _check_the_result(settled(values.specific_gravity), checks)


def _check_the_result(gravity: Decimal, checks: Checks) -> None:
    lowest, highest = USUAL_GRAVITY
    if gravity < lowest:
        advice = f"below {lowest}. Look for organic matter, or air left in the bottle."
    elif gravity > highest:
        advice = f"above {highest}. Unless the soil has heavy minerals, check the weighings."
    else:
        return
    checks.caution(
        "unusual-specific-gravity",
        "determinations",
        f"A specific gravity of {round_to(gravity, '0.001')} is {advice}",
    )
