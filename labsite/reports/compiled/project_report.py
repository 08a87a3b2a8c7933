"""A project's summary of results, and its report: a cover, that summary and plots."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from labsite.accounts.models import Lab
from labsite.projects.models import Project

from .. import identity
from ..issuing import Issue
from ..layout import in_groups
from ..models import Report
from ..pdf import render_pdf
from ..project_plots import Finding, project_plots
from .findings import Findings
from .signing import signing
from .summary import summarise
from .summary_layout import across_the_page

_LAST_NUMBER = re.compile(r"^(.*?)([0-9]+)([^0-9]*)$", re.DOTALL)


def print_summary(project: Project, found: Sequence[Findings], issue: Issue | None = None) -> bytes:
    context = _context(project, found, issue) | {"noun": "summary", "title": "Summary of results"}
    return render_pdf("reports/summary.html", context, to_issue=bool(issue))


def print_project(project: Project, found: Sequence[Findings], issue: Issue) -> bytes:
    """Without the test reports that go behind it."""
    plotted = [
        Finding(each.sample, report.sheet.method, report.values, report.reported)
        for each in found
        for report in each.results
    ]
    context = _context(project, found, issue) | {
        "noun": "project report",
        "title": "Laboratory tests on soil",
        "figures": in_groups(project_plots(plotted, project.units), 2),
        "attached": True,
    }
    return render_pdf("reports/project.html", context, to_issue=True)


def to_verify(project: Project, found: Sequence[Findings]) -> dict[str, Any]:
    summary = summarise(found)
    head = [", ".join(filter(None, (each.heading, each.unit))) for each in summary.columns]
    return {"subject": project.name, "head": head, "rows": summary.rows}


def _context(project: Project, found: Sequence[Findings], issue: Issue | None) -> dict[str, Any]:
    reports, summary = [report for each in found for report in each.results], summarise(found)
    judged = [each.conformity for each in found if each.conformity]
    return {
        **signing(Lab.current(), reports, issue),
        "project": project,
        "facts": identity.of_project(project),
        "identity": in_groups(identity.of_project(project), 2),
        "samples": len(found),
        "summary": summary,
        "table": across_the_page(summary),
        "specifications": sorted({str(each) for each in judged}),
        "rule": judged[0].rule if judged else "",
        "sources": _in_runs(reports),
    }


def _in_runs(reports: Sequence[Report]) -> list[str]:
    """Their numbers, with "R-0001 to R-0014" for those that follow on."""

    def run_of(numbered: tuple[int, str]) -> tuple[str, int]:
        place, name = numbered
        before, digits, after = _LAST_NUMBER.findall(name)[0]
        return before + after, int(digits) - place

    names = sorted(each.number for each in reports if each.revision == 1)
    runs = ([name for _, name in run] for _, run in groupby(enumerate(names), run_of))
    revised = (f"{each.number} (revision {each.revision})" for each in reports if each.revision > 1)
    return sorted([*(" to ".join(dict.fromkeys((run[0], run[-1]))) for run in runs), *revised])
