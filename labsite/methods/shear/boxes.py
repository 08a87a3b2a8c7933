"""The small box of Part 13, which is a variant of the sheet for the large one."""

from labsite.is2720.schema import Document
from labsite.is2720.shear.review import SMALL_BOX_LOADS
from labsite.worksheets.method import Variant

SMALL_BOX_STANDARD = "IS 2720 (Part 13)"
SMALL_BOX = Variant(
    "small",
    "Small shear box",
    choices={"box": "small"},
    cells={"length_mm": "60", "width_mm": "60", "thickness_mm": "25", "rate_mm_min": ""},
    rows={"specimens": SMALL_BOX_LOADS},
)


def is_small(document: Document) -> bool:
    return bool(document.get("box", "").lower() == "small")
