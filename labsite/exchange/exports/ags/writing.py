"""From rows to a file: the dictionary's order, units and precision, and the groups that define them."""

import csv
import io
from collections.abc import Mapping
from dataclasses import dataclass, replace

from labsite.is2720.rounding import round_to, scientific, significant

from .dictionary import Heading, dictionary
from .mapping import Code, Groups, Row, Value
from .text import exact, prose

Wording = Mapping[tuple[str, str], str]  # by heading and code

CONCATENATOR = "+"


@dataclass(frozen=True)
class _Table:
    headings: dict[str, Heading]
    rows: list[dict[str, str]]

    def lines(self) -> list[list[str]]:
        return [
            ["HEADING", *self.headings],
            ["UNIT", *(heading.unit for heading in self.headings.values())],
            ["TYPE", *(heading.type for heading in self.headings.values())],
            *(["DATA", *(row.get(name, "") for name in self.headings)] for row in self.rows),
        ]


def write(groups: Groups, types: Mapping[str, str], wording: Wording) -> bytes:
    """`types` are those of the headings that depart from the dictionary's, throughout the file.

    `wording` outranks the dictionary's for an abbreviation.
    """
    tables = {name: _table(name, rows, types) for name, rows in groups.items() if rows}
    tables |= _definitions(tables, groups, wording)
    writer = csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL)
    for name, table in tables.items():
        writer.writerows([["GROUP", name], *table.lines(), []])
    return text.getvalue().encode()


def _table(group: str, rows: list[Row], types: Mapping[str, str]) -> _Table:
    """The group's keys, and its other headings where some row has a value."""
    known = {
        name: replace(heading, type=types.get(name, heading.type))
        for name, heading in dictionary().groups[group].items()
    }
    fields = [{name: _field(value, known[name]) for name, value in row.items()} for row in rows]
    used = {name for row in fields for name, text in row.items() if text}
    return _Table(
        {name: each for name, each in known.items() if each.is_key or name in used}, fields
    )


def _field(value: Value, heading: Heading) -> str:
    if value is None:
        return ""
    if isinstance(value, Code):
        return value.code
    if isinstance(value, str):
        return exact(value) if heading.is_key else prose(value)
    if heading.type.endswith("SCI"):
        return scientific(value, int(heading.type[:-3]) + 1).upper()
    digits = int(heading.type[:-2])
    return (
        significant(value, digits)
        if heading.type.endswith("SF")
        else round_to(value, f"1e-{digits}")
    )


def _definitions(
    tables: Mapping[str, _Table], groups: Groups, wording: Wording
) -> dict[str, _Table]:
    known = dictionary()
    headings = [heading for table in tables.values() for heading in table.headings.values()]
    units = sorted({heading.unit for heading in headings} - {""})
    types = sorted({heading.type for heading in headings})
    rows = {
        "ABBR": _abbreviations(tables, groups, wording),
        "TYPE": [{"TYPE_TYPE": each, "TYPE_DESC": known.types[each]} for each in types],
        "UNIT": [{"UNIT_UNIT": each, "UNIT_DESC": known.units[each]} for each in units],
    }
    return {
        group: _Table({name: known.groups[group][name] for name in own[0]}, own)
        for group, own in rows.items()
    }


def _abbreviations(
    tables: Mapping[str, _Table], groups: Groups, wording: Wording
) -> list[dict[str, str]]:
    meanings = dictionary().abbreviations | {
        (name, value.code): value.meaning
        for rows in groups.values()
        for row in rows
        for name, value in row.items()
        if isinstance(value, Code)
    }
    as_given = {(name, exact(code)): exact(text) for (name, code), text in wording.items()}
    used = {
        (name, code)
        for table in tables.values()
        for name, heading in table.headings.items()
        if heading.type == "PA"
        for row in table.rows
        for code in row.get(name, "").split(CONCATENATOR)
        if code
    }
    return [
        {
            "ABBR_HDNG": name,
            "ABBR_CODE": code,
            "ABBR_DESC": as_given.get((name, code))
            or prose(meanings.get((name, code), "As given with the sample")),
        }
        # SAMP_TYPE calls for this group even if no sample has a type, and no group may be empty.
        for name, code in sorted(used or {("SAMP_TYPE", "U")})
    ]
