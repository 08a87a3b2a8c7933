"""A project's results in figures."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from labsite.accounts.access import Request, for_staff
from labsite.projects.models import Project
from labsite.projects.services import samples_of
from labsite.reports.project_plots import Finding, project_plots
from labsite.web.pages import paged
from labsite.worksheets.models import State, Worksheet


@for_staff
def plots(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    locations = list(dict.fromkeys(sample.location for sample in samples_of(project)))
    chosen = next((each for each in locations if str(each.pk) == request.GET.get("location")), None)
    sheets = (
        Worksheet.objects.with_sample()
        .filter(sample__location__in=[chosen] if chosen else locations)
        .exclude(state__in=(State.SCHEDULED, State.VOID))
        .order_by("sample__location", "sample__depth_m", "pk")
    )
    findings = [
        Finding(sheet.sample, sheet.method, sheet.values, sheet.reported) for sheet in sheets
    ]
    context = {
        "project": project,
        "locations": locations,
        "chosen": chosen,
        "page": paged(request, project_plots(findings, project.units), 24),
        "unapproved": sum(sheet.state != State.APPROVED for sheet in sheets),
    }
    return render(request, "overview/plots.html", context)
