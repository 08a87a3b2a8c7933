from urllib.parse import urlsplit

from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from labsite.accounts.access import Request, for_staff
from labsite.projects.models import Project, Sample
from labsite.projects.services import samples_of
from labsite.web.pages import live_page, paged, pdf
from labsite.worksheets.views.pages import sheet_or_404

from . import paper
from .oven import waiting_cans


@for_staff
def oven(request: Request) -> HttpResponse:
    data = {"cans": waiting_cans()}
    return live_page(request, "bench/oven.html", data)


def _site_url(request: Request) -> str:
    """Labels are scanned inside the lab, where the public address may not open its pages."""
    here = request.build_absolute_uri("/")
    only_here = urlsplit(here).hostname in ("localhost", "127.0.0.1", "::1")
    return (only_here and request.lab.public_url) or here


@for_staff
def project_labels(request: Request, pk: int) -> HttpResponse:
    """Labels for the samples on one page of the project's grid."""
    project = get_object_or_404(Project, pk=pk)
    return pdf(
        paper.labels(paged(request, samples_of(project)), _site_url(request)),
        f"{project.code}-labels",
    )


@for_staff
def sample_label(request: Request, pk: int) -> HttpResponse:
    sample = get_object_or_404(Sample, pk=pk)
    return pdf(paper.labels([sample], _site_url(request)), f"{sample.number}-label")


@for_staff
def blank_proforma(request: Request, pk: int) -> HttpResponse:
    sheet = sheet_or_404(pk)
    return pdf(paper.blank_proforma(sheet), f"{sheet.number}-blank")
