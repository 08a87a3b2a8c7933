"""Which readings of a specimen's long log the report prints."""

from collections.abc import Callable, Collection, Iterator
from functools import cache
from math import ceil

from labsite.is2720.outcome import Outcome
from labsite.is2720.schema import Document

from ..method import Values, Worked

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
    for failure in {values.get("failure_index"), values.get("calculated_failure_index")}:
        if failure is not None:
            kept.update(range(failure - AROUND_FAILURE, failure + AROUND_FAILURE + 1))
    for n in positions:
        if specimen["readings"][n].keys() & ALWAYS_PRINTED:
            kept.update((n - 1, n))  # travel carries on from the reading before a reset
    return kept.intersection(positions)


def readings_to_print(
    document: Document, calculate: Callable[[object], Outcome]
) -> Callable[[Document], Collection[int]]:
    """For `Rows.printed`, which is given a specimen but not what was worked out from it."""

    @cache
    def values() -> list[Values]:
        return list(calculate(document)["values"]["specimens"])

    def printed(specimen: Document) -> Collection[int]:
        position = next(n for n, each in enumerate(document["specimens"]) if each is specimen)
        return selection(specimen, values()[position])

    return printed


def selection_statements(worked: Worked) -> Iterator[str]:
    counts = [
        f"{printed} of the {total} readings of specimen {number}"
        for number, (specimen, values) in enumerate(worked.rows("specimens"), 1)
        if worked.has_file
        and (printed := len(selection(specimen, values))) < (total := len(taken(specimen)))
    ]
    if counts:
        yield (
            "Of a long log, the first and last readings are printed, with even steps between them "
            f"and any at failure: {'; '.join(counts)}. All are plotted and used."
        )
