"""Distances along a road, as sites write them."""

import re
from decimal import Decimal

from .rounding import round_to

_CHAINAGE = re.compile(
    r"(?:ch(?:ainage)?|km)?[.:]? ?(?:(?P<km>\d{1,4}) ?[+/] ?(?P<m>\d{1,3}(?:\.\d{1,3})?)"
    r"|(?P<decimal>\d{1,4}[.,]\d{1,4})(?: ?km)?|(?P<metres>\d{1,7})(?: ?m)?)",
    re.ASCII,
)


def chainage_m(text: str) -> Decimal | None:
    """`12+350` or `12/350`; from a number pad, `12.350` in km or `12350` in m."""
    plain = " ".join(text.lower().split())
    found = _CHAINAGE.fullmatch(plain)
    if not found:
        return None
    if found["km"]:
        return 1000 * Decimal(found["km"]) + Decimal(found["m"])
    if found["decimal"]:
        return 1000 * Decimal(found["decimal"].replace(",", "."))
    return Decimal(found["metres"]) * (1000 if plain.startswith("km") else 1)


def chainage_text(metres: Decimal | float) -> str:
    km, rest = divmod(int(round_to(metres, "1")), 1000)
    return f"{km}+{rest:03}"
