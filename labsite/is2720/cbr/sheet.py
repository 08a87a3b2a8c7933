"""The document of a CBR test."""

from dataclasses import dataclass
from decimal import Decimal

from ..dials import WithDials
from ..moisture import Can, WithWaterContent
from ..placement import WithMaximumDensity
from ..proving_ring import RingReading, WithProvingRing, WithRingZero
from ..schema import Node, Row, RowJudgement, Sheet, flag, group, number, rows, text

PENETRATIONS_MM = ("0.5", "1", "1.5", "2", "2.5", "3", "4", "5", "7.5", "10", "12.5")


@dataclass(kw_only=True)
class Reading(RingReading):
    penetration_mm: Decimal | None = number("the penetration", at_least=0, preset=True)


@dataclass(kw_only=True)
class Specimen(Row, WithWaterContent, WithRingZero):
    mould_no: str = text()
    blows: Decimal | None = number("the number of blows", above=0)
    mould_g: Decimal | None = number("the mass of the empty mould", at_least=0)
    mould_soil_g: Decimal | None = number("the mass of mould and soil", above=0)
    soaked_from: str = text()
    swell_start: Decimal | None = number("the swell dial before soaking")
    swell_end: Decimal | None = number("the swell dial after soaking")
    soaked_cans: list[Can] = rows(Can)
    soaked_water_content_pct: Decimal | None = number("the water content after soaking", at_least=0)
    readings: list[Reading] = rows(Reading)


@dataclass(kw_only=True)
class ChosenZero(RowJudgement):
    series = "specimens"
    zero_correction_mm: Decimal | None = number("the zero correction", at_least=0, at_most=5)


@dataclass(kw_only=True)
class Adjustments(Node):
    zero: list[ChosenZero] = rows(ChosenZero)


@dataclass(kw_only=True)
class Cbr(Sheet, WithProvingRing, WithDials, WithMaximumDensity):
    soaked: bool = flag()
    mould_volume_ml: Decimal | None = number("the volume of the mould", above=0)
    height_mm: Decimal | None = number("the height of the specimen", above=0)
    surcharge_kg: Decimal | None = number("the surcharge", at_least=0)
    design_compaction_pct: Decimal | None = number("the design compaction", above=0)
    specimens: list[Specimen] = rows(Specimen)
    adjustments: Adjustments = group(Adjustments)
