"""How a test declares its worksheet document: dataclasses whose fields are cells and rows.

A *document* is the JSON object, with every cell as the text that was typed. A `Node` is the same
thing once read (see `reading.read`): numbers are `Decimal`, and `None` where empty or unusable.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, ClassVar, Literal

Document = dict[str, Any]


@dataclass(frozen=True)
class Cell:
    kind: Literal["number", "text", "choice", "flag"]
    name: str = ""  # as a message says it: "the mass of the mould"
    default: str | None = None
    above: int | None = None
    at_least: int | None = None
    at_most: int | None = None
    choices: tuple[str, ...] = ()
    preset: bool = False  # comes filled in, so by itself it does not begin a row
    or_word: str = ""  # stands where there is no such number, as NP does for a plastic limit

    def broken_bound(self, value: Decimal) -> str | None:
        if self.above is not None and value <= self.above:
            return f"more than {self.above}"
        if self.at_least is not None and value < self.at_least:
            return f"{self.at_least} or more"
        if self.at_most is not None and value > self.at_most:
            return f"{self.at_most} or less"
        return None


@dataclass(frozen=True)
class Nested:
    node: type["Node"]
    many: bool


def _declare(spec: Cell | Nested) -> Any:
    return field(metadata={"spec": spec})


def number(
    name: str,
    *,
    default: str | None = None,
    above: int | None = None,
    at_least: int | None = None,
    at_most: int | None = None,
    preset: bool = False,
    or_word: str = "",
) -> Any:
    """A reading. Outside its bounds it is an `impossible-reading`."""
    return _declare(
        Cell("number", name, default, above, at_least, at_most, preset=preset, or_word=or_word)
    )


def text(default: str = "") -> Any:
    """A label. It never blocks a sheet, and never begins a row."""
    return _declare(Cell("text", default=default))


def choice(name: str, *choices: str) -> Any:
    """One of a few words; the first is the default. `None` once read if it is none of them."""
    return _declare(Cell("choice", name, default=choices[0], choices=choices))


def flag() -> Any:
    return _declare(Cell("flag"))


def rows(node: type["Node"]) -> Any:
    return _declare(Nested(node, many=True))


def group(node: type["Node"]) -> Any:
    """A nested object. It is always there once read; `begun` says whether it holds anything."""
    return _declare(Nested(node, many=False))


@dataclass(kw_only=True)
class Node:
    path: str  # "points.2", or "" for the sheet itself
    typed: Document  # this node as it was typed

    def path_to(self, key: str) -> str:
        return f"{self.path}.{key}" if self.path else key

    @property
    def begun(self) -> bool:
        """Whether any reading has been typed here, or in a row below that is not discarded."""
        return has_readings(type(self), self.typed, discarded=False)


@dataclass(kw_only=True)
class Row(Node):
    id: str = text()
    discarded: str = text()
    remarks: str = text()


@dataclass(kw_only=True)
class Judgement(Node):
    """Something that an engineer set by hand."""

    reason: str = text()


@dataclass(kw_only=True)
class RowJudgement(Judgement):
    """A judgement on one row, which `row` names by its id or by its number, counted from 1."""

    series: ClassVar[str]  # the list that the row is in
    row: str = text()

    def is_for(self, row: Row) -> bool:
        position = int(row.path.rpartition(".")[2]) + 1
        return bool(self.row) and self.row in (row.id, str(position))


@dataclass(kw_only=True)
class Sheet(Node):
    method: str = text()
    test_no: str = text()
    started_on: str = text()
    finished_on: str = text()
    remarks: str = text()
    adjustments: Node = group(Node)

    def typed_but(self, series: str) -> Document:
        return {key: each for key, each in self.typed.items() if key != series}


@dataclass(kw_only=True)
class WithGravity(Node):
    """For the tests that take G from elsewhere."""

    specific_gravity: Decimal | None = number("the specific gravity", above=1, at_most=8)
    specific_gravity_source: str = text("assumed")


def numbered(noun: str, rows: Sequence[Row]) -> str:
    """The rows as a message names them: "specimen 2", or "specimens 1, 3"."""
    numbers = (str(int(row.path.rpartition(".")[2]) + 1) for row in rows)
    return f"{noun}{'s' * (len(rows) > 1)} {', '.join(numbers)}"


def spoilt(node: Node, key: str) -> bool:
    """Whether the cell holds a slip. Unlike an empty cell, it must not fall back on anything."""
    return key in node.typed and getattr(node, key) is None


_SPECS: dict[type[Node], dict[str, Cell | Nested]] = {}


def specs(node: type[Node]) -> dict[str, Cell | Nested]:
    """The node's document keys, each with what it holds."""
    if node not in _SPECS:
        _SPECS[node] = {each.name: each.metadata["spec"] for each in fields(node) if each.metadata}
    return _SPECS[node]


def has_readings(node: type[Node], typed: Document, *, discarded: bool = True) -> bool:
    """`discarded` says whether readings in discarded rows below this one are to be counted."""
    declared = specs(node)
    for key, value in typed.items():
        spec = declared[key]
        if isinstance(spec, Cell):
            if spec.kind == "number" and not spec.preset:
                return True
        elif any(
            has_readings(spec.node, part, discarded=discarded)
            for part in (value if spec.many else [value])
            if discarded or "discarded" not in part
        ):
            return True
    return False


def node_under(node: type[Node], key: str) -> type[Node]:
    """The kind of row, or of group, that `key` holds."""
    spec = specs(node)[key]
    assert isinstance(spec, Nested)
    return spec.node
