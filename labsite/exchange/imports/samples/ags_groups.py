"""The groups and rows of an AGS4 file, with the flaws that real ones have.

python-ags4 refuses a whole file for one bad row, even in a group that nobody needs.
"""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from labsite.is2720.documents import storable

from ..files.text import LEGACY_ENCODING, FileError, Text, cut_off, is_workbook, require_size

_AGS4 = re.compile(r'^\W*GROUP"? ?, ?"?\w{2,8} ?"?,*\s*^\W*HEADING\b', re.M | re.I)
_AGS3 = re.compile(r'^"\*\*\??[A-Z]{3,4}"', re.M)
_DESCRIPTOR = re.compile(
    r'\s*(?:"(GROUP|HEADING|UNIT|TYPE|DATA) ?"|(?-i:(GROUP|HEADING|UNIT|TYPE|DATA)),)', re.I
)
_BETWEEN_FIELDS = re.compile(r'" *, *"')
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufeff]")


@dataclass(frozen=True)
class Line:
    number: int
    headings: list[str]
    cells: list[str]
    flaw: str = ""

    def __getitem__(self, heading: str) -> str:
        at = self.headings.index(heading) if heading in self.headings else len(self.cells)
        return self.cells[at] if at < len(self.cells) else ""

    @property
    def fits(self) -> bool:
        return len(self.cells) == len(self.headings)


@dataclass
class Group:
    name: str
    headings: list[str] = field(default_factory=list)
    units: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


def is_ags(content: bytes) -> bool:
    """Whether it is AGS4. AGS3 is refused."""
    if is_workbook(content):
        return False
    start = content[: 2**16].replace(b"\0", b"").decode("ascii", "ignore").replace("\r", "\n")
    if _AGS3.search(start):
        raise FileError("The file is AGS3, and only AGS4 can be imported. Ask for it as AGS4.")
    return start.lstrip().startswith('"GROUP","') or bool(_AGS4.search(start))


def read_groups(content: bytes, notes: list[str]) -> dict[str, Group]:
    """By name, with the file's last group last. One that comes twice is joined up."""
    groups: dict[str, Group] = {}
    group, kind, line, is_whole = Group(""), "", Line(0, [], []), True
    text = _decoded(content, notes)
    for number, record in _records(text):
        found = _DESCRIPTOR.match(record)
        is_whole = not record.startswith('"') or bool(found and _is_closed(record))
        if not found:
            notes.append(f"Row {number:,} is no part of any group, and is left out.")
            continue
        kind = (found[1] or found[2]).upper()
        line = _line(number, record, group.headings if kind not in ("GROUP", "HEADING") else [])
        if kind == "GROUP":
            name = "".join(line.cells[:1]).strip().upper()
            group = groups[name] = groups.pop(name, Group(name))
            group.headings = []
        elif kind == "HEADING":
            group.headings = [cell.strip().upper() for cell in line.cells]
        elif kind == "UNIT":
            group.units.append(line)
        elif kind == "DATA":
            group.lines.append(line)
    is_short = len(line.cells) < len(line.headings) or text.endswith('",')
    stops_short = is_short and not text.endswith("\n")
    if not is_whole or stops_short or kind not in ("DATA", "TYPE"):
        raise cut_off("its last group is unfinished")
    return groups


def _decoded(content: bytes, notes: list[str]) -> str:
    require_size(len(content))
    try:
        whole = Text(content)
        text = whole.open().read()
        notes += whole.notes
    except FileError:
        if b"\0" in content[:100]:  # UTF-16, which cannot be mended line by line
            raise
        text = "\n".join(map(_decoded_line, content.splitlines())) + "\n" * content.endswith(b"\n")
        notes.append("The file mixes encodings or has stray characters. Check accented letters.")
    return storable(_CONTROLS.sub("", text))


def _decoded_line(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode(LEGACY_ENCODING, "replace")


def _records(text: str) -> Iterator[tuple[int, str]]:
    """Each row with its number. A cell with a line break in it goes on over the next lines."""
    start, parts, is_open = 0, list[str](), False
    for number, line in enumerate(text.split("\n"), 1):
        goes_on = is_open or line.lstrip().startswith((',"', '","'))
        if parts and goes_on and not _DESCRIPTOR.match(line):
            parts.append(line)
            is_open = not _is_closed(line) if line.strip() else is_open
        elif line.replace('""', "").strip(" \t,;"):
            if parts:
                yield start, "\n".join(parts).strip()
            start, parts = number, [line]
            is_open = bool(_DESCRIPTOR.match(line)) and not _is_closed(line, is_first=True)
    if parts:
        yield start, "\n".join(parts).strip()


def _is_closed(text: str, *, is_first: bool = False) -> bool:
    """Whether its last field ends. Quotation marks cannot just be counted, as some are not doubled."""
    text = text.rstrip(" \t,")
    if is_first and not text.lstrip().startswith('"'):  # saved again by a spreadsheet
        return not text.count('"') % 2
    if not text.endswith('"'):
        return '"' in text and not text.count('"') % 2 and bool(re.search(r'",[^"]*$', text))
    return not (text.count('"') % 2 and re.search(r'(?<!,)","$|"","$', text))


def _line(number: int, record: str, headings: list[str]) -> Line:
    """The cells after its descriptor: as CSV has them or, failing that, split at each `","`."""
    flaw = "a line break in a cell" if "\n" in record else ""
    ways = []
    try:
        ways.append((next(csv.reader([record], strict=True, skipinitialspace=True))[1:], flaw))
    except csv.Error:
        flaw = "quotation marks that are not doubled or not closed"
    loose = _BETWEEN_FIELDS.split(record.rstrip(" \t,").removesuffix('"'))[1:]
    ways.append(([cell.replace('""', '"') for cell in loose], flaw))
    for cells, _ in ways:
        while len(cells) > len(headings) and not cells[-1].strip():
            cells.pop()
    cells, flaw = next((way for way in ways if len(way[0]) == len(headings) > 0), ways[0])
    if len(cells) != len(headings):
        flaw = f"{len(cells)} cells under {len(headings)} headings"
    return Line(number, headings, cells, flaw)
