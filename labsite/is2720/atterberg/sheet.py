"""The liquid and plastic limits worksheet document."""

from dataclasses import dataclass
from decimal import Decimal

from ..moisture import POSSIBLE_MOST_PCT, WithWaterContent
from ..schema import Row, Sheet, choice, flag, number, rows, text


@dataclass(kw_only=True)
class Trial(Row, WithWaterContent):
    drops: Decimal | None = number("the number of drops", at_least=1)
    penetration_mm: Decimal | None = number("the penetration", above=0)


@dataclass(kw_only=True)
class Thread(Row, WithWaterContent):
    """Soil rolled until it crumbled."""


@dataclass(kw_only=True)
class Atterberg(Sheet):
    apparatus: str | None = choice("the apparatus", "casagrande", "cone")
    preparation: str = text()  # natural, air-dried or oven-dried: drying changes the limits
    non_plastic: bool = flag()
    one_point: bool = flag()
    natural_water_content_pct: Decimal | None = number(
        "the natural water content", at_least=0, at_most=POSSIBLE_MOST_PCT
    )
    natural_water_content_pct_source: str = text()
    oven_dried_liquid_limit_pct: Decimal | None = number(
        "the liquid limit after oven drying", above=0, at_most=POSSIBLE_MOST_PCT
    )
    trials: list[Trial] = rows(Trial)
    threads: list[Thread] = rows(Thread)
