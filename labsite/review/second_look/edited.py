"""Reports whose client, project or sample was edited after they were issued."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from labsite.accounts.models import User
from labsite.projects.models import Sample
from labsite.reports import identity
from labsite.reports.as_issued import Past
from labsite.reports.models import Compilation, Report, Source
from labsite.web.refusals import ConflictError
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.models import State

from .. import lifecycle


@dataclass(frozen=True)
class Differing:
    report: Report
    changes: identity.Changes

    @property
    def can_be_reissued(self) -> bool:
        sheet = self.report.sheet
        return sheet.state == State.APPROVED and not sheet.project.archived


def differing(**samples: Any) -> list[Differing]:
    """The current reports, of the samples that these lookups find, that print something else."""
    own = Sample.objects.filter(**samples)
    past = Past(own.values_list("pk", flat=True))
    reports = (
        Report.objects.listed()
        .filter(past.edited("sheet__sample"), sheet__sample__in=own, is_superseded=False)  # type: ignore[misc]
        .exclude(sheet__state=State.VOID)
        .select_related("sheet__sample__location__project__client")
    )
    found = []
    for report in reversed(reports):
        sample = report.sheet.sample
        if changes := identity.changes(past.sample(sample, report.issued_at), sample):
            found.append(Differing(report, changes))
    return found


def resting_on(found: Iterable[Differing]) -> list[Compilation]:
    """The latest reports of samples and projects that take these in, and so differ with them."""
    sources = Source.objects.filter(report__in=[each.report.pk for each in found])
    latest = Compilation.objects.listed().filter(is_superseded=False)  # type: ignore[misc]
    return list(latest.filter(pk__in=sources.values("compilation")))


@transaction.atomic
def reissue(found: Differing, *, by: User) -> None:
    """A new revision with the same results, by way of the usual steps."""
    report, sheet = found.report, found.report.sheet
    reason = identity.in_words(found.changes)
    sheet = prepare(lifecycle.reopen(sheet, by=by, version=sheet.version, reason=reason))
    printed = {each.label: each.text for each in report.results if each.text}
    if not printed.items() <= {each.label: each.text for each in sheet.results}.items():
        raise ConflictError("Its readings now give another result. Reopen the sheet to amend it.")
    sheet = lifecycle.submit(sheet, by=by, version=sheet.version, deviations=sheet.deviations)
    lifecycle.approve(sheet, by=by, version=sheet.version)
