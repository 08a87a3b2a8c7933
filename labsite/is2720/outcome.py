"""The answer of a calculation, as plain JSON data."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from decimal import Decimal
from functools import cached_property
from typing import Any, TypedDict

import numpy as np
import orjson

from .checks import Check, Checks, Level

_SEVERITY = list(Level)


class Outcome(TypedDict):
    values: dict[str, Any]  # unrounded; row lists keep the order and length of the document's
    reported: dict[str, Any]  # text, rounded as the report prints it
    checks: list[dict[str, Any]]


class Packed(Mapping[str, Any]):
    """A row's values as JSON, which can be stored as it is, and is parsed only if it is read."""

    def __init__(self, content: bytes) -> None:
        self.content = content

    @cached_property
    def plain(self) -> dict[str, Any]:
        parsed: dict[str, Any] = orjson.loads(self.content)
        return parsed

    def __getitem__(self, key: str) -> Any:
        return self.plain[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.plain)

    def __len__(self) -> int:
        return len(self.plain)


_PLAIN = {float, str, int, bool, type(None), Packed}


def pack(values: object) -> bytes:
    """The content of a `Packed`, from values such as `outcome` takes."""
    # Not orjson, which would pass a NaN off as null.
    return json.dumps(_plain(values), allow_nan=False, separators=(",", ":")).encode()


def as_json(data: object) -> bytes:
    """For plain data, which may hold `Packed` rows."""
    return orjson.dumps(data, default=lambda packed: orjson.Fragment(packed.content))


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
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, str):
        return str(value)
    items = value if isinstance(value, dict) else vars(value)
    return {key: each if type(each) in _PLAIN else _plain(each) for key, each in items.items()}
