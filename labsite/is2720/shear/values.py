"""What the calculation finds, unrounded. These names are the keys of the outcome's `values`."""

from dataclasses import dataclass, field
from decimal import Decimal

from ..envelope import Pair
from ..moisture import CanValues


@dataclass
class ReadingValues:
    displacement_mm: Decimal | None = None
    shear_force_kgf: Decimal | None = None
    shear_stress_kgf_cm2: Decimal | None = None
    vertical_displacement_mm: Decimal | None = None  # dilation is positive


@dataclass
class SpecimenValues:
    number: int = 0  # the summary's first column
    remark: str = ""  # and its last
    normal_force_kgf: Decimal | None = None
    initial_normal_stress_kgf_cm2: Decimal | None = None
    normal_stress_kgf_cm2: Decimal | None = None  # at failure, if the area is corrected
    bulk_density_g_ml: Decimal | None = None
    dry_density_g_ml: Decimal | None = None
    water_content_pct: Decimal | None = None
    shear_zone_water_content_pct: Decimal | None = None
    failure_rule: str | None = None
    failure_index: int | None = None  # into `readings`
    failure_shear_stress_kgf_cm2: Decimal | None = None
    failure_displacement_mm: Decimal | None = None
    failure_vertical_displacement_mm: Decimal | None = None
    calculated_failure_rule: str | None = None
    calculated_failure_index: int | None = None
    tangent_line: list[Pair] = field(default_factory=list)  # mm, kgf/cm²
    in_envelope: bool = False
    cans: list[CanValues] = field(default_factory=list)
    shear_zone_cans: list[CanValues] = field(default_factory=list)
    readings: list[ReadingValues] = field(default_factory=list)


@dataclass
class Values:
    area_cm2: Decimal | None
    volume_cm3: Decimal | None
    area_corrected: bool
    specimens: list[SpecimenValues]
    cohesion_kgf_cm2: Decimal | None = None
    friction_angle_deg: float | None = None
    envelope_rule: str | None = None
    r_squared: Decimal | None = None
    envelope_line: list[Pair] = field(default_factory=list)
    # The least-squares line, where another is reported in its place.
    free_cohesion_kgf_cm2: Decimal | None = None
    free_friction_angle_deg: float | None = None
    free_line: list[Pair] = field(default_factory=list)
    # τ = aσᵇ, of which `envelope_line` is then the tangent.
    curve_a: float | None = None
    curve_b: float | None = None
    curve: list[Pair] = field(default_factory=list)
    tangent_point: Pair | None = None
    # What an engineer set, and the result without the judgement on the envelope.
    failure_set_by_hand: bool = False
    cohesion_set_by_hand: bool = False
    range_set_by_hand: bool = False
    calculated_cohesion_kgf_cm2: Decimal | None = None
    calculated_friction_angle_deg: float | None = None
