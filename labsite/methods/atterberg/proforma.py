from labsite.is2720.schema import Document
from labsite.worksheets.blocks.common import left_over, water_content_lines
from labsite.worksheets.method.proforma import Block, Columns, Fields, Typed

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
    trials, threads = document.get("trials", ()), document.get("threads", ())
    reading = [PENETRATION if by_cone(document) else DROPS]
    reading += left_over([DROPS, PENETRATION], reading, trials)
    return [
        SETUP,
        Columns(
            "Liquid limit", "trials", [*reading, *water_content_lines(trials)], new_row=NEW_ROW
        ),
        Columns("Plastic limit", "threads", water_content_lines(threads), new_row=NEW_ROW),
    ]
