"""The direct shear worksheet document."""

from dataclasses import dataclass
from decimal import Decimal

from ..dials import DialReading, WithDials
from ..moisture import Can, WithWaterContent
from ..proving_ring import RingReading, WithProvingRing, WithRingZero
from ..schema import (
    Judgement,
    Node,
    Row,
    RowJudgement,
    Sheet,
    choice,
    flag,
    group,
    number,
    rows,
    text,
)
from ..units import KGF_CM2, KPA, Unit

HORIZONTAL = ("horizontal_a", "horizontal_b")
VERTICAL = ("vertical_a", "vertical_b")
STRESS_SUFFIXES = {KGF_CM2: "_kgf_cm2", KPA: "_kpa"}


@dataclass(kw_only=True)
class Reading(RingReading, DialReading):
    at: str = text()
    horizontal_a: Decimal | None = number("the reading of horizontal dial a")
    horizontal_b: Decimal | None = number("the reading of horizontal dial b")
    vertical_a: Decimal | None = number("the reading of vertical dial a")
    vertical_b: Decimal | None = number("the reading of vertical dial b")


@dataclass(kw_only=True)
class Specimen(Row, WithRingZero, WithWaterContent):
    normal_load: Decimal | None = number("the normal load", at_least=0)
    initial_wet_kg: Decimal | None = number("the initial wet mass", above=0)
    final_wet_kg: Decimal | None = number("the final wet mass", above=0)
    initial_wet_g: Decimal | None = number("the initial wet mass", above=0)
    final_wet_g: Decimal | None = number("the final wet mass", above=0)
    shear_zone_cans: list[Can] = rows(Can)
    shear_zone_water_content_pct: Decimal | None = number(
        "the water content at the shear zone", at_least=0
    )
    horizontal_a_zero: Decimal | None = number("the zero of horizontal dial a")
    horizontal_b_zero: Decimal | None = number("the zero of horizontal dial b")
    vertical_a_zero: Decimal | None = number("the zero of vertical dial a")
    vertical_b_zero: Decimal | None = number("the zero of vertical dial b")
    readings: list[Reading] = rows(Reading)


@dataclass(kw_only=True)
class ChosenFailure(RowJudgement):
    series = "specimens"
    displacement_mm: Decimal | None = number("the displacement at failure", above=0)


@dataclass(kw_only=True)
class ChosenEnvelope(Judgement):
    zero_cohesion: bool = flag()
    cohesion_kgf_cm2: Decimal | None = number("the cohesion", at_least=0)
    from_normal_stress_kgf_cm2: Decimal | None = number("the lowest stress to fit", at_least=0)
    to_normal_stress_kgf_cm2: Decimal | None = number("the highest stress to fit", at_least=0)
    cohesion_kpa: Decimal | None = number("the cohesion", at_least=0)
    from_normal_stress_kpa: Decimal | None = number("the lowest stress to fit", at_least=0)
    to_normal_stress_kpa: Decimal | None = number("the highest stress to fit", at_least=0)


@dataclass(kw_only=True)
class Adjustments(Node):
    failure: list[ChosenFailure] = rows(ChosenFailure)
    envelope: ChosenEnvelope = group(ChosenEnvelope)


@dataclass(kw_only=True)
class Shear(Sheet, WithProvingRing, WithDials):
    box: str | None = choice("the box", "large", "small")
    drainage: str | None = choice(
        "the drainage", "not_stated", "undrained", "consolidated_undrained", "drained"
    )
    condition: str | None = choice("the condition", "natural", "saturated")
    largest_particle_mm: Decimal | None = number("the largest particle", above=0)
    length_mm: Decimal | None = number("the length of the box", above=0)
    width_mm: Decimal | None = number("the width of the box", above=0)
    thickness_mm: Decimal | None = number("the thickness of the specimen", above=0)
    rate_mm_min: Decimal | None = number("the rate of shearing", above=0)
    frame_weight: Decimal | None = number("the weight of the loading frame", at_least=0)
    lever_ratio: Decimal | None = number("the lever ratio", default="1", above=0)
    vertical_dial_on_compression: str | None = choice(
        "what the vertical dials do on compression", "falls", "rises"
    )
    area_correction: bool = flag()
    field_normal_stress_kgf_cm2: Decimal | None = number("the field normal stress", above=0)
    field_normal_stress_kpa: Decimal | None = number("the field normal stress", above=0)
    specimens: list[Specimen] = rows(Specimen)
    adjustments: Adjustments = group(Adjustments)

    @property
    def is_small(self) -> bool:
        """Whether the test is that of Part 13."""
        return self.box == "small"

    def clause(self, of_part_39: str) -> str:
        return "" if self.is_small else of_part_39


@dataclass(frozen=True)
class TypedStress:
    """A stress that has a cell in each unit. If both are typed, the standard's own unit holds."""

    key: str
    amount: Decimal
    unit: Unit

    @property
    def kgf_cm2(self) -> Decimal:
        return self.amount / self.unit.factor

    def __str__(self) -> str:
        return f"{self.amount} {self.unit.label}"


def typed_stress(node: Node, name: str) -> TypedStress | None:
    for unit, suffix in STRESS_SUFFIXES.items():
        if (amount := getattr(node, name + suffix)) is not None:
            return TypedStress(name + suffix, amount, unit)
    return None
