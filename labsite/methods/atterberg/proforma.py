from labsite.is2720.schema import Document
from labsite.worksheets.common_lines import WATER_CONTENT_LINES, left_over
from labsite.worksheets.proforma import Block, Columns, Fields, Typed

NEW_ROW: Document = {"cans": [{}]}
DROPS = Typed("drops", "Number of drops")
PENETRATION = Typed("penetration_mm", "Penetration", "mm")

SETUP = Fields(
    "Set-up",
    [
        Typed(
            "apparatus",
            "Apparatus",
            choices={"casagrande": "Casagrande cup", "cone": "Cone penetrometer"},
            setup=True,
        ),
        Typed("preparation", "Preparation of soil", setup=True, wide=True),
        Typed("non_plastic", "Non-plastic"),
    ],
)


def by_cone(document: Document) -> bool:
    return bool(document.get("apparatus", "").lower() == "cone")


def proforma(document: Document) -> list[Block]:
    reading = [PENETRATION if by_cone(document) else DROPS]
    unused = left_over([DROPS, PENETRATION], reading, document.get("trials", ()))
    return [
        SETUP,
        Columns(
            "Liquid limit", "trials", [*reading, *unused, *WATER_CONTENT_LINES], new_row=NEW_ROW
        ),
        Columns("Plastic limit", "threads", WATER_CONTENT_LINES, new_row=NEW_ROW),
    ]
