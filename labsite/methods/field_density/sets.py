"""A project's sets of holes, with their verdicts, and which failures are still open."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from labsite.is2720.chainage import chainage_text
from labsite.is2720.conformity import Verdict
from labsite.is2720.schema import Document
from labsite.projects.models import Project
from labsite.reports.models import Report
from labsite.worksheets.limits.verdicts import Conformity, of_sheet
from labsite.worksheets.method import Values
from labsite.worksheets.models import State, Worksheet

from .services import KEY, layer_name


@dataclass
class HoleSet:
    """One sheet. An approved one has the verdict that its report was issued with."""

    sheet: Worksheet
    header: Document
    values: Values
    reported: dict[str, Any]
    conformity: Conformity | None
    report: Report | None = None
    retests: list["HoleSet"] = field(default_factory=list)  # and theirs, oldest first

    @classmethod
    def of_report(cls, report: Report) -> "HoleSet":
        parts = (report.document, report.values, report.reported, report.conformity)
        return cls(report.sheet, *parts, report)

    @property
    def layer(self) -> str:
        return layer_name(self.sheet.sample, self.header)

    @property
    def holes(self) -> list[Values]:
        return [hole for hole in self.values.get("holes", ()) if hole["counts"]]

    @property
    def chainages_m(self) -> list[float]:
        return sorted(hole["chainage_m"] for hole in self.holes if hole["chainage_m"] is not None)

    @property
    def span(self) -> str:
        ends = self.chainages_m[:1] + self.chainages_m[-1:]
        return " to ".join(dict.fromkeys(map(chainage_text, ends)))

    @property
    def verdict(self) -> str:
        """Empty without a specification. A set that is still being typed is not judged."""
        if self.conformity is None:
            return ""
        is_finished = self.report or not self.sheet.blocking_checks
        return self.conformity.verdict if is_finished else Verdict.PENDING.value

    @property
    def is_replaced(self) -> bool:
        return any(retest.report for retest in self.retests)

    @property
    def awaits_retest(self) -> bool:
        """Until a retest is approved as a pass. A retest that fails waits in its place."""
        return self.verdict == Verdict.FAIL and not any(
            retest.verdict == Verdict.FAIL or (retest.report and retest.verdict == Verdict.PASS)
            for retest in self.retests
        )


def sets_in(project: Project) -> list[HoleSet]:
    """As they stand, drafts included."""
    reports = {report.sheet_id: report for report in _reports(project)}
    sheets = Worksheet.objects.for_verdicts().defer(None)
    found = []
    for sheet in sheets.filter(sample__location__project=project, method_key=KEY):
        report = reports.get(sheet.pk) if sheet.state == State.APPROVED else None
        conformity = (report and report.conformity) or of_sheet(sheet)
        if sheet.state != State.VOID:
            parts = (sheet.header or {}, sheet.values, sheet.reported, conformity)
            found.append(HoleSet(sheet, *parts, report))
    return _linked(found, project)


def issued_in(project: Project) -> list[HoleSet]:
    """As their current reports have them."""
    return _linked([HoleSet.of_report(report) for report in _reports(project)], project)


def by_layer(sets: Sequence[HoleSet]) -> dict[str, list[HoleSet]]:
    """In the order in which the layers were first tested, and then along the road."""
    names: dict[str, str] = {}
    layers = defaultdict(list)
    for each in sets:
        layers[names.setdefault(each.layer.casefold(), each.layer)].append(each)
    return {name: sorted(own, key=lambda e: e.chainages_m[:1]) for name, own in layers.items()}


def _reports(project: Project) -> Iterator[Report]:
    return Report.objects.current_in(project).filter(sheet__method_key=KEY).iterator()


def _linked(sets: list[HoleSet], project: Project) -> list[HoleSet]:
    """Oldest first, each with its retests, even by way of a sheet that was voided."""
    sheets = Worksheet.objects.filter(sample__location__project=project, method_key=KEY)
    repeats = dict(sheets.values_list("pk", "retest_of"))
    by_sheet = {each.sheet.pk: each for each in sorted(sets, key=lambda each: each.sheet.pk)}
    for pk, each in by_sheet.items():
        earlier = repeats.get(pk)
        while earlier:
            if earlier in by_sheet:
                by_sheet[earlier].retests.append(each)
            earlier = repeats.get(earlier)
    return list(by_sheet.values())
