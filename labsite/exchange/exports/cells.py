"""What a cell of a spreadsheet holds. A `Decimal` is shown with the decimals that it has."""

import re
from datetime import date
from decimal import Decimal

from labsite.is2720.symbols import with_exponents

Value = str | Decimal | date | None

_FIGURE = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")
_WITH_EXPONENT = re.compile(r"[0-9]\.[0-9]+e-?[0-9]{1,2}")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def figure(text: str | None) -> Value:
    """A result as it is printed: a number if it is one, else its words, such as "NP"."""
    plain = with_exponents(text or "")
    if plain != text and _WITH_EXPONENT.fullmatch(plain):
        return Decimal(plain)
    return Decimal(text) if text and _FIGURE.fullmatch(text) else text


def printable(text: str) -> str:
    """The text with a visible mark for each character that XML cannot hold."""
    return _UNPRINTABLE.sub("\ufffd", re.sub("\r\n?", "\n", text))


def reads_as_formula(text: str) -> bool:
    return text.lstrip().startswith(("=", "+", "-", "@"))
