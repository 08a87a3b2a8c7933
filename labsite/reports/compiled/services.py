"""Issuing the reports of samples and projects. Those that take long are jobs."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.access import require_engineer
from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.jobs.running import Done, Progress
from labsite.projects.models import Project, Sample
from labsite.projects.services import require_open, samples_of
from labsite.web.refusals import RefusalError
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import State

from ..current import current_reports
from ..issuing import Issue, issue
from ..models import Compilation, Report, Source
from ..pdfa import Annex, finished
from . import project_report, sample_report
from .findings import Findings, findings

Kind = Compilation.Kind


def of_sample(sample: Sample) -> Findings:
    approved = Report.objects.current_in(sample.project).filter(
        sheet__sample=sample, sheet__state=State.APPROVED
    )
    tests = list(methods())
    if found := findings(sorted(approved, key=lambda each: tests.index(each.sheet.method_key))):
        return found[0]
    raise RefusalError(f"{sample} has no approved sheet, so there is nothing to report.")


def of_project(project: Project) -> list[Findings]:
    if found := findings(current_reports(project)):
        return found
    raise RefusalError(f"No sheet of {project.code} is approved, so there is nothing to report.")


def issue_for_sample(
    sample: Sample, *, by: User, attach: bool = False, reason: str = ""
) -> Compilation:
    require_open(sample.project)
    with recording(by):
        Sample.objects.select_for_update(no_key=True).get(pk=sample.pk)
        report = _begun(Kind.SAMPLE, sample.project, sample, by)
        found = of_sample(sample)
        report.findings, report.amendment_reason = sample_report.to_verify(found), reason

        def print_it(details: Issue) -> bytes:
            pdf = sample_report.print_sample(found, details, attached=attach)
            return finished(pdf, _annexes([found])) if attach else pdf

        return _issue(report, [found], print_it, by)


def issue_for_samples(*, by: User, progress: Progress, sample_ids: list[int], attach: bool) -> Done:
    project = Sample.objects.get(pk=sample_ids[0]).project
    for done, sample in enumerate(samples_of(project).filter(pk__in=sample_ids)):
        progress(done / len(sample_ids), f"Issuing the report of {sample}.")
        issue_for_sample(sample, by=by, attach=attach)
    return Done("The sample reports are issued.", reverse("sample-reports", args=[project.pk]))


@transaction.atomic
def issue_for_project(*, by: User, progress: Progress, project_id: int, kind: str) -> Done:
    """Its summary, or its whole report with the test reports behind it."""
    project = Project.objects.select_for_update(no_key=True).get(pk=project_id)
    report = _begun(Kind(kind), project, None, by)
    found = of_project(project)
    report.findings = project_report.to_verify(project, found)

    def print_it(details: Issue) -> bytes:
        progress(0.1, "Drawing up the summary.")
        if kind == Kind.SUMMARY:
            return project_report.print_summary(project, found, details)
        front = project_report.print_project(project, found, details)
        progress(0.7, "Attaching the test reports.")
        return finished(front, _annexes(found))

    _issue(report, found, print_it, by)
    next_url = reverse("project-reports", args=[project.pk])
    return Done(
        f"It is issued as {report}.", next_url, f"{report.file_name}.pdf", bytes(report.pdf)
    )


def _begun(kind: Kind, project: Project, sample: Sample | None, by: User) -> Compilation:
    """It is dated before its sources are read, so that none can change unnoticed."""
    require_engineer(by, f"issue a {kind.label.lower()}")
    return Compilation(
        kind=kind, title=kind.label, project=project, sample=sample, issued_at=timezone.now()
    )


def _issue(
    report: Compilation, found: Sequence[Findings], print_it: Callable[[Issue], bytes], by: User
) -> Compilation:
    about: dict[str, Any] = {"kind": report.kind, "sample": report.sample}
    replaces = report.project.compilations.listed().filter(**about).first()
    sources = [source for each in found for source in each.results]
    if replaces:
        report.amendment_reason = report.amendment_reason.strip() or _changes(replaces, sources)
    issue(report, print_it, replaces=replaces, project=report.project, by=by)
    Source.objects.bulk_create(Source(compilation=report, report=each) for each in sources)
    return report


def _changes(earlier: Compilation, sources: Sequence[Report]) -> str:
    before = list(Report.objects.listed().filter(pk__in=earlier.sources.values("report")))
    sheets = {each.sheet_id for each in sources}
    changes = (
        ("It takes in", "new or revised", [each for each in sources if each not in before]),
        ("It leaves out", "earlier", [each for each in before if each.sheet_id not in sheets]),
    )
    sentences = (
        f"{deed} {f'{len(own)} {kind} test reports' if own[3:] else '; '.join(map(str, own))}."
        for deed, kind, own in changes
        if own
    )
    return " ".join(sentences) or "It is issued again from the same test reports."


def _annexes(found: Sequence[Findings]) -> Iterator[Annex]:
    for each in found:
        for report in each.results:
            stored = Report.objects.values_list("pdf", flat=True).get(pk=report.pk)
            yield Annex(bytes(stored), f"{report.sheet.offering.title}: {report}", str(each.sample))
