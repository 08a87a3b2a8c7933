"""A proving ring and dial gauges on a sheet: their lines, and their places for equipment."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from labsite.is2720.proving_ring import UNITS_PER_KGF, in_kgf
from labsite.is2720.rounding import significant
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA, Units
from labsite.web.refusals import RefusalError

from ..method import Method, Slot
from ..method.proforma import Derived, Rows, Typed

CONVERTED_FIGURES = 6  # finer than any certificate

PROVING_RING = Slot("proving_ring", "Proving ring", "proving_ring", {"proving_ring_no": "number"})
DIAL = Slot("dial", "Dial gauge", "dial", {"dial_least_count_mm": "least_count_mm"})

FORCE_UNIT = Typed("force_unit", "Unit of force", setup=True)
LEAST_COUNT = Typed("dial_least_count_mm", "Least count of dials", "mm", aside=True, setup=True)
RING_ZERO = Typed("proving_ring_zero", "Zero of proving ring", "div", aside=True)
DIAL_RESET = Typed("dial_reset", "Dials reset", aside=True)


class RingMethod(Method):
    """A test whose document is `WithProvingRing`, and whose `equipment` has `PROVING_RING`."""

    script = "js/sheet/proving-ring.js"

    def fill(self, slot: Slot, constants: Mapping[str, Any], document: Document) -> None:
        super().fill(slot, constants, document)
        if slot is PROVING_RING:
            _fill_ring(constants, document)


def force_unit(document: Document) -> str:
    """The unit of the sheet's loads; empty if what was typed is no unit."""
    typed = document.get("force_unit", "kgf").lower()
    return next((unit for unit in UNITS_PER_KGF if unit.lower() == typed), "")


def ring_lines(document: Document) -> list[Typed]:
    return [
        Typed("proving_ring_no", "Proving ring no.", setup=True),
        Typed(
            "proving_ring_constant",
            "Proving ring constant",
            f"{force_unit(document)}/div",
            setup=True,
        ),
    ]


def certificate(document: Document) -> Rows:
    return Rows(
        "Proving ring certificate, in place of a constant",
        "proving_ring_table",
        [
            Typed("divisions", "Deflection", "div", setup=True),
            Typed("force", "Force", force_unit(document), setup=True),
        ],
        aside=True,
    )


def force_line(key: str, label: str, units: Units, number: str = "") -> Derived:
    return Derived(
        key, label, units.force, number=number, step="0.001" if units.stress == KPA else "0.1"
    )


def _fill_ring(constants: Mapping[str, Any], document: Document) -> None:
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
