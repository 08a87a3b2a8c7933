from labsite.is2720.schema import Document
from labsite.worksheets.blocks.common import left_over, water_content_lines
from labsite.worksheets.method.proforma import Block, Columns, Derived, Fields, Line, Typed

NEW_ROW: Document = {"cans": [{}]}
DROPS = Typed("drops", "Number of drops")
PENETRATION = Typed("penetration_mm", "Penetration", "mm")
OWN_LIMIT = Derived("liquid_limit_pct", "Liquid limit of trial", "%", step="0.01", strong=True)

SETUP: list[Line] = [
    Typed(
        "apparatus",
        "Apparatus",
        choices={"casagrande": "Casagrande cup", "cone": "Cone penetrometer"},
        setup=True,
    ),
    Typed("preparation", "Preparation of soil", setup=True, wide=True),
    Typed("one_point", "One-point method", aside=True, on_paper=True, setup=True),
    Typed("non_plastic", "Non-plastic"),
    Typed(
        "natural_water_content_pct",
        "Natural water content, wn",
        "%",
        aside=True,
        borrows="water_content_pct",
    ),
    Typed("oven_dried_liquid_limit_pct", "wL after oven drying", "%", aside=True),
]
#: Borrowing the water content fills this in.
SOURCE = Typed("natural_water_content_pct_source", "Source of wn", aside=True, wide=True)


def by_cone(document: Document) -> bool:
    return bool(document.get("apparatus", "").lower() == "cone")


def proforma(document: Document) -> list[Block]:
    trials, threads = document.get("trials", ()), document.get("threads", ())
    reading = [PENETRATION if by_cone(document) else DROPS]
    reading += left_over([DROPS, PENETRATION], reading, trials)
    own_limit = [OWN_LIMIT] if document.get("one_point") else []
    return [
        Fields("Set-up", [*SETUP, SOURCE] if SOURCE.key in document else SETUP),
        Columns(
            "Liquid limit",
            "trials",
            [*reading, *water_content_lines(trials), *own_limit],
            new_row=NEW_ROW,
        ),
        Columns("Plastic limit", "threads", water_content_lines(threads), new_row=NEW_ROW),
    ]
