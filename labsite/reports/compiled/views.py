from django.contrib import messages
from django.db.models import Count, Max, Prefetch
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_engineers, for_staff, require_engineer
from labsite.jobs.running import start
from labsite.projects.models import Project, Sample
from labsite.projects.services import require_open, samples_of
from labsite.web.pages import paged, pdf
from labsite.worksheets.models import State

from ..holds import require_no_hold
from ..models import Compilation
from . import services
from .project_report import print_summary
from .sample_report import print_sample

Kind = Compilation.Kind


@for_staff
def compilation(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Compilation, pk=pk)
    return pdf(bytes(found.pdf), found.file_name)


@for_staff
def draft_for_sample(request: Request, pk: int) -> HttpResponse:
    sample = get_object_or_404(Sample, pk=pk)
    return pdf(print_sample(services.of_sample(sample)), f"{sample.number}-draft")


@for_staff
def draft_summary(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    return pdf(print_summary(project, services.of_project(project)), f"{project.code}-draft")


@for_engineers
@require_POST
def issue_for_sample(request: Request, pk: int) -> HttpResponse:
    sample = get_object_or_404(Sample, pk=pk)
    report = services.issue_for_sample(sample, by=request.user, attach="attach" in request.POST)
    messages.success(request, f"The sample's report is issued as {report}.")
    return redirect(sample)


@for_engineers
@require_POST
def issue_for_project(request: Request, pk: int, kind: Kind) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    require_no_hold()
    title = f"{kind.label} of {project.code}"
    return redirect(
        start(services.issue_for_project, title, by=request.user, project_id=pk, kind=kind)
    )


@for_staff
def sample_reports(request: Request, pk: int) -> HttpResponse:
    """Each sample that has approved sheets, with its latest report and a box to tick."""
    project = get_object_or_404(Project, pk=pk)
    samples = (
        samples_of(project)
        .filter(sheets__state=State.APPROVED)
        .annotate(approved=Count("sheets"), last_approved_at=Max("sheets__changed_at"))
    )
    if request.method == "POST":
        require_engineer(request.user, "issue a sample report")
        require_open(project)
        ticked = request.POST.getlist("sample")
        if ids := [each for each in samples.values_list("pk", flat=True) if str(each) in ticked]:
            title, attach = f"Sample reports of {project.code}", "attach" in request.POST
            work = services.issue_for_samples
            return redirect(start(work, title, by=request.user, sample_ids=ids, attach=attach))
        messages.warning(request, "Tick the samples to report on.")
    issued = Compilation.objects.listed()
    page = paged(request, samples.prefetch_related(Prefetch("compilations", issued, "issued")), 200)
    return render(request, "reports/samples.html", {"project": project, "page": page})
