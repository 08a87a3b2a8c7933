"""A sample as a whole: all its results together."""

from django.contrib import messages
from django.db.models import Prefetch, prefetch_related_objects
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_staff
from labsite.history.recording import recording
from labsite.projects.models import Sample
from labsite.projects.services import require_open
from labsite.reports.models import Report
from labsite.specifications.conformity import outlooks
from labsite.specifications.history import last_given
from labsite.worksheets.borrowed import cross_checks
from labsite.worksheets.borrowed.cautions import resting_on_old_values
from labsite.worksheets.editing import services
from labsite.worksheets.method.offerings import offering_named
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import State, Worksheet

from .catalogue import Catalogue
from .planning import schedule_missing


@for_staff
def sample(request: Request, pk: int) -> HttpResponse:
    sample = get_object_or_404(Sample.objects.select_related("location__project"), pk=pk)
    if tests := request.POST.get("set"):
        schedule_missing({sample.pk: tests.split()}, by=request.user)
        return redirect(sample)
    if request.method == "POST":
        test = offering_named(request.POST.get("method"))
        return redirect(
            services.schedule(sample, test.method, by=request.user, variant=test.variant_name)
        )
    doubts = [*resting_on_old_values(sample), *cross_checks.of_sample(sample)]
    with_reports = Worksheet.objects.for_verdicts().prefetch_related(
        Prefetch("reports", Report.objects.listed())
    )
    prefetch_related_objects([sample], Prefetch("sheets", with_reports.select_related("given_to")))
    sheets = sample.sheets.all()
    order = list(methods())
    context = {
        "sample": sample,
        "sheets": sorted(sheets, key=lambda sheet: (order.index(sheet.method_key), sheet.pk)),
        "catalogue": Catalogue.of_the_lab(),
        "outlook": outlooks([sample]).get(sample.pk),
        "specified": last_given(sample),
        "issued": sample.compilations.listed(),
        "reportable": any(sheet.state == State.APPROVED for sheet in sheets),
        "cross_checks": doubts,
        "removable": all(sheet.state == State.SCHEDULED for sheet in sheets),
    }
    return render(request, "overview/sample.html", context)


@for_staff
@require_POST
def remove(request: Request, pk: int) -> HttpResponse:
    """Remove a sample that was entered by mistake. One with readings stays."""
    sample = get_object_or_404(Sample, pk=pk)
    location, name = sample.location, str(sample)
    require_open(location.project)
    with recording(request.user):
        for sheet in sample.sheets.all():
            services.unschedule(sheet, by=request.user)
        sample.delete()
        if not location.samples.exists():
            location.delete()
    messages.success(request, f"{name} is removed.")
    return redirect(location.project)
