"""A project's approved results as one table: a row for each sample, a column for each result."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from labsite.projects.models import Sample
from labsite.reports.current import by_sample, soil_group
from labsite.reports.models import Report
from labsite.specifications import conformity
from labsite.worksheets.limits.verdicts import Conformity
from labsite.worksheets.method.registry import methods

from .cells import Value, figure

SAMPLE_HEADINGS = (
    *("Location", "Depth (m)", "Reference", "Type"),
    *("Client's sample ID", "Lab no.", "Description"),
)
VERDICTS, VERDICT_HEADINGS = "Specification", ["Name", "Verdict", "Limits not met", "As issued"]
GROUPS, GROUP_HEADINGS = "IS 1498", ["Group", "Soil"]
STANDARD, REPORT = "Standard", "Report"


@dataclass(frozen=True)
class Summary:
    columns: dict[str, list[str]]  # under each test's title, the headings of its results
    rows: list[list[Value]]  # `SAMPLE_HEADINGS`, and then those columns


def summarise(reports: Sequence[Report]) -> Summary:
    """`reports` are in the order of their samples. A repeated test gives its sample another row."""
    headings = _headings(reports)
    verdicts = conformity.of_samples({report.sheet.sample for report in reports})
    judged = bool(verdicts) or any(report.limits for report in reports)
    samples = [(sample, own, _group(own)) for sample, own in by_sample(reports)]
    classified = any(any(group) for *_, group in samples)
    rows = []
    for sample, own, found in samples:
        group = found if classified else []
        verdict = _verdict(verdicts.get(sample.pk), own) if judged else []
        tests: dict[str, list[dict[str, Value]]] = {title: [] for title in headings}
        for report in own:
            tests[report.sheet.method.title].append(_cells(report))
        for line in zip_longest(*tests.values()):
            results = [
                cells.get(label) if cells else None
                for cells, labels in zip(line, headings.values(), strict=True)
                for label in labels
            ]
            rows.append([*sample_cells(sample), *results, *group, *verdict])
    columns = {title: list(labels.values()) for title, labels in headings.items()}
    columns |= {GROUPS: GROUP_HEADINGS} if classified else {}
    return Summary(columns | ({VERDICTS: VERDICT_HEADINGS} if judged else {}), rows)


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


def _group(reports: Sequence[Report]) -> list[Value]:
    soil = soil_group(reports)
    return [soil.symbol, soil.name] if soil else [None, None]


def _verdict(found: Conformity | None, reports: Sequence[Report]) -> list[Value]:
    """The sample's by its present specification, and what each of its reports said when issued."""
    issued = "; ".join(
        f"{each.number}: {kept.verdict}" for each in reports if (kept := each.conformity)
    )
    if found is None:
        return [None, None, None, issued]
    failures = "; ".join(f"{line}: found {line.result}" for line in found.failures)
    return [str(found), found.verdict, failures, issued]


def _cells(report: Report) -> dict[str, Value]:
    return {
        **{result.label: figure(result.text) for result in report.results},
        STANDARD: report.sheet.method.heading(report.document)[1],
        REPORT: str(report),
    }
