"""A sheet's photographs and files. Each change is answered with their list, drawn afresh."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_staff
from labsite.web.pages import download
from labsite.web.refusals import RefusalError

from ..editing import enclosures
from ..models import Enclosure, Worksheet


def listing(sheet: Worksheet) -> dict[str, Any]:
    every = list(sheet.enclosures.listed())
    return {
        "kept": [each for each in every if not each.removed],
        "removed": [each for each in every if each.removed],
        "can_change": enclosures.can_change(sheet),
        "largest_mb": enclosures.LARGEST_MB,
        "longest_caption": enclosures.LONGEST_CAPTION,
    }


@for_staff
@require_POST
def add(request: Request, pk: int) -> HttpResponse:
    sheet = get_object_or_404(Worksheet.objects.for_lists(), pk=pk)
    if not (files := request.FILES.getlist("file")):
        raise RefusalError("No file was sent.")
    for file in files:
        enclosures.require_size(file.name or "", file.size or 0)
        enclosures.enclose(sheet, file.name or "", file.read(), by=request.user)
    return _listed(sheet)


@for_staff
@require_POST
def change(request: Request, pk: int) -> HttpResponse:
    enclosure = get_object_or_404(Enclosure.objects.listed(), pk=pk)
    ticks = {
        key: request.POST[key] == "true" for key in ("printed", "removed") & request.POST.keys()
    }
    enclosures.change(enclosure, by=request.user, caption=request.POST.get("caption"), **ticks)
    return _listed(enclosure.sheet)


@for_staff
def whole(request: Request, pk: int) -> HttpResponse:
    """A browser is shown only the JPEGs that we made. Anything else it can only save."""
    enclosure = get_object_or_404(Enclosure.objects.defer("preview"), pk=pk)
    kind = "image/jpeg" if enclosure.is_photograph else "application/octet-stream"
    return download(bytes(enclosure.content), enclosure.name, kind, inline=enclosure.is_photograph)


@for_staff
def preview(request: Request, pk: int) -> HttpResponse:
    photograph = get_object_or_404(Enclosure.objects.defer("content"), pk=pk, is_photograph=True)
    headers = {"Cache-Control": "private, max-age=3600"}
    return HttpResponse(bytes(photograph.preview), "image/jpeg", headers=headers)


def _listed(sheet: Worksheet) -> HttpResponse:
    html = render_to_string("worksheets/enclosure_list.html", {"enclosures": listing(sheet)})
    return JsonResponse({"html": html})
