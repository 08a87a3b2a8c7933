"""The summary of results: a line for each sample, and a column for each property."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ..certificate import deviations_of
from .findings import Findings


@dataclass(frozen=True)
class Column:
    key: str  # for a result, its symbol
    group: str
    heading: str
    unit: str = ""
    is_words: bool = False


def _group(title: str, *keys: str | tuple[str, str]) -> list[Column]:
    named = (key if isinstance(key, tuple) else (key, key) for key in keys)
    return [Column(key, title, heading) for key, heading in named]


COLUMNS = (
    Column("location", "Sample", "Location", is_words=True),
    Column("reference", "Sample", "No.", is_words=True),
    Column("depth", "Sample", "Depth", "m"),
    Column("type", "Sample", "Type", is_words=True),
    Column("spt", "Sample", "SPT N"),
    Column("group", "IS 1498", "Group", is_words=True),
    *_group(
        "State and solids",
        ("w", "Water content"),
        ("γ", "Bulk density"),
        ("γd", "Dry density"),
        "G",
    ),
    *_group("Grain size", "Gravel", "Sand", "Silt", "Clay", ("Fines", "Silt + clay")),
    *_group("Limits and swell", "wL", "wP", "Ip", "ws", ("FSI", "Free swell")),
    Column("Effort", "Compaction", "Effort", is_words=True),
    *_group("Compaction", "MDD", "OMC", ("RC", "In the field")),
    *_group("Bearing ratio", "CBR"),
    Column("Moulds", "Bearing ratio", "Moulds", is_words=True),
    Column("Shear test", "Strength", "Shear test", is_words=True),
    *_group("Strength", "c", "φ", "qu", "cu"),
    *_group("Consolidation", "e0", "Cc", "σ′p"),
    Column("k", "Permeability", "k"),
)
VERDICT = Column("verdict", "Specification", "Verdict", is_words=True)


@dataclass
class Line:
    cells: dict[str, str] = field(default_factory=dict)
    marked: set[str] = field(default_factory=set)  # results of a test that had a deviation


@dataclass(frozen=True)
class Summary:
    columns: list[Column]  # those that are not empty
    lines: list[Line]
    deviations: list[str]
    key: dict[str, str]  # what each symbol stands for
    standards: list[str]

    @property
    def groups(self) -> list[tuple[str, int]]:
        """Each heading over columns, with the number that it spans."""
        return [(title, len(list(own))) for title, own in groupby(self.columns, lambda c: c.group)]

    @property
    def rows(self) -> list[list[str]]:
        return [[line.cells.get(column.key, "") for column in self.columns] for line in self.lines]


def summarise(found: Sequence[Findings]) -> Summary:
    columns, key = {column.key: column for column in COLUMNS}, {}
    tests = [test for each in found for test in each.results.items()]
    for report, results in tests:
        for result in results:
            unlisted = Column(result.symbol, report.sheet.method.title, result.symbol)
            column = columns.get(result.symbol, unlisted)
            columns[result.symbol] = replace(column, unit=result.unit or column.unit)
            key[result.symbol] = result.label
    lines = [line for each in found for line in _lines(each)]
    used = [c for c in (*columns.values(), VERDICT) if any(e.cells.get(c.key) for e in lines)]
    return Summary(
        used,
        lines,
        [
            f"{report.sheet.sample}, {report.sheet.offering.title.lower()}: {deviation}"
            for report, _ in tests
            for deviation in deviations_of(report)
        ],
        {
            c.key: key[c.key]
            for c in used
            if c.heading == c.key and not c.is_words and key[c.key] != c.key
        },
        sorted({report.sheet.method.heading(report.document)[1] for report, _ in tests}, key=_part),
    )


def _lines(found: Findings) -> Iterator[Line]:
    """A second test of the same property, such as another kind of shear test, takes another line."""
    sample, lines = found.sample, [Line()]
    for report, results in found.results.items():
        cells = {result.symbol: result.text or "" for result in results}
        line = next((each for each in lines if not each.cells.keys() & cells.keys()), None)
        if line is None:
            lines.append(line := Line())
        line.cells |= cells
        if deviations_of(report):
            line.marked |= cells.keys()
    lines[0].cells |= {
        "type": sample.type,
        "spt": sample.spt_n,
        "group": (found.soil and found.soil.symbol) or "",
        "verdict": found.conformity.verdict.capitalize() if found.conformity else "",
    }
    for line in lines:
        line.cells |= {
            "location": sample.location.name,
            "reference": sample.reference or sample.client_sample_id or sample.number,
            "depth": sample.depth_range,
        }
        yield line


def _part(standard: str) -> tuple[int, str]:
    """Part 4 comes before Part 15."""
    return len(standard.partition("Part ")[2].split(")")[0].split("/")[0]), standard
