"""What a sheet's dials are read in."""

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document


def dial_unit(document: Document) -> str:
    """A gauge that gives millimetres is a dial with a least count of 1 mm."""
    return "mm" if number_or_none(document.get("dial_least_count_mm", "")) == 1 else "div"
