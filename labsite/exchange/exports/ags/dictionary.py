"""The standard dictionary, as python-ags4 ships it."""

from dataclasses import dataclass
from functools import cache
from importlib import resources

EDITION = "4.1.1"


@dataclass(frozen=True)
class Heading:
    unit: str
    type: str
    is_key: bool


@dataclass(frozen=True)
class Dictionary:
    groups: dict[str, dict[str, Heading]]  # each group's headings, in their order
    abbreviations: dict[tuple[str, str], str]  # by heading and code
    units: dict[str, str]
    types: dict[str, str]


@cache
def dictionary() -> Dictionary:
    from python_ags4.AGS4 import AGS4_to_dict

    # Its own way to find this file loads pandas. pyproject.toml bounds it, as the name may change.
    name = f"Standard_dictionary_v{EDITION.replace('.', '_')}.ags"
    with resources.as_file(resources.files("python_ags4") / name) as path:
        tables, _ = AGS4_to_dict(path)

    def rows(group: str, *headings: str) -> list[list[str]]:
        columns = (tables[group][f"{group}_{heading}"] for heading in headings)
        lines = zip(tables[group]["HEADING"], *columns, strict=True)
        return [fields for kind, *fields in lines if kind == "DATA"]

    groups: dict[str, dict[str, Heading]] = {}
    for group, heading, unit, kind, status in rows("DICT", "GRP", "HDNG", "UNIT", "DTYP", "STAT"):
        if heading:
            groups.setdefault(group, {})[heading] = Heading(unit, kind, "KEY" in status)
    return Dictionary(
        groups,
        {(heading, code): text for heading, code, text in rows("ABBR", "HDNG", "CODE", "DESC")},
        dict(rows("UNIT", "UNIT", "DESC")),
        dict(rows("TYPE", "TYPE", "DESC")),
    )
