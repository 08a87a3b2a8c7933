"""One page for a sample: its group, results and verdicts, main curves and deviations."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from labsite.accounts.models import Lab
from labsite.figures.plots import Plot
from labsite.web.tags import day
from labsite.worksheets.documents.dates import known_days
from labsite.worksheets.limits.verdicts import Line
from labsite.worksheets.method import Result
from labsite.worksheets.method.registry import method_named

from .. import identity
from ..certificate import deviations_of
from ..issuing import Issue
from ..layout import in_groups
from ..models import Report
from ..pdf import render_pdf
from .findings import Findings
from .signing import signing

TITLE = "Soil test results"


@dataclass(frozen=True)
class Test:
    """The rows of one test. It has no report if a limit asks for it, and it was not made."""

    standard: str
    report: Report | None
    rows: list[tuple[Result, Line | None]]


def print_sample(found: Findings, issue: Issue | None = None, *, attached: bool = False) -> bytes:
    lab, reports = Lab.current(), list(found.results)
    days = sorted(filter(None, (e for each in reports for e in known_days(None, each.document))))
    tested = " to ".join(dict.fromkeys(map(day, days[:1] + days[-1:])))
    context = {
        **signing(lab, reports, issue),
        "noun": "sample report",
        "title": TITLE,
        "standard": "IS 2720",
        "project": found.sample.project,
        "found": found,
        "identity": in_groups([*identity.of_sample(found.sample), ("Tested", tested)], 2),
        "tests": list(_tests(found)),
        "figures": list(_main_figures(reports)),
        "deviations": [
            (report.sheet.offering.title, " ".join(own))
            for report in reports
            if (own := deviations_of(report))
        ],
        "attached": attached,
        "tight": False,
    }
    return render_pdf("reports/sample.html", context, may_tighten=True, to_issue=bool(issue))


def to_verify(found: Findings) -> dict[str, Any]:
    judged = bool(found.conformity)
    rows = [
        [result.label, result.unit, result.text or "–"]
        + ([line.limit, line.verdict.capitalize()] if line else ["", ""] * judged)
        for test in _tests(found)
        for result, line in test.rows
    ]
    if found.soil and found.soil.symbol:
        rows.insert(0, ["Group by IS 1498", "", found.soil.symbol, *["", ""] * judged])
    head = ["Property", "Unit", "Result", *["Limit", "Verdict"] * judged]
    return {
        "subject": f"{found.sample} (lab no. {found.sample.number})",
        "head": head,
        "rows": rows,
    }


def _tests(found: Findings) -> Iterator[Test]:
    limits = list(found.conformity.limits) if found.conformity else []
    for report, results in found.results.items():
        own = [line for line in limits if line.sheet == report.sheet_id]
        rows: list[tuple[Result, Line | None]] = []
        for result in results:
            on_it = [e for e in own if (e.label, e.found or None) == (result.label, result.text)]
            rows += [(result, line) for line in on_it] or [(result, None)]
            own = [line for line in own if line not in on_it]
        rows += map(_row, own)
        unstated = (Result(report.sheet.offering.title, "See its report"), None)
        yield Test(report.sheet.method.heading(report.document)[1], report, rows or [unstated])
    sheets = {report.sheet_id for report in found.results}
    waiting = [line for line in limits if line.sheet not in sheets]
    for key in dict.fromkeys(line.method for line in waiting):
        rows = [_row(line) for line in waiting if line.method == key]
        yield Test(method_named(key).standard, None, rows)


def _row(line: Line) -> tuple[Result, Line | None]:
    return Result(line.label, line.found or None, line.unit), line


def _main_figures(reports: list[Report]) -> Iterator[Plot]:
    for report in reports:
        method = report.sheet.method
        plots = [plot for plot in method.figures(report.worked) if not plot.row]
        yield from ([plot for plot in plots if plot.name == method.main_figure] or plots)[:1]
