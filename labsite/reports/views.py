from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_admins, for_staff, public
from labsite.jobs.running import start
from labsite.projects.models import Project
from labsite.web.pages import form_page, paged, pdf, posted
from labsite.web.tags import moment
from labsite.worksheets.models import Worksheet

from . import holds, numbering, project_report
from .forms import CountsForm
from .models import Report
from .services import draft_pdf, sheet_pdf


@for_staff
def draft_report(request: Request, pk: int) -> HttpResponse:
    return pdf(*draft_pdf(get_object_or_404(Worksheet.objects.with_sample(), pk=pk)))


@for_staff
def sheet_report(request: Request, pk: int) -> HttpResponse:
    return pdf(*sheet_pdf(get_object_or_404(Worksheet.objects.with_sample(), pk=pk)))


@for_staff
def report(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Report, pk=pk)
    return pdf(bytes(found.pdf), found.file_name)


@for_staff
def project_reports(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    found = Report.objects.listed().filter(sheet__sample__location__project=project)
    page = paged(request, found.select_related("sheet__sample__location", "approved_by"))
    return render(request, "reports/list.html", {"project": project, "page": page})


@for_staff
@require_POST
def start_project_report(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    if not Report.objects.current_in(project).exists():
        messages.warning(request, project_report.NOTHING_APPROVED)
        return redirect(project)
    return redirect(
        start(project_report.build, f"Report of {project.code}", by=request.user, project_id=pk)
    )


@for_admins
def report_numbers(request: Request) -> HttpResponse:
    form = CountsForm(numbering.counts(request.lab), posted(request))
    if form.is_valid():
        for series, last in form.cleaned_data.items():
            numbering.move_on(series, last, by=request.user)
        holds.confirm(by=request.user)
        messages.success(request, "The next reports will follow on from these numbers.")
        return redirect("lab")
    intro = (
        "Raise a count to carry on from paper reports, or from those issued after a backup. "
        f"Saving confirms these numbers, and that it is now {moment(timezone.now())}."
    )
    return form_page(request, form, "Report numbers", intro=intro)


@public
def verify(request: HttpRequest, key: str) -> HttpResponse:
    found = get_object_or_404(Report.objects.listed(), key=key)
    latest = found.sheet.reports.listed().first()
    response = render(request, "reports/verify.html", {"report": found, "latest": latest})
    response["X-Robots-Tag"] = "noindex"
    return response
