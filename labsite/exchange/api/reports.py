"""Routes for the report of a sample."""

from datetime import datetime

from django.http import Http404, HttpResponse
from ninja import Router, Schema, Status
from pydantic import BaseModel

from labsite.projects.models import Sample
from labsite.reports.compiled.services import issue_for_sample
from labsite.reports.models import Compilation
from labsite.web.pages import pdf

from .answers import a_file, answers, found
from .auth import TokenRequest
from .bodies import Reason

router = Router(tags=["Reports"])


class Wishes(BaseModel, extra="forbid"):
    attach: bool = False
    reason: Reason = ""


class ReportOut(Schema):
    id: int
    sample_id: int
    number: str
    revision: int
    ulr: str
    issued_at: datetime
    status: str
    key: str
    sha256: str


@router.post("samples/{int:id}/report", response=answers(ReportOut, 201))
def issue_sample_report(
    request: TokenRequest, id: int, body: Wishes | None = None
) -> Status[Compilation]:
    """From its approved sheets. `attach` puts their reports behind it; a revision prints `reason`."""
    wishes = body or Wishes()
    issue_for_sample(found(Sample.objects.all(), id), by=request.auth, **wishes.model_dump())
    return Status(201, _latest(id))


@router.get("samples/{int:id}/report", response=answers(ReportOut))
def get_sample_report(request: TokenRequest, id: int) -> Compilation:
    """The latest revision. Its `status` is `current` or `out of date`."""
    return _latest(id)


@router.get(
    "samples/{int:id}/report.pdf", response=answers(None), openapi_extra=a_file("application/pdf")
)
def get_sample_pdf(request: TokenRequest, id: int) -> HttpResponse:
    """The latest revision, byte for byte."""
    report = _latest(id)
    return pdf(bytes(report.pdf), report.file_name)


def _latest(sample_id: int) -> Compilation:
    sample = found(Sample.objects.all(), sample_id)
    if report := sample.compilations.listed().first():
        return report
    raise Http404(f"No report of {sample} has been issued.")
