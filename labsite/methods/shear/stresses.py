"""The cells in which a stress is typed: there is one for each unit."""

from labsite.is2720.schema import Document
from labsite.is2720.shear.sheet import STRESS_SUFFIXES
from labsite.is2720.units import Unit
from labsite.worksheets.method import Worked


def typed_units(row: Document, usual: Unit) -> list[Unit]:
    """A stress stays in the unit that it was typed in, even if the project's unit changes."""
    suffixes = STRESS_SUFFIXES.items()
    return [unit for unit, end in suffixes if any(key.endswith(end) for key in row)] or [usual]


def envelope_units(worked: Worked) -> list[Unit]:
    chosen = worked.document.get("adjustments", {}).get("envelope", {})
    return typed_units(chosen, worked.units.stress)
