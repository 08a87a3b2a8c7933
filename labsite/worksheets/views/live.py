"""What an open sheet asks of the server, as JSON."""

from dataclasses import asdict
from typing import Any, TypeVar

import orjson
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.views.decorators.http import require_POST
from pydantic import BaseModel, ValidationError

from labsite.accounts.access import Request, for_staff
from labsite.figures.drawing import HALF_PAGE, draw, picture
from labsite.figures.fonts import with_font
from labsite.figures.plots import Plot
from labsite.is2720.schema import node_under
from labsite.web.errors import error_page
from labsite.web.refusals import RefusalError

from ..borrowed import apparatus, loans
from ..borrowed.cautions import cautions
from ..documents import storage
from ..documents.storage import load
from ..editing import adjustments, edits, setups
from ..method import Construction, Worked
from ..method.faults import NOT_WORKED_OUT, contained
from ..models import RefusedEdit, Worksheet
from ..presenting import browser
from .pages import sheet_or_404

Body = TypeVar("Body", bound=BaseModel)


class Saves(BaseModel):
    author: str
    saves: list[edits.Save]
    held: set[str] = set()


class Adjustment(BaseModel):
    name: str
    row: str
    cells: dict[str, str]


class Equipping(BaseModel):
    slot: str
    item: int | None


def body_of(request: Request, shape: type[Body]) -> Body:
    try:
        return shape.model_validate_json(request.body)
    except ValidationError as error:
        raise RefusalError(f"The request is malformed: {error.errors()[0]['msg']}.") from error


def _json(data: object) -> HttpResponse:
    return HttpResponse(orjson.dumps(data), "application/json")


@for_staff
@require_POST
def save(request: Request, pk: int) -> HttpResponse:
    body = body_of(request, Saves)
    if body.author != request.user.queue_key:
        return error_page(request, 401, "Signed out", "Someone else has signed in here.")
    applied = edits.apply(pk, body.saves, by=request.user)
    return _json(browser.state(*applied, held=body.held))


@for_staff
def state(request: Request, pk: int) -> HttpResponse:
    """The sheet, unless it is still at the version `since`."""
    if request.GET.get("viewer", request.user.queue_key) != request.user.queue_key:
        return error_page(request, 401, "Signed out", "Someone else has signed in here.")
    version = get_object_or_404(Worksheet.objects.only("version"), pk=pk).version
    if request.GET.get("since") == str(version):
        return HttpResponse(status=204)
    sheet = sheet_or_404(pk)
    return _json(browser.state(sheet, load(sheet), RefusedEdit.unsettled(sheet, request.user)))


@for_staff
def extras(request: Request, pk: int) -> HttpResponse:
    """What may follow a save by a moment: figures, constructions and the other tests' results."""
    sheet = sheet_or_404(pk)
    worked = storage.worked(sheet)
    figures, constructions = [], []
    with contained(pk) as faults:
        if sheet.is_worked_out:
            figures = [_figure(sheet, plot) for plot in sheet.method.figures(worked)]
            constructions = [
                _construction(sheet, worked, each) for each in sheet.method.constructions(worked)
            ]
    return _json(
        {
            "figures": figures,
            "constructions": constructions,
            "loans": {name: asdict(loan) for name, loan in loans.on_offer(sheet).items()},
            "cautions": [*browser.located(faults, {}), *cautions(sheet, worked.document)],
            "lenders": [asdict(each) for each in loans.lenders(sheet)],
        }
    )


def _figure(sheet: Worksheet, plot: Plot) -> dict[str, str]:
    return {"name": plot.name, "title": plot.title, "row": plot.row, "url": figure_url(sheet, plot)}


def figure_url(sheet: Worksheet, plot: Plot) -> str:
    return reverse("figure", args=[sheet.pk, plot.name], query={"digest": plot.digest})


def _construction(sheet: Worksheet, worked: Worked, construction: Construction) -> dict[str, Any]:
    node = node_under(node_under(sheet.method.document, "adjustments"), construction.name)
    return vars(construction) | {
        "lines": [browser.line_json(line, node) for line in construction.lines],
        "chosen": adjustments.judgement(worked.document, construction.name, construction.row),
    }


def _plot(pk: int, name: str) -> Plot:
    sheet = sheet_or_404(pk)
    with contained(pk):
        for plot in sheet.method.figures(storage.worked(sheet)) if sheet.is_worked_out else ():
            if plot.name == name:
                return plot
    raise Http404


@for_staff
def figure(request: Request, pk: int, name: str) -> HttpResponse:
    plot = _plot(pk, name)
    as_asked = request.GET.get("digest") == plot.digest
    headers = {
        "Cache-Control": "private, max-age=86400" if as_asked else "no-store",
        "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; font-src data:",
    }
    with contained(pk):
        return HttpResponse(with_font(draw(plot)), "image/svg+xml", headers=headers)
    raise RefusalError(NOT_WORKED_OUT["message"])


@for_staff
def picks(request: Request, pk: int, name: str) -> HttpResponse:
    """Where the figure's pickable points lie, and what each types."""
    return _json({"picks": picture(_plot(pk, name), HALF_PAGE).picks})


@for_staff
@require_POST
def adjust(request: Request, pk: int) -> HttpResponse:
    body = body_of(request, Adjustment)
    adjustments.adjust(sheet_or_404(pk), body.name, body.row, body.cells, by=request.user)
    return HttpResponse(status=204)


@for_staff
@require_POST
def equip(request: Request, pk: int) -> HttpResponse:
    body = body_of(request, Equipping)
    sheet = sheet_or_404(pk)
    setups.choose(sheet, body.slot, body.item, by=request.user)
    return _json({"equipped": apparatus.filled_cells(sheet)})
