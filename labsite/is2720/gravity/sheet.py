"""The specific gravity worksheet document."""

from dataclasses import dataclass
from decimal import Decimal

from ..schema import Row, Sheet, flag, number, rows, text

WEIGHINGS = ("bottle_g", "bottle_soil_g", "bottle_soil_liquid_g", "bottle_liquid_g")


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
