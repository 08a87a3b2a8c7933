"""From a document's text to numbers. A slip becomes a check at its cell, never an exception."""

import re
from decimal import Decimal
from functools import cache, partial
from typing import Any, TypeVar

from .checks import Check, Checks, Level, Offer
from .documents import tidy
from .numbers import AmbiguousNumberError, NotANumberError, number_or_none, read_number
from .row_cache import recall
from .schema import Cell, Document, Judgement, Nested, Node, specs
from .written_units import split_unit, unit_in_key

N = TypeVar("N", bound=Node)


def read(node: type[N], raw: object) -> tuple[N, Checks]:
    """Read a document. Raises `DocumentError` only if it has the wrong shape.

    Its nodes may be shared with other readings, and must not be changed.
    """
    checks = Checks()
    return _read_node(node, tidy(node, raw), "", checks), checks


def _read_node(node: type[N], typed: Document, path: str, checks: Checks) -> N:
    if typed.get("discarded"):
        checks = Checks()
    found = dict(_left_empty(node))  # type: ignore[arg-type]  # mypy doubts that classes hash
    prefix = path and f"{path}."
    for key, spec in specs(node).items():
        if key in typed or key not in found:
            if isinstance(spec, Cell):
                found[key] = _read_cell(spec, typed[key], prefix + key, checks)
            else:
                found[key] = _read_nested(spec, typed.get(key), prefix + key, checks)
    result = node(path=path, typed=typed, **found)
    if isinstance(result, Judgement) and any(typed.values()) and not result.reason:
        checks.missing(result.path_to("reason"), "Give the reason for what was set by hand.")
    return result


@cache
def _left_empty(node: type[Node]) -> dict[str, Any]:
    """What each of the node's cells reads as, if nothing is typed in it."""
    cells = {key: spec for key, spec in specs(node).items() if isinstance(spec, Cell)}
    return {key: _read_cell(cell, cell.default, key, Checks()) for key, cell in cells.items()}


def _read_nested(spec: Nested, typed: Any, at: str, checks: Checks) -> Node | list[Node]:
    if not spec.many:
        return _read_node(spec.node, typed or {}, at, checks)
    has_rows = any(isinstance(each, Nested) for each in specs(spec.node).values())
    read_row = _recall_node if has_rows else _read_node
    return [read_row(spec.node, row, f"{at}.{n}", checks) for n, row in enumerate(typed or ())]


def _recall_node(node: type[Node], typed: Document, path: str, checks: Checks) -> Node:
    return recall(partial(_read_node, node, typed, path), checks, repr(node), typed, path)


def _read_cell(cell: Cell, typed: Any, at: str, checks: Checks) -> Decimal | str | bool | None:
    match cell.kind:
        case "number":
            return None if typed is None else _read_number(cell, typed, at, checks)
        case "choice":
            return _read_choice(cell, typed, at, checks)
        case "flag":
            return bool(typed)
        case "text":
            return str(typed)


def _read_choice(cell: Cell, typed: str, at: str, checks: Checks) -> str | None:
    for each in cell.choices:
        if each.lower() == typed.lower().replace("²", "2"):
            return each
    checks.impossible(at, f"“{typed}” cannot be {cell.name}: choose {' or '.join(cell.choices)}.")
    return None


def _read_number(cell: Cell, typed: str, at: str, checks: Checks) -> Decimal | None:
    if cell.or_word and re.sub(r"[.\s/-]", "", typed).upper() == cell.or_word:
        return None
    try:
        value = read_number(typed)
    except AmbiguousNumberError as error:
        offers = tuple(Offer(reading, at, reading) for reading in error.readings)
        message = f"{error}. Which is {cell.name}?"
        checks.add(Check("not-a-number", Level.INVALID, "", at, message, offers))
        return None
    except NotANumberError as error:
        message, offers = _about_unit(cell, typed, at) or (f"{error}. Retype {cell.name}.", ())
        checks.add(Check("not-a-number", Level.INVALID, "", at, message, offers))
        return None
    if bound := cell.broken_bound(value):
        name = cell.name[:1].upper() + cell.name[1:]
        checks.impossible(at, f"{name} must be {bound}, but {typed} was typed. Check the reading.")
        return None
    return value


def _about_unit(cell: Cell, typed: str, at: str) -> tuple[str, tuple[Offer, ...]] | None:
    """What to say of a number with a unit after it. It is converted only if someone agrees."""
    own = unit_in_key(at)
    number, written = split_unit(typed, own.label if own else "")
    if written is None:
        return None
    if own is None:
        advice = f"Type {cell.name} as a number alone, in the unit of its cell."
        return f"“{typed}” is in {written.label}. {advice}", ()
    if written is own:
        message, text = f"Type {cell.name} without its unit.", number
    else:
        amount = number_or_none(number)
        message = f"“{typed}” is in {written.label}, but {cell.name} is typed in {own.label}."
        text = (amount is not None and written.convert(amount, own)) or ""
    return message, (Offer(f"Use {text} {own.label}", at, text),) if text else ()
