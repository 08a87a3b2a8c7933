"""Units as people write them after a number, as in `65.0 gms`."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from .numbers import AmbiguousNumberError, NotANumberError, read_number
from .units import KPA_PER_KGF_CM2, NEWTONS_PER_KGF

MOST_PLACES = 6  # of a converted reading
_LONGEST = 80
_WITH_UNIT = re.compile(r"(.*?\d\.?(?:[eE][-+]?\d+)?)\s*((?:[^\W\d]|[%°])[\w%°/^. ]*)")
_PER_DIVISION = "(per)?div(n|ision)?"


class WrittenUnit(NamedTuple):
    label: str
    spellings: str  # a pattern, in lower case and without spaces or punctuation
    quantity: str = ""  # units of one quantity can be converted
    size: Decimal = Decimal(1)

    def is_spelt(self, text: str) -> bool:
        plain = re.sub(r"[^\w%°]", "", unicodedata.normalize("NFKC", text).casefold())
        return bool(re.fullmatch(self.spellings, plain))

    def convert(self, amount: Decimal, to: "WrittenUnit") -> str | None:
        """The amount in the other unit, if that measures the same quantity."""
        if not self.quantity or self.quantity != to.quantity:
            return None
        return f"{amount * self.size / to.size:.{MOST_PLACES}f}".rstrip("0").rstrip(".")


UNITS = {
    unit.label: unit
    for unit in (
        WrittenUnit("g", "g|gms?|grms?|grams?|grammes?", "mass"),
        WrittenUnit("kg", "kgs?|kilos?|kilograms?", "mass", Decimal(1000)),
        WrittenUnit("mg", "mg|milligrams?", "mass", Decimal("0.001")),
        WrittenUnit("lb", "lbs?|pounds?", "mass", Decimal("453.59237")),
        WrittenUnit("mm", "mm|millimet(re|er)s?", "length"),
        WrittenUnit("cm", "cms?|centimet(re|er)s?", "length", Decimal(10)),
        WrittenUnit("m", "m|met(re|er)s?", "length", Decimal(1000)),
        WrittenUnit("µm", "μm?|um|mic|microns?", "length", Decimal("0.001")),
        WrittenUnit("inches", "in|inch(es)?", "length", Decimal("25.4")),
        WrittenUnit("cm²", "cm2|sqcm", "area"),
        WrittenUnit("mm²", "mm2|sqmm", "area", Decimal("0.01")),
        WrittenUnit("ml", "ml|cc|cm3|cucm|millilit(re|er)s?", "volume"),
        WrittenUnit("litres", "ltrs?|lit(re|er)s?", "volume", Decimal(1000)),
        WrittenUnit("s", "s|secs?|seconds?", "time"),
        WrittenUnit("min", "mins?|mts?|minutes?", "time", Decimal(60)),
        WrittenUnit("h", "h|hrs?|hours?", "time", Decimal(3600)),
        WrittenUnit("days", "days?", "time", Decimal(86400)),
        WrittenUnit("kgf", "kgf?", "force", NEWTONS_PER_KGF),
        WrittenUnit("N", "n|newtons?", "force"),
        WrittenUnit("kN", "kn", "force", Decimal(1000)),
        WrittenUnit("kgf/div", f"kgf?{_PER_DIVISION}", "ring", NEWTONS_PER_KGF),
        WrittenUnit("N/div", f"n{_PER_DIVISION}", "ring"),
        WrittenUnit("kN/div", f"kn{_PER_DIVISION}", "ring", Decimal(1000)),
        WrittenUnit("kgf/cm²", "kgf?(per)?(cm2|sqcm)|ksc", "stress", KPA_PER_KGF_CM2),
        WrittenUnit("kPa", "kpa|kn(per)?(m2|sqm)", "stress"),
        WrittenUnit("MPa", "mpa|nmm2", "stress", Decimal(1000)),
        WrittenUnit("g/ml", "(g|gms?)(per)?(ml|cc|cm3)", "density"),
        WrittenUnit("kg/m³", "kg(per)?m3", "density", Decimal("0.001")),
        WrittenUnit("mm/min", "mm(per)?min(ute)?"),
        WrittenUnit("div", "divs?|divn|divisions?"),
        WrittenUnit("%", "%|pct|percent"),
        WrittenUnit("°C", "(°|o|deg|degrees?)?(c|celsius)|°|deg|degrees?"),
        WrittenUnit("°F", "(°|deg|degrees?)f"),
    )
}


def split_unit(text: str, expected: str = "") -> tuple[str, WrittenUnit | None]:
    """The number and the unit after it; or the whole text, if it is not such a pair.

    Where a spelling serves two units, as `kg` does, the `expected` one is meant.
    """
    found = _WITH_UNIT.fullmatch(text.strip()) if len(text) <= _LONGEST else None
    if not found or not _is_numeral(found[1]):
        return text, None
    units = sorted(UNITS.values(), key=lambda unit: unit.label != expected)
    unit = next((each for each in units if each.is_spelt(found[2])), None)
    return (found[1] if unit else text), unit


def without_unit(text: str, label: str) -> str:
    """`65.0 g` is `65.0` in a cell of grams. In any other it stays as it is."""
    number, unit = split_unit(text, label)
    return number if unit and unit.label == label else text


def unit_in_key(key: str) -> WrittenUnit | None:
    """The unit that ends a cell's key: `can_g` is in g. Not every key has one."""
    endings = {label.replace("/", "_").replace("²", "2"): label for label in UNITS}
    endings |= {"pct": "%", "c": "°C"}
    found = [ending for ending in endings if key.endswith(f"_{ending}")]
    return UNITS[endings[max(found, key=len)]] if found else None


def _is_numeral(text: str) -> bool:
    try:
        read_number(text)
    except NotANumberError as error:
        return isinstance(error, AmbiguousNumberError)
    return True
