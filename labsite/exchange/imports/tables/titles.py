"""What a title says of the readings under it: `Stage 3`, `Pressure (kPa): 50`, `0.4 to 0.8 kg/cm2`."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .fields import FIGURE, Field, Unit, words

_NEUTRAL = re.compile(
    r"(\b(stage|step|increment|specimen|test|trial|no|at|under|from|to|of|p|(un|re)?load(ing)?)\b| )*"
)
_SOME_OTHER = re.compile(
    r"\b(seating|initial|previous|overburden|pre ?consolidation|back|pore|swell\w*|field|situ"
    r"|max\w*|range|capacity|frame|hanger|failure|peak)\b"
)
_ONWARDS = re.compile(r"\s*(?:[-–—→]+|(?:\S+ ){0,2}to[ :|]*)\s*", re.I)
_MOST_WORDS_IN_A_UNIT = 5
_LONGEST = 400


class Given(NamedTuple):
    figure: str
    unit: Unit | None = None


Title = dict[Field, Given]


def read_title(cells: Iterable[str], fields: Sequence[Field]) -> Title:
    """The figures that these cells give for any of the fields. Of a range, its end counts."""
    text = " | ".join(cell for cell in cells if cell.strip())[:_LONGEST]
    text = unicodedata.normalize("NFKC", text).replace("_", " ")
    title: Title = {}
    name, start = "", 0
    for figure in FIGURE.finditer(text):
        between, start = text[start : figure.start()], figure.end()
        if not (name and _ONWARDS.fullmatch(between)):
            name = words(between.rstrip(" |:=").rpartition("|")[2])
        if found := _meaning(name, text[start:], fields):
            title[found[0]] = Given(figure[0], found[1])
    return title


def bare_titles(figures: Sequence[str], fields: Sequence[Field]) -> list[Title]:
    """Figures with nothing to name them. Unless they count from 1, they are loads."""
    loads = [field for field in fields if field.units]
    counting = [*figures] == [str(n) for n in range(1, len(figures) + 1)]
    return [{loads[0]: Given(figure)} if loads and not counting else {} for figure in figures]


def _meaning(name: str, after: str, fields: Sequence[Field]) -> tuple[Field, Unit | None] | None:
    if _SOME_OTHER.search(name):
        return None
    following, leading = words(after).split(), name.split()
    for count in range(_MOST_WORDS_IN_A_UNIT, 0, -1):  # kg/cm2 before kg
        places = [(following[:count], leading), (leading[-count:], leading[:-count])]
        for (spelt, rest), field in ((place, field) for place in places for field in fields):
            unit = next((each for each in field.units if each.is_spelt(" ".join(spelt))), None)
            if unit and len(spelt) == count and _names(field, rest):
                return field, unit
    stands_alone = not re.match(r"\s*[^\W\d]", after)
    named = (each for each in fields if each.is_named(name) and (stands_alone or not each.units))
    return next(((field, None) for field in named), None)


def _names(field: Field, name: list[str]) -> bool:
    stretches = (name[a:b] for a in range(len(name)) for b in range(a + 1, len(name) + 1))
    return bool(_NEUTRAL.fullmatch(" ".join(name))) or (
        len(name) < 9 and any(field.is_named(" ".join(each)) for each in stretches)
    )
