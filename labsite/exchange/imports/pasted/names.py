"""The headings that each line of a pro forma answers to."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from pydantic import BaseModel
from pydantic import Field as Limited

from labsite.is2720.written_units import UNITS
from labsite.worksheets.method import Method
from labsite.worksheets.method.registry import app_module

from ..readings.elapsed import ELAPSED
from ..tables.fields import DIVISIONS, Field, Unit, words

AND = "( and| with| plus| filled with| full of)?"
SOIL = "(soil|sample|specimen)( sample| specimen)?"
_CAN = "(moisture )?(can|container|cont|tin|cup|crucible)"
_MASS = "(mass|weight|wt)"
_SYNONYMS = {
    "can": f"{_CAN}(( with| and)? lid)?",
    "mould": "mou?ld",
    "bottle": "((density |sp gr )?bottle|py[ck]nometer|flask)",
    "dish": "(shrinkage )?dish",
    "soil": SOIL,
    "pat": "(soil pat|pat|soil)",
    "wet": "(wet|moist)",
    "dry": "(oven )?(dry|dried)",
    "empty": "(empty)?",
    "no": "(no|number|id)",
    "number": "(no|number)",
    "mass": _MASS,
    "volume": "(volume|vol)",
    "diameter": "(diameter|dia)",
    "temperature": "(temperature|temp)",
    "of": "(of)?",
    "the": "(the)?",
}
#: For the lines that several tests have. A method's own are in `PASTED_AS`, in its `imports.py`.
_SHARED = {
    "can_no": _CAN,
    "can_g": "tare",
    "can_wet_g": f"wet|wet( soil)?{AND} ({_CAN}|tare)|({_CAN}|tare){AND} wet( soil)?",
    "can_dry_g": f"dry|dry( soil)?{AND} ({_CAN}|tare)|({_CAN}|tare){AND} dry( soil)?",
    "water_content_pct": "moisture( content)?|water content|[mw] c|w",
    "temperature_c": "(water |test )?temp(erature)?",
    "elapsed_min": ELAPSED.names,
    "at": "date(( and)? time)?|clock time",
    "length_mm": f"(initial )?(length|height)( of {SOIL})?",
    "diameter_mm": f"(initial )?(diameter|dia)( of {SOIL})?",
    "mass_g": f"(initial |wet )?{_MASS}|(wet )?{SOIL}",
}
_STANDS_IN = re.compile(r"Or a (known|measured) ")
_UNITS = [Unit(label, unit.spellings) for label, unit in UNITS.items() if label != DIVISIONS.label]


class Line(BaseModel):
    """A line of the table that is pasted into, as the page has it."""

    name: str  # tells it from the table's other lines
    key: str
    label: str = Limited(max_length=120, pattern=r"^[^+]*(\+[^+]*){0,3}$")
    unit: str
    kind: str
    repeats: bool = False  # a row may have it several times, as a point has cans

    @property
    def bare_label(self) -> str:
        """Without the word in brackets that tells it from a like line. Paper forms go by their order."""
        return self.label.partition(" (")[0]

    @property
    def stands_in(self) -> bool:
        """It is typed only in place of the line before it, as a known water content is."""
        return bool(_STANDS_IN.match(self.label))


def fields_of(method: Method, lines: Sequence[Line], imported: Sequence[Field]) -> list[Field]:
    """A field for each line, under its name, the typed ones first; then the other `imported`."""
    spare = {field.key: field for field in imported}
    known = _SHARED | getattr(app_module(method, "imports"), "PASTED_AS", {})
    fields = []
    for line in sorted(lines, key=lambda line: line.kind == "derived"):
        is_typed = line.kind != "derived"
        theirs = spare.pop(line.key, None) if is_typed else None
        others = [known.get(line.key), theirs.names if theirs else None] if is_typed else []
        units = sorted([DIVISIONS, *_UNITS], key=lambda unit: unit.label != line.unit)
        field = Field(line.name, line.label, _names(line, others), units if line.unit else ())
        fields.append(replace(field, best=theirs.best if theirs else f"{_CAN}|elapsed"))
    return fields + [
        replace(field, key=f"imported {field.key}", in_titles=False)
        for field in spare.values()
        if not field.across and field is not ELAPSED
    ]


def _names(line: Line, others: Sequence[str | None]) -> str:
    """`Mould + soil, m2` is also `Wt. of soil and mold, W2`, and `m2` alone."""
    name, _, tail = _STANDS_IN.sub("", line.label).partition(", ")
    symbol = words(tail) if len(tail) <= 3 else ""
    if not symbol and not tail.startswith("if "):
        name = f"{name} {tail}"
    parts = [
        " ".join(_SYNONYMS.get(word, word) for word in words(part).split())
        for part in name.split("+")
    ]
    ways = [f"{AND} ".join(order) for order in permutations(parts)]
    if line.kind != "derived" and name.strip().endswith(")"):
        ways.append(words(line.bare_label))
    pattern = "|".join(filter(None, [*ways, *others]))
    if line.unit in ("g", "kg"):
        pattern = f"({_MASS}( of)?( the)? )?({pattern})( {_MASS})?"
    alone = f"|{symbol}" if len(symbol) > 1 else ""
    return rf"(\d\d? )?({pattern})( [mw] \d| {symbol})?{alone}"
