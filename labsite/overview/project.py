"""A project's grid of samples by tests, and its plots."""

from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize

from labsite.accounts.access import Request, for_staff
from labsite.history.recording import recording
from labsite.projects.models import Project, Sample
from labsite.projects.services import samples_of
from labsite.reports.project_plots import Finding, project_plots
from labsite.web.pages import paged
from labsite.worksheets.editing.services import schedule
from labsite.worksheets.method.offerings import offerings
from labsite.worksheets.models import State, Worksheet


@for_staff
def project(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project.objects.select_related("client"), pk=pk)
    if request.method == "POST":
        _schedule_ticked(request, project)
        return redirect(request.get_full_path())
    sheets = Worksheet.objects.only(
        "sample", "method_key", "variant", "state", "reported"
    ).order_by("pk")
    page = paged(request, samples_of(project).prefetch_related(Prefetch("sheets", sheets)))
    context = {
        "project": project,
        "page": page,
        "methods": offerings().values(),
        "rows": [(sample, [_cell(sample, key) for key in offerings()]) for sample in page],
        "attachments": project.attachments.filter(sheet=None).defer("content"),
    }
    return render(request, "overview/project.html", context)


def _cell(sample: Sample, key: str) -> dict[str, object]:
    sheets = [sheet for sheet in sample.sheets.all() if sheet.offering.key == key]
    return {
        "key": key,
        "title": offerings()[key].title,
        "sheets": sheets,
        "free": all(sheet.state == State.VOID for sheet in sheets),
    }


def _schedule_ticked(request: Request, project: Project) -> None:
    ticked = [value.partition(":") for value in request.POST.getlist("test")]
    wanted = {(int(pk), key) for pk, _, key in ticked if pk.isdecimal() and key in offerings()}
    count = 0
    with recording(request.user):
        samples = samples_of(project).filter(pk__in=[pk for pk, _ in wanted])
        for sample in samples.select_for_update(of=["self"], no_key=True).prefetch_related(
            "sheets"
        ):
            for key, test in offerings().items():
                if (sample.pk, key) in wanted and _cell(sample, key)["free"]:
                    schedule(sample, test.method, by=request.user, variant=test.variant_name)
                    count += 1
    if count:
        messages.success(
            request, f"{count} test{pluralize(count)} scheduled. Open one to type its readings."
        )
    else:
        messages.warning(request, "Tick the tests to schedule first.")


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
