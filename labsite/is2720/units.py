"""Constants, and the units in which a project shows its results."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from .rounding import reported_to, settled

NEWTONS_PER_KGF = Decimal("9.80665")
KPA_PER_KGF_CM2 = Decimal("98.0665")
MINUTES_PER_YEAR = Decimal(525_960)  # 365.25 days


class Unit(NamedTuple):
    """A unit for display, and how many of it make one of the standard's own."""

    label: str
    factor: Decimal = Decimal(1)

    def convert(self, value: Decimal | float) -> Decimal:
        return settled(value) * self.factor


KGF_CM2 = Unit("kgf/cm²")
KPA = Unit("kPa", KPA_PER_KGF_CM2)
KGF = Unit("kgf")
KILONEWTON = Unit("kN", NEWTONS_PER_KGF / 1000)
CM2_KGF = Unit("cm²/kgf")
M2_MN = Unit("m²/MN", 1000 / KPA_PER_KGF_CM2)
CM2_MIN = Unit("cm²/min")
M2_YEAR = Unit("m²/year", MINUTES_PER_YEAR / 10_000)


def reported_stress(name: str, kgf_cm2: Decimal | None) -> dict[str, str | None]:
    """A stress under its key in each unit, each rounded once from the unrounded value."""
    kpa = None if kgf_cm2 is None else kgf_cm2 * KPA_PER_KGF_CM2
    return {f"{name}_kgf_cm2": reported_to(kgf_cm2, "0.01"), f"{name}_kpa": reported_to(kpa, "1")}


@dataclass(frozen=True)
class Units:
    name: str
    stress: Unit
    force: Unit
    compressibility: Unit
    consolidation: Unit


METRIC = Units("kgf", KGF_CM2, KGF, CM2_KGF, CM2_MIN)
SI = Units("si", KPA, KILONEWTON, M2_MN, M2_YEAR)
UNIT_SYSTEMS = {units.name: units for units in (METRIC, SI)}
