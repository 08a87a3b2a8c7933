from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from labsite.accounts.access import Request, for_staff
from labsite.projects.models import Project
from labsite.web.pages import download
from labsite.web.refusals import RefusalError
from labsite.worksheets.models import Worksheet

from . import services


@for_staff
def project_ags(request: Request, pk: int) -> HttpResponse:
    return _export(request, pk, services.project_ags)


@for_staff
def project_xlsx(request: Request, pk: int) -> HttpResponse:
    return _export(request, pk, services.project_xlsx)


@for_staff
def summary_xlsx(request: Request, pk: int) -> HttpResponse:
    return _export(request, pk, services.summary_xlsx)


@for_staff
def project_csv(request: Request, pk: int) -> HttpResponse:
    return _export(request, pk, services.project_csv)


@for_staff
def sheet_xlsx(request: Request, pk: int) -> HttpResponse:
    return download(*services.sheet_xlsx(get_object_or_404(Worksheet.objects.with_sample(), pk=pk)))


def _export(request: Request, pk: int, make: Callable[[Project], services.File]) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    try:
        return download(*make(project))
    except RefusalError as refusal:
        messages.warning(request, str(refusal))
        return redirect(project)
