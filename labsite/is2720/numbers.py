"""The one reader of numbers, for typing, pasting and files."""

import re
import unicodedata
from decimal import Decimal

_SIGNS = str.maketrans(dict.fromkeys("\u2212\u2012\u2013\u2014", "-"))
_INVISIBLE = re.compile("[\u200b-\u200f\ufeff]")
_PLAIN = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_DECIMAL_COMMA = re.compile(r"[0-9]*,[0-9]+([eE][-+]?[0-9]{1,3})?")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_LARGEST, _SMALLEST = Decimal("1e12"), Decimal("1e-20")
_LONGEST = 60


def _grouped(separator: str, point: str) -> re.Pattern[str]:
    western = rf"[1-9][0-9]{{0,2}}(?:[{separator}][0-9]{{3}})+"
    indian = rf"[1-9][0-9]?(?:[{separator}][0-9]{{2}})+[{separator}][0-9]{{3}}"
    return re.compile(rf"(?P<whole>{western}|{indian})(?:[{point}](?P<fraction>[0-9]+))?")


_GROUPINGS = (_grouped(",", "."), _grouped(" '", ".,"), _grouped(".", ","))


class NotANumberError(ValueError):
    """The text is no number that a laboratory could have read."""


class AmbiguousNumberError(NotANumberError):
    """The text reads as two numbers, such as `1,234`. `readings` holds both."""

    def __init__(self, text: str, readings: tuple[str, str]) -> None:
        super().__init__(f"“{text}” could be {readings[0]} or {readings[1]}")
        self.readings = readings


def read_number(text: str, *, decimal_comma: bool | None = None) -> Decimal:
    """The exact decimal that `text` spells.

    Reads decimal commas, stray spaces, any script's digits, and Indian or Western grouping.
    `decimal_comma` settles `1,234` where a file's other values show which way it is meant.
    """
    if len(text) > _LONGEST:
        raise NotANumberError(f"“{text[:20]}…” is not a number")
    number = Decimal(text if _PLAIN.fullmatch(text) else _as_plain(text, decimal_comma))
    if number and not _SMALLEST <= abs(number) < _LARGEST:
        raise NotANumberError(f"“{text}” is too far from any real reading")
    return number or Decimal(0)


def number_or_none(text: str) -> Decimal | None:
    try:
        return read_number(text)
    except NotANumberError:
        return None


def _as_plain(text: str, decimal_comma: bool | None) -> str:
    digits = "".join(str(unicodedata.decimal(char, char)) for char in _INVISIBLE.sub("", text))
    tidy = re.sub(r" ?([.,]) ?", r"\1", " ".join(digits.translate(_SIGNS).split()))
    sign, body = (tidy[0], tidy[1:].lstrip()) if tidy[:1] in ("-", "+") else ("", tidy)
    if _PLAIN.fullmatch(body):
        return sign + body
    if _EITHER_WAY.fullmatch(body):
        whole, fraction = sign + body.replace(",", ""), sign + body.replace(",", ".")
        if decimal_comma is None:
            raise AmbiguousNumberError(text.strip(), (whole, fraction))
        return fraction if decimal_comma else whole
    if _DECIMAL_COMMA.fullmatch(body):
        return sign + body.replace(",", ".")
    for grouping in _GROUPINGS:
        if match := grouping.fullmatch(body):
            whole = re.sub("[^0-9]", "", match["whole"])
            return sign + (f"{whole}.{match['fraction']}" if match["fraction"] else whole)
    raise NotANumberError(f"“{text.strip()}” is not a number")
