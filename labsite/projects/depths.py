"""A sample's depth as people write it: none, `4.5`, or a range such as `1.5-1.95 m`."""

import re
from decimal import Decimal
from typing import NamedTuple

from labsite.is2720.numbers import NotANumberError, read_number

DEEPEST_M = 10_000
_MILLIMETRE = Decimal("0.001")
_BETWEEN = re.compile(r"(?<=[\d.m])\s*(?:[-\u2010-\u2015\u2212]|to)\s*", re.IGNORECASE)
_METRES = re.compile(r"(?<=[\d.])\s*m$", re.IGNORECASE)


class NotADepthError(ValueError):
    """The text is no depth, and the message says why."""


class Depths(NamedTuple):
    top_m: Decimal | None = None
    bottom_m: Decimal | None = None


def read_depths(text: str) -> Depths:
    if not text.strip():
        return Depths()
    top, *bottom = _BETWEEN.split(text.strip(), maxsplit=1)
    if bottom == [""]:
        raise NotADepthError(f"“{text[:40]}” lacks its second depth. Write a range as 1.5-1.95")
    return depths(_depth(top), _depth(bottom[0]) if bottom else None)


def depths(top_m: Decimal | None, bottom_m: Decimal | None) -> Depths:
    """A range that ends where it begins is one depth."""
    if bottom_m is None or bottom_m == top_m:
        return Depths(top_m)
    if top_m is None:
        raise NotADepthError("A range needs the depth at which it begins")
    if bottom_m < top_m:
        raise NotADepthError(f"The range ends at {bottom_m} m, above its start at {top_m} m")
    return Depths(top_m, bottom_m)


def written(depth_m: Decimal | None) -> str:
    """To the centimetre, or to the millimetre if it was given so."""
    return "" if depth_m is None else f"{depth_m:.3f}".removesuffix("0")


def _depth(text: str) -> Decimal:
    try:
        depth_m = read_number(_METRES.sub("", text))
    except NotANumberError as error:
        raise NotADepthError(str(error)) from error
    if not 0 <= depth_m < DEEPEST_M:
        raise NotADepthError(f"A depth of {text[:40].rstrip(' mM')} m is not possible")
    if depth_m != depth_m.quantize(_MILLIMETRE):
        raise NotADepthError(f"A depth of {text[:40].rstrip(' mM')} m is finer than a millimetre")
    return abs(depth_m)  # "-0" is 0
