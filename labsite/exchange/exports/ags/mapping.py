"""What a method app's `ags.py` is written with.

That module has one function, `groups(worked: Worked) -> Groups`. Its first group describes the test,
in one row, or in one for each hole of a test in place, or for each specimen by its `SPEC_REF`.
The keys, the standard, the lab, the remarks and the deviations are added for it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA
from labsite.worksheets.blocks.specific_gravity import assumed_gravity
from labsite.worksheets.method import Values, Worked


@dataclass(frozen=True)
class Code:
    """An abbreviation that is not in the standard list."""

    code: str
    meaning: str


#: Give a number unrounded and in the heading's unit: it is rounded to the heading's precision.
#: A heading of type X or XN has no precision, so give it text, as the report prints it.
Value = Decimal | float | str | Code | None
Row = dict[str, Value]
Groups = dict[str, list[Row]]


def typed_number(document: Document, key: str) -> Decimal | None:
    return number_or_none(document.get(key, ""))


def kilopascals(kgf_cm2: float | None) -> Decimal | None:
    return None if kgf_cm2 is None else KPA.convert(kgf_cm2)


def particle_density(document: Document) -> str | None:
    """The G that a test used, behind AGS4's # if it was assumed."""
    gravity = typed_number(document, "specific_gravity")
    if gravity is None:
        return None
    return f"{'#' if assumed_gravity(document) else ''}{gravity:f}"


def kept_rows(worked: Worked, series: str) -> Iterator[tuple[int, Document, Values]]:
    """Each row that is not discarded, with its number on the sheet and its values."""
    for number, (row, values) in enumerate(worked.rows(series), 1):
        if "discarded" not in row:
            yield number, row, values
