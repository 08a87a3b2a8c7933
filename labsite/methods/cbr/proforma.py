"""The test in the order of its days: compacting, soaking, and the plunger."""

from labsite.is2720.cbr import calculate
from labsite.is2720.cbr.sheet import PENETRATIONS_MM
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.worksheets.blocks.common import (
    CAN_WEIGHINGS,
    MAXIMUM_DENSITY,
    MAXIMUM_DENSITY_SOURCE,
    water_content_lines,
)
from labsite.worksheets.blocks.dials import dial_unit
from labsite.worksheets.blocks.long_logs import readings_to_print
from labsite.worksheets.blocks.proving_ring import (
    FORCE_UNIT,
    LEAST_COUNT,
    RING_ZERO,
    certificate,
    force_line,
    ring_lines,
)
from labsite.worksheets.method.proforma import (
    Block,
    Columns,
    Derived,
    Each,
    Fields,
    Inner,
    Line,
    Rows,
    Tare,
    Typed,
)

NEW_SPECIMEN: Document = {
    "cans": [{}],
    "soaked_cans": [{}],
    "readings": [{"penetration_mm": each} for each in PENETRATIONS_MM],
}
SOAKING_KEYS = {"soaked_from", "swell_start", "swell_end", "soaked_water_content_pct"}


def blocks(document: Document, units: Units) -> list[Block]:
    specimens = document.get("specimens", [])
    soaked = document.get("soaked") or any(
        each.keys() & SOAKING_KEYS
        or any(can.keys() - {"id"} for can in each.get("soaked_cans", ()))
        for each in specimens
    )
    moulds: list[Line | Inner] = [
        Typed("mould_no", "Mould no.", tare=Tare("mould", "mould_g")),
        Typed("blows", "Blows to a layer", setup=True),
        Typed("mould_g", "Empty mould", "g"),
        Typed("mould_soil_g", "Mould + soil", "g"),
        Derived("bulk_density_g_ml", "Bulk density", "g/ml", step="0.001"),
        *water_content_lines(specimens),
        Derived("dry_density_g_ml", "Dry density", "g/ml", step="0.01", strong=True),
        *(_swell(dial_unit(document)) if soaked else []),
    ]
    readings: list[Line] = [
        Typed("penetration_mm", "Penetration", "mm"),
        Typed("proving_ring", "Proving ring", "div"),
        force_line("load_kgf", "Load", units),
    ]
    printed = readings_to_print(document, calculate)
    return [
        _set_up(document),
        certificate(document),
        Columns("Moulds", "specimens", moulds, new_row=NEW_SPECIMEN, singly=True),
        Each(
            "Penetration",
            "specimens",
            [
                Rows("", "readings", readings, ends_early=True, printed=printed),
                Fields("", [RING_ZERO]),
            ],
            new_row=NEW_SPECIMEN,
            across=3,
            annex=True,
        ),
        _ratios(units),
        *([AFTER_SOAKING] if soaked else []),
    ]


def _set_up(document: Document) -> Fields:
    return Fields(
        "Set-up",
        [
            Typed("soaked", "Soaked", setup=True),
            FORCE_UNIT,
            *ring_lines(document),
            Typed("mould_volume_ml", "Volume of specimen", "ml", setup=True),
            Typed("height_mm", "Height of specimen", "mm", setup=True),
            Typed("surcharge_kg", "Surcharge", "kg", setup=True),
            LEAST_COUNT,
            MAXIMUM_DENSITY,
            Typed("design_compaction_pct", "Design compaction, if any", "%", setup=True),
            MAXIMUM_DENSITY_SOURCE,
        ],
    )


def _swell(unit: str) -> list[Line]:
    return [
        Typed("swell_start", "Swell dial, before soaking", unit),
        Typed("soaked_from", "Into the tank", aside=True, on_paper=True, wide=True),
        Derived("soaked_until", "96 hours are up", in_print=False),
        Typed("swell_end", "Swell dial, after soaking", unit, later=True),
        Derived("expansion_pct", "Expansion", "%", step="0.1", strong=True),
    ]


AFTER_SOAKING = Columns(
    "Water content after soaking",
    "specimens",
    [
        Inner("soaked_cans", CAN_WEIGHINGS),
        Typed("soaked_water_content_pct", "Or a known water content", "%", aside=True),
        Derived("soaked_water_content_pct", "Water content", "%", step="0.1", strong=True),
    ],
    new_row=NEW_SPECIMEN,
    singly=True,
)


def _ratios(units: Units) -> Rows:
    return Rows(
        "Bearing ratios",
        "specimens",
        [
            Derived("number", "Specimen"),
            Derived("compaction_pct", "Compaction", "%", step="0.1"),
            Derived("zero_correction_mm", "Zero correction", "mm", step="0.1"),
            force_line("load_2_5_kgf", "Load at 2.5 mm", units),
            force_line("load_5_kgf", "Load at 5 mm", units),
            Derived("cbr_2_5_pct", "CBR at 2.5 mm", "%", step="0.1"),
            Derived("cbr_5_pct", "CBR at 5 mm", "%", step="0.1"),
            Derived("cbr_pct", "CBR", "%", step="0.1", strong=True),
        ],
        fixed=True,
    )
