"""The grain size worksheet document."""

from dataclasses import dataclass
from decimal import Decimal

from ..moisture import WithWaterContent
from ..schema import Row, Sheet, WithGravity, choice, flag, number, rows, text

PART = "Part 4"


@dataclass(kw_only=True)
class Sieve(Row):
    """One with neither a mass nor a passing was not used."""

    size_mm: Decimal | None = number("the size of the sieve", above=0, preset=True)
    retained_g: Decimal | None = number("the mass retained", at_least=0)
    passing_pct: Decimal | None = number("the share passing", at_least=0, at_most=100)


@dataclass(kw_only=True)
class Portion(Row, WithWaterContent):
    """The whole sample, or some of what passed the finest sieve of the portion before."""

    mass_g: Decimal | None = number("the mass of the portion, before any washing", above=0)
    washed_dry_g: Decimal | None = number("the dry mass after washing", at_least=0)
    pan_g: Decimal | None = number("the mass in the pan", at_least=0)
    sieves: list[Sieve] = rows(Sieve)

    @property
    def used(self) -> list[Sieve]:
        return [sieve for sieve in self.sieves if sieve.begun and not sieve.discarded]


@dataclass(kw_only=True)
class Mark(Row):
    """A graduation of the hydrometer's stem."""

    reading: Decimal | None = number("the reading at the mark")
    above_bulb_cm: Decimal | None = number("the height of the mark above the bulb", at_least=0)


@dataclass(kw_only=True)
class Reading(Row):
    elapsed_min: Decimal | None = number("the time of the reading", above=0, preset=True)
    planned_min: Decimal | None = number("the planned time", above=0, preset=True)
    at: str = text()
    reading: Decimal | None = number("the hydrometer's reading")
    temperature_c: Decimal | None = number("the temperature", at_least=0, at_most=100)
    blank: Decimal | None = number("the reading in dispersant alone")
    temperature_correction: Decimal | None = number("the temperature correction")
    left_in: bool = flag()


@dataclass(kw_only=True)
class Grading(Sheet, WithGravity, WithWaterContent):
    """Its own water content, like all its other single values, is of the hydrometer's soil."""

    portions: list[Portion] = rows(Portion)

    hydrometer_soil_g: Decimal | None = number("the mass of soil for the hydrometer", above=0)
    hydrometer_passing_mm: Decimal | None = number(
        "the sieve that the hydrometer's soil had passed when it was weighed", above=0
    )
    pretreatment_loss_pct: Decimal | None = number(
        "the loss in pretreatment", at_least=0, at_most=99
    )
    dispersant_correction: Decimal | None = number("the dispersant correction")
    cylinder_no: str = text()
    settling_from: str = text()  # when the cylinder was stood down, for the timer
    readings: list[Reading] = rows(Reading)

    hydrometer_scale: str | None = choice(
        "the hydrometer's scale", "short", "density", "grams_per_litre"
    )
    meniscus_correction: Decimal | None = number("the meniscus correction", default="0")
    bulb_height_cm: Decimal | None = number("the height of the bulb", above=0)
    bulb_volume_ml: Decimal | None = number("the volume of the bulb", above=0)
    cylinder_area_cm2: Decimal | None = number("the area of the cylinder", above=0)
    hydrometer_marks: list[Mark] = rows(Mark)

    @property
    def taken(self) -> list[Reading]:
        return [each for each in self.readings if each.begun and not each.discarded]

    @property
    def marks(self) -> list[Mark]:
        return [each for each in self.hydrometer_marks if each.begun and not each.discarded]

    @property
    def has_hydrometer(self) -> bool:
        """A calibration alone does not begin the test: it may have come with the set-up."""
        return bool(self.taken) or "hydrometer_soil_g" in self.typed
