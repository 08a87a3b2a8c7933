"""What the worksheet documents of both tests hold."""

from dataclasses import dataclass
from decimal import Decimal

from ..dials import DialReading, WithDials
from ..moisture import WithWaterContent
from ..proving_ring import RingReading, WithProvingRing, WithRingZero
from ..schema import Row, Sheet, choice, number, rows


@dataclass(kw_only=True)
class Reading(RingReading, DialReading):
    compression: Decimal | None = number("the compression dial's reading", preset=True)


@dataclass(kw_only=True)
class Cylinder(Row, WithRingZero, WithWaterContent):
    diameter_mm: Decimal | None = number("the specimen's diameter", above=0)
    length_mm: Decimal | None = number("the specimen's length", above=0)
    mass_g: Decimal | None = number("the specimen's mass", above=0)
    compression_zero: Decimal | None = number(
        "the compression dial's zero", default="0", preset=True
    )
    failure_mode: str | None = choice(
        "the mode of failure", "not_noted", "brittle", "plastic", "intermediate"
    )
    readings: list[Reading] = rows(Reading)


@dataclass(kw_only=True)
class Cylinders(Sheet, WithProvingRing, WithDials):
    """Each test adds its own kind of `specimens`."""

    rate_mm_min: Decimal | None = number("the rate of compression", above=0)
