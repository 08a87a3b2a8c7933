"""What a limit can be set on: each method's reported numbers, and how its test was made."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from labsite.is2720.atterberg.calculation import NON_PLASTIC
from labsite.is2720.conformity import Conditions
from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Cell, Document, specs
from labsite.is2720.units import UNIT_SYSTEMS

from ..method import Method
from ..method.registry import app_data, methods

#: A key ends in its unit. Of two endings that fit, the first counts.
_UNITS = {
    "_pct": "%",
    "_g_ml": "g/ml",
    "_kgf_cm2": "kgf/cm²",
    "_kpa": "kPa",
    "_deg": "°",
    "_mm": "mm",
    "_cm_s": "cm/s",
    "_m_s": "m/s",
    "_kgf": "kgf",
    "_min": "min",
    "_cm2": "cm²",
    "_cm": "cm",
    "_ml": "ml",
    "_g": "g",
}
_MARKER = "987.654"


@dataclass(frozen=True)
class Property:
    label: str
    unit: str
    symbol: str = ""


@cache
def properties(method_key: str) -> dict[str, Property]:
    """By their keys in `reported`, with those of the report's box first."""
    method = methods()[method_key]
    example = method.calculate(app_data(method, "demo.json")["document"])["reported"]
    keys = [key for key, text in example.items() if _may_be_a_number(text)]
    boxed = {key: found for key in keys if (found := _in_the_box(method, example, key))}
    return boxed | {key: _from_its_key(key) for key in keys if key not in boxed}


def property_of(method_key: str, key: str) -> Property:
    return properties(method_key).get(key) or _from_its_key(key)


def choices(method: Method) -> dict[str, Cell]:
    """The cells of the header that say how the test was made."""
    cells = specs(method.document).items()
    return {
        key: cell
        for key, cell in cells
        if isinstance(cell, Cell) and cell.kind in ("choice", "flag")
    }


def conditions(method: Method, header: Document) -> Conditions:
    return {
        key: bool(header.get(key))
        if cell.kind == "flag"
        else str(header.get(key, cell.default)).lower()
        for key, cell in choices(method).items()
    }


def _may_be_a_number(text: object) -> bool:
    return text in (None, NON_PLASTIC) or (
        isinstance(text, str) and number_or_none(text) is not None
    )


def _in_the_box(method: Method, example: Mapping[str, Any], key: str) -> Property | None:
    """The result that prints this key is found by marking it, so a method names each only once."""
    for units in UNIT_SYSTEMS.values():
        for result in method.results({**example, key: _MARKER}, units):
            if result.text == _MARKER:
                return Property(result.label, result.unit, result.symbol)
    return None


def _from_its_key(key: str) -> Property:
    ending = next((ending for ending in _UNITS if key.endswith(ending)), "")
    return Property(key.removesuffix(ending).replace("_", " ").capitalize(), _UNITS.get(ending, ""))
