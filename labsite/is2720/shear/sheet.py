"""The direct shear worksheet document."""

from dataclasses import dataclass
from decimal import Decimal

from ..moisture import Can, WithWaterContent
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

STRESS_SUFFIXES = {KGF_CM2: "_kgf_cm2", KPA: "_kpa"}


@dataclass(kw_only=True)
class Reading(Row):
    at: str = text()
    horizontal_a: Decimal | None = number("the reading of horizontal dial a")
    horizontal_b: Decimal | None = number("the reading of horizontal dial b")
    proving_ring: Decimal | None = number("the proving ring reading")
    vertical_a: Decimal | None = number("the reading of vertical dial a")
    vertical_b: Decimal | None = number("the reading of vertical dial b")
    dial_reset: bool = flag()


@dataclass(kw_only=True)
class Specimen(Row, WithWaterContent):
    normal_load: Decimal | None = number("the normal load", at_least=0)
    initial_wet_kg: Decimal | None = number("the initial wet mass", above=0)
    final_wet_kg: Decimal | None = number("the final wet mass", above=0)
    shear_zone_cans: list[Can] = rows(Can)
    shear_zone_water_content_pct: Decimal | None = number(
        "the water content at the shear zone", at_least=0
    )
    proving_ring_zero: Decimal | None = number("the proving ring's zero", default="0", preset=True)
    horizontal_a_zero: Decimal | None = number("the zero of horizontal dial a")
    horizontal_b_zero: Decimal | None = number("the zero of horizontal dial b")
    vertical_a_zero: Decimal | None = number("the zero of vertical dial a")
    vertical_b_zero: Decimal | None = number("the zero of vertical dial b")
    readings: list[Reading] = rows(Reading)


@dataclass(kw_only=True)
class CertificatePoint(Row):
    divisions: Decimal | None = number("the certificate's divisions", at_least=0)
    force: Decimal | None = number("the certificate's force", at_least=0)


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
class Shear(Sheet):
    condition: str | None = choice("the condition", "natural", "saturated")
    largest_particle_mm: Decimal | None = number("the largest particle", above=0)
    length_mm: Decimal | None = number("the length of the box", above=0)
    width_mm: Decimal | None = number("the width of the box", above=0)
    thickness_mm: Decimal | None = number("the thickness of the specimen", above=0)
    rate_mm_min: Decimal | None = number("the rate of shearing", above=0)
    force_unit: str | None = choice("the unit of force", "kgf", "N", "kN")
    proving_ring_no: str = text()
    proving_ring_constant: Decimal | None = number("the proving ring constant", above=0)
    proving_ring_table: list[CertificatePoint] = rows(CertificatePoint)
    frame_weight: Decimal | None = number("the weight of the loading frame", at_least=0)
    lever_ratio: Decimal | None = number("the lever ratio", default="1", above=0)
    dial_least_count_mm: Decimal | None = number("the dials' least count", default="0.01", above=0)
    vertical_dial_on_compression: str | None = choice(
        "what the vertical dials do on compression", "falls", "rises"
    )
    area_correction: bool = flag()
    field_normal_stress_kgf_cm2: Decimal | None = number("the field normal stress", above=0)
    field_normal_stress_kpa: Decimal | None = number("the field normal stress", above=0)
    specimens: list[Specimen] = rows(Specimen)
    adjustments: Adjustments = group(Adjustments)


def spoilt(node: Node, key: str) -> bool:
    """Whether the cell holds a slip. Unlike an empty cell, it must not fall back on anything."""
    return key in node.typed and getattr(node, key) is None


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
