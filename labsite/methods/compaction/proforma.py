"""Part 7 has no pro forma. This is how laboratories lay it out."""

from labsite.is2720.schema import Document
from labsite.worksheets.blocks.common import CANS, GRAVITY_LINES, KNOWN_WATER_CONTENT, WATER_CONTENT
from labsite.worksheets.method.proforma import Block, Columns, Derived, Fields, Typed

NEW_POINT: Document = {"cans": [{}]}

PROFORMA: list[Block] = [
    Fields(
        "Set-up",
        [
            Typed(
                "effort",
                "Rammer",
                choices={"light": "Light, 2.6 kg", "heavy": "Heavy, 4.9 kg"},
                setup=True,
            ),
            Typed(
                "procedure",
                "Procedure",
                choices={"single": "Single sample", "separate": "Separate samples"},
                setup=True,
            ),
            Typed("mould_volume_ml", "Volume of mould, Vm", "ml", setup=True),
            Typed("mould_g", "Mould + base, m1", "g", setup=True),
            Typed("stone_retained_pct", "Stone retained", "%"),
            *GRAVITY_LINES,
        ],
    ),
    Columns(
        "Points",
        "points",
        [
            Typed("mould_soil_g", "Mould + base + soil, m2", "g"),
            Derived("soil_g", "Compacted soil", "g"),
            Derived("bulk_density_g_ml", "Bulk density", "g/ml", step="0.001"),
            CANS,
            KNOWN_WATER_CONTENT,
            WATER_CONTENT,
            Derived("dry_density_g_ml", "Dry density", "g/ml", step="0.001", strong=True),
        ],
        new_row=NEW_POINT,
    ),
]
