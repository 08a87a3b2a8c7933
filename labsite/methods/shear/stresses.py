"""Stresses as a project shows them, and the cells in which they are typed."""

from labsite.is2720.rounding import round_to
from labsite.is2720.schema import Document
from labsite.is2720.shear.sheet import STRESS_SUFFIXES
from labsite.is2720.units import KGF_CM2, KPA, Unit
from labsite.worksheets.method import Worked

REPORTED_STEP = {KGF_CM2: "0.01", KPA: "1"}
FINE_STEP = {KGF_CM2: "0.001", KPA: "0.1"}


def stress_text(kgf_cm2: float, unit: Unit) -> str:
    return f"{round_to(unit.convert(kgf_cm2), REPORTED_STEP[unit])} {unit.label}"


def typed_units(row: Document, usual: Unit) -> list[Unit]:
    """A stress stays in the unit that it was typed in, even if the project's unit changes."""
    suffixes = STRESS_SUFFIXES.items()
    return [unit for unit, end in suffixes if any(key.endswith(end) for key in row)] or [usual]


def envelope_units(worked: Worked) -> list[Unit]:
    chosen = worked.document.get("adjustments", {}).get("envelope", {})
    return typed_units(chosen, worked.units.stress)
