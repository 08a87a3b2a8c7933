"""What a table's columns can hold, and how a heading is recognised."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal

from .least_counts import split_least_count

_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
FIGURE = re.compile(r"(?<![\w^.,])\d*[.,]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d{1,3}\b)?")
_LONGEST_HEADING = 120


def words(text: str) -> str:
    """Lower-case words without punctuation: `Load (kg/cm²)` is `load kg cm2`."""
    plain = unicodedata.normalize("NFKC", text).casefold().replace("#", " no ")
    return " ".join(re.findall(r"[^\W_]+", plain))


def _spelling(pattern: str) -> str:
    return "(?:" + pattern.replace(" ", " ?") + ")"


@dataclass(frozen=True)
class Unit:
    """`names`, here and in `Field`, is a pattern over `words`, in which any space may be missing."""

    label: str
    names: str
    factor: Decimal = Decimal(1)  # to the unit in which the importer works

    def is_spelt(self, text: str) -> bool:
        return bool(re.fullmatch(_spelling(self.names), words(text).replace(" ", "")))

    def is_in(self, text: str) -> bool:
        return bool(re.search(rf"(?<![a-z]){_spelling(self.names)}\b", words(text)))


DIVISIONS = Unit("div", "div|divs|divn|divisions?")
MILLIMETRES = Unit("mm", "mm|millimetres?|millimeters?")


@dataclass(frozen=True, eq=False)
class Field:
    key: str
    label: str
    names: str
    units: Sequence[Unit] = ()
    _: KW_ONLY
    usual: Unit | None = None  # what a heading without a unit means, where that is beyond doubt
    usual_if: str = ""  # and what the heading must say for it to be so
    #: Its columns run across the table, and each is headed by a figure in one of the units.
    across: bool = False
    #: It holds for a whole block of rows, so a title or a tab's name may stand in for its column.
    in_titles: bool = False
    best: str = ""  # of several columns for it, one whose heading says this is taken
    worst: str = ""  # and one whose heading says this gives way

    def is_named(self, text: str) -> bool:
        return bool(re.fullmatch(_spelling(self.names), words(text)))

    def named_units(self, text: str) -> list[Unit]:
        """The units that the text mentions."""
        return [unit for unit in self.units if unit.is_in(text)]


@dataclass(frozen=True)
class Meaning:
    """What one column holds. `unit` is `None` if the field has none, or if it is not known."""

    field: Field
    unit: Unit | None = None

    @property
    def code(self) -> str:
        return f"{self.field.key}:{self.unit.label}" if self.unit else self.field.key

    def __str__(self) -> str:
        if self.unit:
            return f"{self.field.label}, {self.unit.label}"
        return f"{self.field.label}, unit not known" if self.field.units else self.field.label


def meanings(fields: Sequence[Field]) -> list[Meaning]:
    """Everything that a user can say a column holds."""
    return [
        meaning
        for field in fields
        for meaning in [Meaning(field, unit) for unit in field.units] or [Meaning(field)]
    ]


def figure_in(heading: str) -> str:
    """The heading's last free-standing figure before its unit: `0.4` in `Stage 3: 0.4 kg/cm2`."""
    plain = unicodedata.normalize("NFKC", split_least_count(heading)[0]).replace("_", " ")
    figures = list(FIGURE.finditer(plain))
    with_unit = [each for each in figures if re.match(r"[\s(\[]*[a-zA-Z]", plain[each.end() :])]
    return (with_unit or figures)[-1][0] if figures else ""


def recognise(heading: str, fields: Sequence[Field]) -> Meaning | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    rest, least_count = split_least_count(heading)
    if least_count and (meaning := _recognise(rest, fields)):
        if meaning.field.across:
            return meaning
        if DIVISIONS in meaning.field.units:
            return Meaning(meaning.field, meaning.unit or DIVISIONS)
    return _recognise(heading, fields)


def _recognise(heading: str, fields: Sequence[Field]) -> Meaning | None:
    whole, bare = words(heading), words(_BRACKETS.sub(" ", heading))
    for field in (each for each in fields if not each.across):
        name = _spelling(field.names)
        for space in re.finditer(" (in )?", whole):
            if re.fullmatch(name, whole[: space.start()]):
                for unit in field.units:
                    if unit.is_spelt(whole[space.end() :]):
                        return Meaning(field, unit)
        if re.fullmatch(name, whole):
            return Meaning(field, field.usual if re.search(field.usual_if, whole) else None)
    for field in fields:
        if not field.across:
            if re.fullmatch(_spelling(field.names), bare):
                return Meaning(field)  # the brackets hold a unit that we do not know
        elif figure_in(heading) and re.search(field.names, whole):
            units = field.named_units(heading)
            if len(units) == 1 or not re.search("[a-z]", bare or whole):
                return Meaning(field, units[0] if units else None)
    return None
