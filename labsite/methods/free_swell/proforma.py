from labsite.is2720.free_swell import SOIL_G
from labsite.is2720.schema import Document
from labsite.worksheets.method.proforma import Block, Columns, Derived, Fields, Typed

NEW_ROW: Document = {"soil_g": str(SOIL_G)}

PROFORMA: list[Block] = [
    Fields("Conditions", [Typed("soaking_h", "Time of soaking", "h")]),
    Columns(
        "Cylinders",
        "determinations",
        [
            Typed("soil_g", "Oven-dry soil in each cylinder", "g", aside=True, on_paper=True),
            Typed("water_ml", "Volume of soil in water, Vd", "ml"),
            Typed("kerosene_ml", "Volume of soil in kerosene, Vk", "ml"),
            Derived(
                "free_swell_index_pct",
                "Free swell index, 100 (Vd − Vk) / Vk",
                "%",
                step="0.1",
                strong=True,
            ),
        ],
        heading="Determination no.",
        new_row=NEW_ROW,
    ),
]
