"""The answer of a calculation, as plain JSON data."""

from decimal import Decimal
from typing import Any, TypedDict

import numpy as np

from .checks import Check, Checks, Offer

_PLAIN = {float, str, int, bool, type(None)}


class Outcome(TypedDict):
    values: dict[str, Any]  # unrounded; row lists keep the order and length of the document's
    reported: dict[str, Any]  # text, rounded as the report prints it
    checks: list[dict[str, Any]]


def outcome(values: object, reported: dict[str, Any], checks: Checks) -> Outcome:
    """`values` may be built of dataclasses, dicts, lists, arrays, decimals and floats."""
    return {
        "values": _plain(values),
        "reported": reported,
        "checks": [check_as_json(check) for check in checks.standing()],
    }


def check_as_json(check: Check) -> dict[str, Any]:
    data: dict[str, Any] = {
        "code": check.code,
        "level": check.level.value,
        "clause": check.clause,
        "at": check.at,
        "message": check.message,
    }
    if check.offers:
        data["offers"] = [_offer_as_json(offer) for offer in check.offers]
    return data


def _offer_as_json(offer: Offer) -> dict[str, Any]:
    also = {"also": [{"at": at, "text": text} for at, text in offer.also]} if offer.also else {}
    return {"label": offer.label, "at": offer.at, "text": offer.text, **also}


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
