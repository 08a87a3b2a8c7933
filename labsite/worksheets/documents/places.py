"""Finding one's way about a document: its rows, their addresses and their names."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from labsite.is2720.schema import Document, Nested, RowJudgement, Sheet, specs

from ..method.proforma import noun

Path = Sequence[tuple[str, str]]  # (series, row id) from the sheet down to a row


@dataclass(frozen=True, slots=True)
class Place:
    """The sheet itself, or one row of it."""

    row: Document
    series: str = ""
    position: int = 0
    parent: "Place | None" = None

    @property
    def uid(self) -> str:
        return str(self.row.get("id", ""))

    @property
    def path(self) -> Path:
        return [*self.parent.path, (self.series, self.uid)] if self.parent else []

    @property
    def name(self) -> str:
        """Such as "point 2, can 1"; empty for the sheet itself."""
        if self.parent is None:
            return ""
        return f"{self.parent.name}, {noun(self.series)} {self.position + 1}".removeprefix(", ")

    @property
    def cells(self) -> Document:
        return cells_of(self.row)


def cells_of(row: Document) -> Document:
    return {
        key: value
        for key, value in row.items()
        if key not in ("id", "method") and not isinstance(value, list | dict)
    }


def places(document: Document) -> Iterator[Place]:
    """The sheet, then every row, each before the rows under it."""
    return _places(Place(document))


def _places(place: Place) -> Iterator[Place]:
    yield place
    for series, rows in place.row.items():
        if isinstance(rows, list):
            for position, row in enumerate(rows):
                yield from _places(Place(row, series, position, place))


def place_at(document: Document, at: str) -> tuple[Place, str]:
    """The row that a check's `at` leads to, and the rest of it: a key, a series or nothing."""
    place, steps = Place(document), at.split(".")
    while (
        len(steps) > 1 and steps[1].isdigit() and int(steps[1]) < len(place.row.get(steps[0], ()))
    ):
        series, position, steps = steps[0], int(steps[1]), steps[2:]
        place = Place(place.row[series][position], series, position, place)
    return place, ".".join(steps)


def address(uid: str, key: str) -> str:
    """A cell's name that outlasts the adding and removing of rows."""
    return f"{uid}:{key}"


def cell_text(value: Any) -> str:
    """A cell as the browser holds it: a flag is "true" or empty."""
    return "true" if value is True else value or ""


def give_ids(document: Document, like: Document | None = None) -> Document:
    """Give each row an id: that of the row in the same position of `like`, else a new one."""
    _give_ids(document, like or {}, {place.uid for place in places(document)})
    return document


def name_rows_by_id(node: type[Sheet], document: Document) -> None:
    """A judgement that named its row by number would pass to another if a row went in ahead."""
    adjustments = specs(node)["adjustments"]
    assert isinstance(adjustments, Nested)
    for name, spec in specs(adjustments.node).items():
        if isinstance(spec, Nested) and issubclass(spec.node, RowJudgement):
            ids = [row["id"] for row in document.get(spec.node.series, ())]
            numbered = {str(number): uid for number, uid in enumerate(ids, 1)}
            for judgement in document.get("adjustments", {}).get(name, ()):
                if judgement.get("row") in numbered.keys() - ids:
                    judgement["row"] = numbered[judgement["row"]]


def _give_ids(node: Document, like: Document, taken: set[str]) -> None:
    for series, rows in node.items():
        if not isinstance(rows, list):
            continue
        earlier = like.get(series, [])
        by_id = {row["id"]: row for row in earlier}
        for position, row in enumerate(rows):
            if "id" not in row:
                free = position < len(earlier) and earlier[position]["id"] not in taken
                row["id"] = earlier[position]["id"] if free else str(uuid.uuid4())
            _give_ids(row, by_id.get(row["id"], {}), taken)
