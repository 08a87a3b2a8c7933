"""One density bottle: from its four weighings to G."""

from dataclasses import dataclass
from decimal import Decimal

from ..checks import Checks
from ..rounding import settled
from ..weighings import net_mass
from .sheet import WEIGHINGS, Determination

GREATEST_SPREAD = Decimal("0.03")
SUBSAMPLE_G = (5, 10)
USUAL_GRAVITY = (Decimal("2.4"), Decimal("3.0"))


@dataclass
class DeterminationValues:
    soil_g: Decimal | None
    displaced_liquid_g: Decimal | None
    specific_gravity_at_test_temperature: Decimal | None = None
    specific_gravity: Decimal | None = None


def specific_gravity(soil_g: Decimal, displaced_g: Decimal, liquid_gravity: Decimal) -> Decimal:
    """G at the test temperature (5.1, and Note 3 for a liquid other than water)."""
    return liquid_gravity * soil_g / displaced_g


def determination_values(
    row: Determination, liquid: Decimal | None, factor: Decimal | None, checks: Checks
) -> DeterminationValues:
    checks.need(row, *WEIGHINGS)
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


def gravity_of(row: Determination, liquid: Decimal) -> Decimal | None:
    """G at the test temperature, with no checks."""
    unheard = Checks()
    soil = net_mass(row, "bottle_soil_g", "bottle_g", unheard)
    displaced = _displaced_liquid(row, unheard)
    return None if soil is None or displaced is None else specific_gravity(soil, displaced, liquid)


def is_usual(gravity: Decimal | None) -> bool:
    return gravity is not None and USUAL_GRAVITY[0] <= settled(gravity) <= USUAL_GRAVITY[1]
