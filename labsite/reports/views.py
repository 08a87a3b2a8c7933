from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from labsite.accounts.access import Request, for_admins, for_staff, public
from labsite.history.recording import recording
from labsite.projects.models import Project
from labsite.web.pages import form_page, paged, pdf, posted
from labsite.web.tags import moment
from labsite.worksheets.models import Worksheet

from . import holds, numbering
from .as_issued import Past
from .forms import AccreditationForm, CountsForm
from .models import Compilation, Report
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
    compiled = project.compilations.listed()
    context = {
        "project": project,
        "page": page,
        "summaries": compiled.filter(kind=Compilation.Kind.SUMMARY),
        "wholes": compiled.filter(kind=Compilation.Kind.PROJECT),
    }
    return render(request, "reports/list.html", context)


@for_admins
def accreditation(request: Request) -> HttpResponse:
    form = AccreditationForm(request.lab, posted(request), request.FILES or None)
    if form.is_valid():
        with recording(request.user):
            form.save()
        messages.success(request, "The scope and the uncertainties are saved.")
        return redirect("lab")
    intro = (
        "Once any test is ticked, the accreditation number and mark are printed only on reports "
        "whose tests are all ticked."
    )
    template = "reports/accreditation.html"
    return form_page(request, form, "Scope and uncertainty", intro=intro, template=template)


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
    return form_page(
        request, form, "Report numbers", intro=intro, template="accounts/settings.html"
    )


@public
def verify(request: HttpRequest, key: str) -> HttpResponse:
    """All that the report itself says of its results, and nothing else of the project."""
    report: Report | Compilation | None = Report.objects.listed().filter(key=key).first()
    if isinstance(report, Report):
        sample = Past([report.sheet.sample_id]).sample(report.sheet.sample, report.issued_at)
        context = {"subject": f"{sample} (lab no. {sample.number})"}
    else:
        report = get_object_or_404(Compilation.objects.listed(), key=key)
        context = report.findings
    later = type(report).objects.listed().filter(number=report.number, revision__gt=report.revision)
    page = {"report": report, "successor": later.last(), **context}
    response = render(request, "reports/verify.html", page)
    response["X-Robots-Tag"] = "noindex"
    return response
