"""A project's approved results as one table: a row for each sample, a column for each result."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest

from labsite.projects.models import Sample
from labsite.reports.models import Report
from labsite.worksheets.method.registry import methods

from .cells import Value, figure

SAMPLE_HEADINGS = (
    *("Location", "Depth (m)", "Reference", "Type"),
    *("Client's sample ID", "Lab no.", "Description"),
)
STANDARD, REPORT = "Standard", "Report"


@dataclass(frozen=True)
class Summary:
    columns: dict[str, list[str]]  # under each test's title, the headings of its results
    rows: list[list[Value]]  # `SAMPLE_HEADINGS`, and then those columns


def summarise(reports: Sequence[Report]) -> Summary:
    """`reports` are in the order of their samples. A repeated test gives its sample another row."""
    headings = _headings(reports)
    rows = []
    for sample, own in groupby(reports, lambda report: report.sheet.sample):
        tests: dict[str, list[dict[str, Value]]] = {title: [] for title in headings}
        for report in own:
            tests[report.sheet.method.title].append(_cells(report))
        for line in zip_longest(*tests.values()):
            results = [
                cells.get(label) if cells else None
                for cells, labels in zip(line, headings.values(), strict=True)
                for label in labels
            ]
            rows.append([*sample_cells(sample), *results])
    return Summary({title: list(own.values()) for title, own in headings.items()}, rows)


def sample_cells(sample: Sample) -> list[Value]:
    return [
        *(sample.location.name, figure(sample.depth or None), sample.reference, sample.type),
        *(sample.client_sample_id, sample.number, sample.description),
    ]


def _headings(reports: Sequence[Report]) -> dict[str, dict[str, str]]:
    """For each test that has a report, the heading of each result by its label."""
    found: dict[str, dict[str, str]] = {method.title: {} for method in methods().values()}
    for report in reports:
        own = found[report.sheet.method.title]
        for result in report.results:
            if result.text or result.symbol:
                own.setdefault(result.label, result.label)
                if result.unit:  # a result in words has none, but shares the column
                    own[result.label] = f"{result.label} ({result.unit})"
    return {
        title: own | {STANDARD: STANDARD, REPORT: REPORT} for title, own in found.items() if own
    }


def _cells(report: Report) -> dict[str, Value]:
    return {
        **{result.label: figure(result.text) for result in report.results},
        STANDARD: report.sheet.method.heading(report.document)[1],
        REPORT: str(report),
    }
