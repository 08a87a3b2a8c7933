"""The register of samples received, with how far each has come."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django import forms
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from labsite.accounts.access import Request, for_staff
from labsite.projects.models import Project, Sample
from labsite.reports.pdf import render_pdf
from labsite.web.forms import DayField
from labsite.web.pages import paged, pdf
from labsite.web.refusals import RefusalError
from labsite.web.tags import day
from labsite.worksheets.models import State, Worksheet

from .intake import ProjectChoice

MOST_PRINTED = 500


@dataclass(frozen=True)
class Entry:
    sample: Sample
    sheets: Sequence[Worksheet]  # without the void ones

    @property
    def tests(self) -> str:
        return ", ".join(dict.fromkeys(sheet.offering.title for sheet in self.sheets))

    @property
    def approved(self) -> int:
        return sum(sheet.state == State.APPROVED for sheet in self.sheets)

    @property
    def state(self) -> str:
        states = {sheet.state for sheet in self.sheets}
        if states <= {State.SCHEDULED}:
            return "Not begun" if states else "No tests"
        if states <= {State.SUBMITTED, State.APPROVED}:
            return "In review" if State.SUBMITTED in states else "Reported"
        return "Under test"


class RegisterForm(forms.Form):
    project = ProjectChoice(
        Project.objects.order_by("-pk"), required=False, empty_label="All projects"
    )
    since = DayField(label="Received from", required=False)
    until = DayField(label="to", required=False)
    unfinished = forms.BooleanField(label="Not yet reported", required=False)

    def samples(self) -> QuerySet[Sample]:
        """By their lab numbers."""
        if not self.is_valid():
            return Sample.objects.none()
        lookups = {
            "project": "location__project",
            "since": "received_on__gte",
            "until": "received_on__lte",
        }
        given = self.cleaned_data
        found = Sample.objects.filter(
            **{lookups[name]: given[name] for name in lookups if given[name]}
        )
        if given["unfinished"]:
            sheets = Worksheet.objects.filter(sample=OuterRef("pk")).exclude(state=State.VOID)
            found = found.filter(~Exists(sheets) | Exists(sheets.exclude(state=State.APPROVED)))
        return found.select_related("location__project__client").order_by("pk")

    def all_entries(self, most: int) -> list[Entry]:
        """For a file, which must hold all that was asked for or nothing."""
        for messages in self.errors.values():
            raise RefusalError(str(messages[0]))
        samples = list(self.samples()[: most + 1])
        if len(samples) > most:
            raise RefusalError(
                f"This file holds {most:,} samples at most. Choose a project, or a shorter period."
            )
        return entries(samples)

    @property
    def scope(self) -> str:
        given = self.cleaned_data
        parts = [
            given["project"].code if given["project"] else "All projects",
            given["since"] and f"from {day(given['since'])}",
            given["until"] and f"to {day(given['until'])}",
            given["unfinished"] and "not yet reported",
        ]
        return ", ".join(filter(None, parts))


def entries(samples: Iterable[Sample]) -> list[Entry]:
    samples, by_sample = list(samples), defaultdict(list)
    sheets = Worksheet.objects.filter(sample__in=samples).exclude(state=State.VOID)
    for sheet in sheets.only("sample", "method_key", "variant", "state").order_by("pk"):
        by_sample[sheet.sample_id].append(sheet)
    return [Entry(sample, by_sample[sample.pk]) for sample in samples]


@for_staff
def register(request: Request) -> HttpResponse:
    form = RegisterForm(request.GET)
    page = paged(request, form.samples().reverse())
    return render(
        request, "overview/register.html", {"form": form, "page": page, "entries": entries(page)}
    )


@for_staff
def register_pdf(request: Request) -> HttpResponse:
    form = RegisterForm(request.GET)
    context = {
        "entries": form.all_entries(MOST_PRINTED),
        "scope": form.scope,
        "now": timezone.now(),
    }
    content = render_pdf("overview/register_pdf.html", {"lab": request.lab} | context)
    return pdf(content, "samples-received")
