"""What a cell of a spreadsheet holds. A `Decimal` is shown with the decimals that it has."""

import re
from datetime import date
from decimal import Decimal

Value = str | Decimal | date | None

_FIGURE = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def figure(text: str | None) -> Value:
    """A result as it is printed: a number if it is one, else its words, such as "NP"."""
    return Decimal(text) if text and _FIGURE.fullmatch(text) else text


def printable(text: str) -> str:
    """The text with a visible mark for each character that XML cannot hold."""
    return _UNPRINTABLE.sub("\ufffd", re.sub("\r\n?", "\n", text))


def reads_as_formula(text: str) -> bool:
    return text.lstrip().startswith(("=", "+", "-", "@"))
