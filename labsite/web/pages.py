"""Small helpers for views."""

from collections.abc import Sequence
from typing import Any, Protocol

from django.core.exceptions import SuspiciousFileOperation
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import get_valid_filename

from .errors import wants_json


class Linked(Protocol):
    def get_absolute_url(self) -> str: ...


def paged(request: HttpRequest, items: QuerySet[Any] | Sequence[Any], size: int = 50) -> Page[Any]:
    return Paginator(items, size).get_page(request.GET.get("page"))


def posted(request: HttpRequest) -> Any:
    """The data for a form: `None` unless it was posted."""
    return request.POST if request.method == "POST" else None


def number_in(text: str | None) -> int | None:
    """The id or count that a request gives, if that is what it is."""
    return int(text) if text and text.isascii() and text.isdecimal() and len(text) < 16 else None


def form_page(
    request: HttpRequest,
    form: BaseForm,
    title: str,
    *,
    button: str = "Save",
    intro: str = "",
    crumbs: Sequence[Linked] = (),
    template: str = "form.html",
    status: int = 200,
    **more: Any,
) -> HttpResponse:
    context = {"form": form, "title": title, "button": button, "intro": intro, "crumbs": crumbs}
    return render(request, template, context | more, status=status)


def live_page(request: HttpRequest, template: str, data: dict[str, Any]) -> HttpResponse:
    """A page that a script draws from `data`, and keeps fresh by asking the same address for JSON."""
    response = (
        JsonResponse(data) if wants_json(request) else render(request, template, {"data": data})
    )
    response["Cache-Control"] = "no-store"
    return response


def download(content: bytes, name: str, content_type: str, *, inline: bool = False) -> HttpResponse:
    """A file as a response. `name` may hold anything that a user typed."""
    try:
        filename = get_valid_filename(name.replace("/", "-"))
    except SuspiciousFileOperation:  # nothing of the name is left
        filename = "file"
    disposition = content_disposition_header(not inline, filename) or ""
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def pdf(content: bytes, name: str) -> HttpResponse:
    return download(content, f"{name}.pdf", "application/pdf", inline=True)
