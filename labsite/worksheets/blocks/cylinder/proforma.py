"""The specimens are measured side by side, and then each is compressed in a tab of its own."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from labsite.is2720.schema import Document
from labsite.is2720.units import Units

from ...method.proforma import Block, Columns, Derived, Each, Fields, Inner, Line, Rows, Typed
from ..common import KNOWN_WATER_CONTENT, water_content_lines
from ..dials import dial_unit
from ..proving_ring import (
    DIAL_RESET,
    FORCE_UNIT,
    LEAST_COUNT,
    RING_ZERO,
    certificate,
    force_line,
    ring_lines,
)
from ..stresses import stress_line

#: In divisions of 0.01 mm, to just past 20 % of a specimen 76 mm long.
USUAL_DIALS = (0, 25, 50, 75, 100, *range(150, 400, 50), *range(400, 1601, 100))
NEW_SPECIMEN: Document = {
    "cans": [{}],
    "readings": [{"compression": str(dial)} for dial in USUAL_DIALS],
}
MODES = {
    "not_noted": "",
    "brittle": "Brittle",
    "plastic": "Plastic",
    "intermediate": "Intermediate",
}


def set_up(document: Document, own: Sequence[Typed]) -> list[Block]:
    rate = Typed("rate_mm_min", "Rate of compression", "mm/min", setup=True)
    lines = [FORCE_UNIT, *ring_lines(document), rate, LEAST_COUNT, *own]
    return [Fields("Set-up", lines), certificate(document)]


def specimens(document: Document, each: Sequence[Typed], at_failure: Sequence[Derived]) -> Columns:
    measured: list[Line | Inner] = [
        Typed("diameter_mm", "Diameter, D", "mm"),
        Typed("length_mm", "Length, L", "mm"),
        Typed("mass_g", "Mass", "g"),
        *each,
        *_water(document),
        Derived("bulk_density_g_ml", "Bulk density", "g/ml", step="0.01"),
        Derived("dry_density_g_ml", "Dry density", "g/ml", step="0.01"),
        Derived("failure_strain_pct", "Strain at failure", "%", step="0.1"),
        *at_failure,
    ]
    return Columns("Specimens", "specimens", measured, new_row=NEW_SPECIMEN)


def compression(
    document: Document, units: Units, stress: str, printed: Callable[[Document], Collection[int]]
) -> Each:
    dial = dial_unit(document)
    zeros = [Typed("compression_zero", "Zero of dial", dial, aside=True), RING_ZERO]
    readings = Rows(
        "Readings",
        "readings",
        [
            Typed("compression", "Dial", dial),
            Derived("strain_pct", "Strain", "%", step="0.01"),
            Derived("area_cm2", "Area", "cm²", step="0.01", in_print=False),
            Typed("proving_ring", "Ring", "div"),
            replace(force_line("load_kgf", "Load", units), figures=4, in_print=False),
            stress_line("stress_kgf_cm2", stress, units, fine=True),
            DIAL_RESET,
        ],
        printed=printed,
        ends_early=True,
    )
    mode = Typed("failure_mode", "Mode of failure", choices=MODES)
    blocks: list[Fields | Rows] = [Fields("", [*zeros, mode]), readings]
    return Each("Compression", "specimens", blocks, new_row=NEW_SPECIMEN, across=3)


def _water(document: Document) -> list[Line | Inner]:
    """Where no can is weighed, the sample's natural water content may be borrowed."""
    known = replace(KNOWN_WATER_CONTENT, borrows="water_content_pct")
    lines = water_content_lines(document.get("specimens", ()))
    return [known if line is KNOWN_WATER_CONTENT else line for line in lines]
