"""Which readings of a long log the report prints."""

from collections.abc import Callable, Collection
from functools import cache
from math import ceil

from labsite.is2720.schema import Document
from labsite.is2720.shear import calculate
from labsite.worksheets.method import Values

PRINTED_WHOLE = 150  # more than anyone reads by hand
EVENLY_SPACED = 40
AROUND_FAILURE = 2
ALWAYS_PRINTED = {"dial_reset", "discarded", "remarks"}


def taken(specimen: Document) -> list[int]:
    """The positions of the readings that have anything in them."""
    return [n for n, reading in enumerate(specimen.get("readings", ())) if reading.keys() - {"id"}]


def selection(specimen: Document, values: Values) -> Collection[int]:
    """Positions: the first and last, even steps between, the failure, and any that are marked."""
    positions = taken(specimen)
    if len(positions) <= PRINTED_WHOLE:
        return positions
    kept = {*positions[:: ceil(len(positions) / EVENLY_SPACED)], positions[-1]}
    for failure in {values["failure_index"], values["calculated_failure_index"]} - {None}:
        kept.update(range(failure - AROUND_FAILURE, failure + AROUND_FAILURE + 1))
    for n in positions:
        if specimen["readings"][n].keys() & ALWAYS_PRINTED:
            kept.update((n - 1, n))  # travel carries on from the reading before a reset
    return kept.intersection(positions)


def readings_to_print(document: Document) -> Callable[[Document], Collection[int]]:
    """For `Rows.printed`, which is given a specimen but not what was worked out from it."""

    @cache
    def values() -> list[Values]:
        return list(calculate(document)["values"]["specimens"])

    def printed(specimen: Document) -> Collection[int]:
        position = next(n for n, each in enumerate(document["specimens"]) if each is specimen)
        return selection(specimen, values()[position])

    return printed
