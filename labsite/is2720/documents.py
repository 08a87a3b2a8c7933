"""From JSON to a tidy document: known keys only, every cell as text, empty cells left out."""

import json
import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from typing import Any

from .schema import Cell, Document, Nested, Node, specs

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class DocumentError(ValueError):
    """The input is not a worksheet document. `at` is the key at fault, where there is one."""

    def __init__(self, message: str, at: str = "") -> None:
        super().__init__(message)
        self.at = at


def parse_json(source: str | bytes) -> Any:
    """JSON with its numbers kept as written, so that none passes through a binary float."""
    try:
        return json.loads(source, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise DocumentError(f"This is not valid JSON: {error}") from error


def tidy(node: type[Node], raw: object, path: str = "") -> Document:
    """Check the shape of `raw` against `node`. What a cell says is not judged here."""
    if not isinstance(raw, (dict, Mapping)):
        raise DocumentError(f"{path or 'A worksheet'} must be a JSON object.", path)
    worded = _worded(node)  # type: ignore[arg-type]  # mypy doubts that classes hash
    document: Document = {}
    for key, value in raw.items():
        # Nearly every cell of a long log takes this way.
        if type(value) is str and key in worded and value.isprintable():
            kept: object = value.strip()
        else:
            kept = _entry(node, key, value, f"{path}.{key}" if path else str(key))
        if kept or kept is False:
            document[key] = kept
    return document


@cache
def _worded(node: type[Node]) -> frozenset[str]:
    """The keys whose cells are kept as text."""
    cells = specs(node).items()
    return frozenset(key for key, cell in cells if isinstance(cell, Cell) and cell.kind != "flag")


def _entry(node: type[Node], key: str, value: object, at: str) -> object:
    spec = specs(node).get(key)
    if spec is None:
        close = get_close_matches(str(key), specs(node), n=1)
        hint = f" Did you mean {close[0]!r}?" if close else ""
        raise DocumentError(f"Unknown key {at!r}.{hint}", at)
    if value is None:
        return None
    return tidy_cell(spec, value, at) if isinstance(spec, Cell) else _nested(spec, value, at)


def tidy_cell(cell: Cell, value: object, at: str) -> str | bool:
    if isinstance(value, Mapping | list | tuple):
        raise DocumentError(f"{at} must be a single value.", at)
    typed = json.dumps(value) if isinstance(value, bool) else storable(str(value)).strip()
    if cell.kind != "flag" or not typed:
        return typed
    if typed.lower() not in _FLAGS:
        raise DocumentError(f"{at} must be true or false, not {typed!r}.", at)
    return _FLAGS[typed.lower()]


def storable(typed: str) -> str:
    """The text with a visible mark for each character that UTF-8 or PostgreSQL cannot hold."""
    return _UNSTORABLE.sub("\ufffd", typed)


def _nested(spec: Nested, value: object, at: str) -> Document | list[Document]:
    if not spec.many:
        return {} if value == [] else tidy(spec.node, value, at)
    if not isinstance(value, list | tuple):
        raise DocumentError(f"{at} must be a list of rows.", at)
    rows = [
        tidy(spec.node, {} if row is None else row, f"{at}.{index}")
        for index, row in enumerate(value)
    ]
    for row, given in zip(rows, value, strict=True):
        if "discarded" in row and given["discarded"] is False:
            del row["discarded"]
    return rows
