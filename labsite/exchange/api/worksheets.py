"""Routes for worksheets, from the first reading to the report."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from ninja import Body, Router, Status
from ninja.pagination import paginate

from labsite.projects.models import Sample
from labsite.reports.services import sheet_pdf
from labsite.review import lifecycle
from labsite.web.pages import pdf
from labsite.worksheets.documents import storage
from labsite.worksheets.editing import services
from labsite.worksheets.models import Worksheet
from labsite.worksheets.presenting import history

from .answers import History, Paging, SheetListed, SheetOut, a_file, answers, found
from .auth import TokenRequest
from .bodies import Replacement, Step, StepWithDeviations

Answer = dict[str, Any]

router = Router(tags=["Worksheets"])


@router.post("samples/{int:id}/worksheets", response=answers(SheetOut, 201))
def add_worksheet(request: TokenRequest, id: int, document: Body[dict[str, Any]]) -> Status[Answer]:
    """The body is a worksheet document. It fills the sheet scheduled for its method, if one is."""
    sample = found(Sample.objects.select_related("location__project"), id)
    return Status(201, _whole(services.create(sample, document, by=request.auth)))


@router.get("samples/{int:id}/worksheets", response=answers(list[SheetListed]))
@paginate(Paging)
def list_worksheets(request: TokenRequest, id: int) -> QuerySet[Worksheet]:
    """Oldest first."""
    return (
        Worksheet.objects.for_lists().filter(sample=found(Sample.objects.all(), id)).order_by("pk")
    )


@router.get("worksheets/{int:id}", response=answers(SheetOut))
def get_worksheet(request: TokenRequest, id: int) -> Answer:
    return _whole(services.prepare(_sheet(id)))


@router.put("worksheets/{int:id}", response=answers(SheetOut))
def replace_document(request: TokenRequest, id: int, body: Replacement) -> Answer:
    """Rows are matched by `id`, else by position. 409 if the version is stale or the sheet locked."""
    return _whole(
        services.replace(_sheet(id), body.document, version=body.version, by=request.auth)
    )


@router.post("worksheets/{int:id}/submit", response=answers(SheetOut))
def submit(request: TokenRequest, id: int, body: StepWithDeviations) -> Answer:
    """422 while a check blocks it, or a nonconformity has no deviation."""
    return _whole(
        lifecycle.submit(
            _sheet(id), by=request.auth, version=body.version, deviations=body.deviations
        )
    )


@router.post("worksheets/{int:id}/withdraw", response=answers(SheetOut))
def withdraw(request: TokenRequest, id: int, body: Step) -> Answer:
    """For someone who typed or submitted the sheet."""
    return _with_reason(lifecycle.withdraw, request, id, body)


@router.post("worksheets/{int:id}/return", response=answers(SheetOut), summary="Return")
def send_back(request: TokenRequest, id: int, body: Step) -> Answer:
    """For engineers and admins, with a reason."""
    return _with_reason(lifecycle.send_back, request, id, body)


@router.post("worksheets/{int:id}/approve", response=answers(SheetOut))
def approve(request: TokenRequest, id: int, body: StepWithDeviations) -> Answer:
    """Issues the report. For an engineer or admin who typed none of the readings.

    A `reason` is kept in the history as their comment.
    """
    return _whole(
        lifecycle.approve(
            _sheet(id),
            by=request.auth,
            version=body.version,
            deviations=body.deviations,
            comment=body.reason,
        )
    )


@router.post("worksheets/{int:id}/reopen", response=answers(SheetOut))
def reopen(request: TokenRequest, id: int, body: Step) -> Answer:
    """For engineers and admins, with a reason. The report stays current until the next approval."""
    return _with_reason(lifecycle.reopen, request, id, body)


@router.post("worksheets/{int:id}/void", response=answers(SheetOut))
def void(request: TokenRequest, id: int, body: Step) -> Answer:
    """For engineers and admins, with a reason. It withdraws the report."""
    return _with_reason(lifecycle.void, request, id, body)


@router.get("worksheets/{int:id}/history", response=answers(History))
def get_history(request: TokenRequest, id: int) -> Answer:
    """Every change, oldest first."""
    events = history.events(_sheet(id))
    return {"items": events, "count": len(events)}


@router.get(
    "worksheets/{int:id}/report.pdf",
    response=answers(None),
    openapi_extra=a_file("application/pdf"),
)
def get_report(request: TokenRequest, id: int) -> HttpResponse:
    """The latest issued report, byte for byte; a draft if none has been issued."""
    return pdf(*sheet_pdf(_sheet(id)))


def _sheet(pk: int) -> Worksheet:
    return found(Worksheet.objects.with_sample(), pk)


def _with_reason(
    step: Callable[..., Worksheet], request: TokenRequest, pk: int, body: Step
) -> Answer:
    return _whole(step(_sheet(pk), by=request.auth, version=body.version, reason=body.reason))


def _whole(sheet: Worksheet) -> Answer:
    worked = storage.worked(sheet)  # first, as it brings the sheet up to date with its rows
    return {
        "id": sheet.pk,
        "sample_id": sheet.sample_id,
        "version": sheet.version,
        "state": sheet.state,
        "document": worked.document,
        "outcome": worked.outcome,
        "deviations": sheet.deviations,
    }
