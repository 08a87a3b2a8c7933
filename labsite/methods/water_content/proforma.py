from labsite.worksheets.blocks.common import CAN_WEIGHINGS, KNOWN_WATER_CONTENT, WATER_CONTENT
from labsite.worksheets.method.proforma import Block, Columns, Derived, Fields

PROFORMA: list[Block] = [
    Columns(
        "Cans",
        "cans",
        [
            *CAN_WEIGHINGS,
            Derived("water_g", "Water", "g", step="0.01"),
            Derived("dry_soil_g", "Dry soil", "g", step="0.01"),
            WATER_CONTENT,
        ],
        heading="Determination no.",
    ),
    Fields(
        "Sample",
        [Derived("water_content_pct", "Water content", "%", step="0.01"), KNOWN_WATER_CONTENT],
    ),
]
