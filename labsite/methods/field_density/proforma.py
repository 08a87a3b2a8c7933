from dataclasses import replace

from labsite.is2720.schema import Document
from labsite.worksheets.blocks.common import (
    MAXIMUM_DENSITY,
    MAXIMUM_DENSITY_SOURCE,
    left_over,
    water_content_lines,
)
from labsite.worksheets.method.proforma import (
    Block,
    Columns,
    Derived,
    Fields,
    Inner,
    Line,
    Rows,
    Typed,
)

NEW_HOLE: Document = {"cans": [{}]}

POURING = [
    Typed("cylinder_before_g", "Cylinder + sand, before", "g"),
    Typed("cylinder_after_g", "Cylinder + sand, after", "g"),
]
SAND_SET_UP = [
    Typed("cone_sand_g", "Sand in the cone", "g", setup=True),
    Typed("sand_density_g_ml", "Density of sand", "g/ml", setup=True),
]
CORE_SET_UP = [Typed("cutter_volume_ml", "Volume of cutter", "ml", setup=True)]
SAND_HOLE: list[Line] = [
    Typed("wet_soil_g", "Wet soil from the hole", "g"),
    *POURING,
    Derived("volume_ml", "Volume of hole", "ml", step="1"),
]
CORE_HOLE: list[Line] = [
    Typed("cutter_g", "Empty cutter", "g"),
    Typed("cutter_soil_g", "Cutter + soil", "g"),
]
WATER_CONTENT_FROM = Typed(
    "water_content_from",
    "Water content by",
    choices={"meter": "Direct reading", "cans": "Drying in cans"},
    setup=True,
)
CALIBRATIONS = Rows(
    "Calibration of the sand, in place of a known density",
    "calibrations",
    [
        Typed("container_ml", "Volume of container", "ml", setup=True),
        *(replace(line, setup=True) for line in POURING),
        Derived("sand_density_g_ml", "Density of sand", "g/ml", step="0.001"),
    ],
    aside=True,
)
PROCTOR = Fields(
    "Compaction test",
    [
        MAXIMUM_DENSITY,
        Typed(
            "optimum_water_content_pct",
            "Optimum moisture content",
            "%",
            borrows="optimum_water_content_pct",
        ),
        Typed(
            "effort",
            "Compaction",
            choices={"unstated": "Not stated", "heavy": "Heavy", "light": "Light"},
            borrows="effort",
        ),
        MAXIMUM_DENSITY_SOURCE,
    ],
)


def is_core(document: Document) -> bool:
    return bool(document.get("apparatus", "").lower() == "core")


def blocks(document: Document) -> list[Block]:
    core, holes = is_core(document), document.get("holes", [])
    own_set_up, weighings = (CORE_SET_UP, CORE_HOLE) if core else (SAND_SET_UP, SAND_HOLE)
    weighed = any(can.keys() - {"id"} for hole in holes for can in hole.get("cans", ()))
    in_cans = weighed or document.get("water_content_from", "").lower() == "cans"
    set_up = [
        Typed("layer", "Layer", aside=True, on_paper=True, wide=True),
        Typed(
            "apparatus",
            "Apparatus",
            choices={"sand": "Sand replacement", "core": "Core cutter"},
            setup=True,
        ),
        *([] if weighed and "water_content_from" not in document else [WATER_CONTENT_FROM]),
        *own_set_up,
        *left_over(SAND_SET_UP + CORE_SET_UP, own_set_up, [document]),
    ]
    hole: list[Line | Inner] = [
        Typed("chainage", "Chainage", keypad=True),
        Derived("at_chainage", "Read as", "km+m", in_print=False),
        Typed("offset", "Offset", aside=True, on_paper=True),
        *weighings,
        *left_over(SAND_HOLE + CORE_HOLE, weighings, holes),
        Derived("bulk_density_g_ml", "Bulk density", "g/ml", step="0.01"),
        *(
            water_content_lines(holes)
            if in_cans
            else [Typed("water_content_pct", "Water content, w", "%")]
        ),
        Derived("above_optimum_pct", "Above the optimum", "%", step="0.1"),
        Derived("dry_density_g_ml", "Dry density", "g/ml", step="0.01"),
        Derived("compaction_pct", "Compaction", "%", step="0.1", strong=True),
    ]
    return [
        Fields("Set-up", set_up),
        *([CALIBRATIONS] if not core or document.get("calibrations") else []),
        PROCTOR,
        Columns("Holes", "holes", hole, new_row=NEW_HOLE, singly=True),
    ]
