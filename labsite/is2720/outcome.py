"""The answer of a calculation, as plain JSON data."""

import marshal
from dataclasses import asdict
from decimal import Decimal
from typing import Any, TypedDict

import numpy as np

from .checks import Check, Checks, Level

_SEVERITY = list(Level)
_PLAIN = {float, str, int, bool, type(None)}


class Outcome(TypedDict):
    values: dict[str, Any]  # unrounded; row lists keep the order and length of the document's
    reported: dict[str, Any]  # text, rounded as the report prints it
    checks: list[dict[str, Any]]


class Packed:
    """Values that are made plain once, for many outcomes. Each gets a copy of its own."""

    def __init__(self, values: object) -> None:
        self.content = marshal.dumps(_plain(values))


def outcome(values: object, reported: dict[str, Any], checks: Checks) -> Outcome:
    """`values` may be built of dataclasses, dicts, lists, arrays, decimals and floats."""
    ordered = sorted(checks, key=lambda check: _SEVERITY.index(check.level))
    return {
        "values": _plain(values),
        "reported": reported,
        "checks": [check_as_json(check) for check in ordered],
    }


def check_as_json(check: Check) -> dict[str, Any]:
    data = {**vars(check), "level": check.level.value}
    if offers := data.pop("offers"):
        data["offers"] = [asdict(offer) for offer in offers]
    return data


def _plain(value: Any) -> Any:
    if isinstance(value, (Decimal, float)):
        return float(value)
    if isinstance(value, (list, tuple)):
        return [each if type(each) in _PLAIN else _plain(each) for each in value]
    if isinstance(value, Packed):
        return marshal.loads(value.content)
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, str):
        return str(value)
    items = value if isinstance(value, dict) else vars(value)
    return {key: each if type(each) in _PLAIN else _plain(each) for key, each in items.items()}
