"""Stresses as a project shows them."""

from collections.abc import Mapping
from typing import Any

from labsite.is2720.rounding import round_to
from labsite.is2720.units import KGF_CM2, KPA, Unit, Units

from ..method import Result, Worked
from ..method.proforma import Derived

REPORTED_STEP = {KGF_CM2: "0.01", KPA: "1"}
FINE_STEP = {KGF_CM2: "0.001", KPA: "0.1"}


def stress_text(kgf_cm2: float, unit: Unit) -> str:
    return f"{round_to(unit.convert(kgf_cm2), REPORTED_STEP[unit])} {unit.label}"


def stress_result(
    label: str, symbol: str, reported: Mapping[str, Any], name: str, units: Units
) -> Result:
    """A headline that is reported under `name` in each unit."""
    text = reported.get(f"{name}_kpa" if units.stress == KPA else f"{name}_kgf_cm2")
    return Result(label, text, units.stress.label, symbol)


def envelope_label(worked: Worked) -> str:
    cohesion = stress_text(worked.values["cohesion_kgf_cm2"], worked.units.stress)
    return f"c = {cohesion}, φ = {worked.outcome['reported']['friction_angle_deg']}°"


def stress_line(
    key: str, label: str, units: Units, number: str = "", fine: bool = False
) -> Derived:
    step = (FINE_STEP if fine else REPORTED_STEP)[units.stress]
    return Derived(key, label, units.stress, number=number, step=step, strong=not fine)
