"""Copying a registered proving ring's calibration on to a sheet."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from labsite.is2720.rounding import significant
from labsite.is2720.schema import Document
from labsite.is2720.shear.box import UNITS_PER_KGF, in_kgf
from labsite.web.refusals import RefusalError

CONVERTED_FIGURES = 6  # finer than any certificate


def force_unit(document: Document) -> str:
    """The unit of the sheet's loads; empty if what was typed is no unit."""
    typed = document.get("force_unit", "kgf").lower()
    return next((unit for unit in UNITS_PER_KGF if unit.lower() == typed), "")


def fill_ring(constants: Mapping[str, Any], document: Document) -> None:
    """The ring is put into the sheet's unit, so that loads already typed keep their meaning."""
    theirs, ours = constants["force_unit"], force_unit(document)
    if not ours:
        raise RefusalError("Choose the unit of the loads first.", field="force_unit")

    def converted(force: str) -> str:
        if theirs == ours:
            return force
        amount = in_kgf(Decimal(force), theirs) * UNITS_PER_KGF[ours]
        return f"{Decimal(significant(amount, CONVERTED_FIGURES)).normalize():f}"

    table = constants.get("table", [])
    document["proving_ring_constant"] = "" if table else converted(constants["constant"])
    document["proving_ring_table"] = [
        {"divisions": point["divisions"], "force": converted(point["force"])} for point in table
    ]
