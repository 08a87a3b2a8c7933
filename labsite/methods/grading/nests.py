"""Which sieves a sheet lists. A nest is the sizes of one portion's sieves, in mm, as typed."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import zip_longest

from labsite.is2720.grading.sheet import Portion, Sieve
from labsite.is2720.grading.sizes import GRAVEL_MM, SAND_MM, plain
from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document, has_readings

Nests = Sequence[Sequence[str]]

USUAL: Nests = (("75", "19", "4.75"), ("2", "0.425", "0.075"))


def portions_of(nests: Nests) -> list[Document]:
    return [{"sieves": [{"size_mm": size} for size in nest]} for nest in nests]


def nests_of(document: Document) -> Nests:
    found = (
        [sieve["size_mm"] for sieve in portion.get("sieves", ()) if _size(sieve)]
        for portion in document.get("portions", ())
        if "discarded" not in portion
    )
    return [nest for nest in found if nest]


def lay_out(document: Document, nests: Nests) -> None:
    """List these sieves in place of the sheet's. Once one holds a reading, they are only added."""
    portions = document.setdefault("portions", [])
    if any(_holds_something(sieve) for each in portions for sieve in each.get("sieves", ())):
        _add(portions, (Decimal(size) for nest in nests for size in nest))
        return
    portions[:] = [
        (old or {}) | (new or {"sieves": []})
        for old, new in zip_longest(portions, portions_of(nests))
        if new or has_readings(Portion, old) or "remarks" in old
    ]


def for_band(document: Document, sizes_mm: Sequence[Decimal]) -> Document:
    """A new sheet with these sieves, and those that part its portions and its main fractions."""
    nests = [list(filter(None, map(number_or_none, nest))) for nest in nests_of(document)]
    portions = portions_of(
        [
            [plain(size) for size in nest if size in (min(nest), GRAVEL_MM, SAND_MM)]
            for nest in nests
        ]
    )
    _add(portions, sizes_mm)
    return document | {"portions": portions}


def _add(portions: list[Document], sizes_mm: Iterable[Decimal]) -> None:
    """Each new size goes, in order, into the first portion that is sieved finer than it."""
    if not any("discarded" not in portion for portion in portions):
        portions.append({})
    nests = [each.setdefault("sieves", []) for each in portions if "discarded" not in each]
    for size in sizes_mm:
        if any(_size(sieve) == size for nest in nests for sieve in nest):
            continue
        finer = (
            (nest, place)
            for nest in nests
            for place, sieve in enumerate(nest)
            if 0 < _size(sieve) < size
        )
        nest, place = next(finer, (nests[-1], len(nests[-1])))
        nest.insert(place, {"size_mm": plain(size)})


def _size(sieve: Document) -> Decimal:
    return number_or_none(sieve.get("size_mm", "")) or Decimal(0)


def _holds_something(sieve: Document) -> bool:
    return has_readings(Sieve, sieve) or "remarks" in sieve
