"""The answer of a calculation, as plain JSON data."""

from dataclasses import asdict, is_dataclass
from decimal import Decimal
from typing import Any, TypedDict

from .checks import Check, Checks, Level

_SEVERITY = list(Level)


class Outcome(TypedDict):
    values: dict[str, Any]  # unrounded; row lists keep the order and length of the document's
    reported: dict[str, Any]  # text, rounded as the report prints it
    checks: list[dict[str, Any]]


def outcome(values: object, reported: dict[str, Any], checks: Checks) -> Outcome:
    """`values` may be built of dataclasses, dicts, lists, decimals and floats."""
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
    if value is None or type(value) in (float, str, int, bool):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, Decimal | float):
        return float(value)
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    items = vars(value) if is_dataclass(value) else value
    return {key: _plain(each) for key, each in items.items()}
