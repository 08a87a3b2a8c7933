"""A sheet's layout and its stages, specimens or points, named by digests so that none is sent twice.

A browser says which digests it holds, and `static/js/digests.js` puts those parts back.
"""

from collections.abc import Collection, Iterator
from hashlib import sha256
from itertools import chain, repeat

import orjson

from labsite.is2720.schema import Document

from ..method import Values

LAYOUT = ""  # the id of no row


def rows_under(row: Document, values: Values) -> Iterator[tuple[str, Document, Values]]:
    """Each row directly under this one, with its series and its values."""
    for series, rows in row.items():
        if isinstance(rows, list):
            yield from zip(repeat(series), rows, chain(values.get(series) or (), repeat({})))


def of_parts(document: Document, values: Values, layout: bytes) -> dict[str, str]:
    """Of the layout, and by row id of each row of the sheet that has rows of its own."""
    shown_in = _digest(layout)
    return {LAYOUT: shown_in} | {
        row["id"]: _digest(orjson.dumps([row, own, shown_in]))
        for _, row, own in rows_under(document, values)
        if any(isinstance(each, list) for each in row.values())
    }


def abridged(document: Document, held: Collection[str]) -> Document:
    """The document, with nothing but the id of each of these rows."""
    return {
        key: [{"id": row["id"]} if row["id"] in held else row for row in each]
        if isinstance(each, list)
        else each
        for key, each in document.items()
    }


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()[:24]
