"""The pages of a sheet."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_admins, for_staff
from labsite.history.recording import recording
from labsite.is2720.symbols import SYMBOLS
from labsite.web.pages import download, form_page, paged, posted

from ..borrowed import apparatus
from ..documents.storage import load
from ..editing import services, setups
from ..forms import SheetDefaultsForm
from ..models import Attachment, RefusedEdit, State, Worksheet
from ..presenting import browser, history
from . import enclosures


def sheet_or_404(pk: int) -> Worksheet:
    return services.prepare(get_object_or_404(Worksheet.objects.with_sample(), pk=pk))


@for_staff
def sheet(request: Request, pk: int) -> HttpResponse:
    sheet = sheet_or_404(pk)
    document = load(sheet)
    script = sheet.method.script
    context = {
        "sheet": sheet,
        "heading": sheet.method.heading(document),
        "equipment": apparatus.choices(sheet),
        "last_sheet": setups.last_sheet(sheet) if sheet.state == State.SCHEDULED else None,
        "attachments": sheet.attachments.defer("content"),
        "enclosures": enclosures.listing(sheet),
        "symbols": SYMBOLS,
        "data": {
            "url": reverse("sheet", args=[pk]),
            "name": f"{sheet} · {sheet.sample}",
            "script": script and static(script),
            "now": timezone.now().timestamp() * 1000,
            "zone": request.lab.time_zone,
            "tares": apparatus.tares(sheet, document),
            "equipped": apparatus.filled_cells(sheet),
            "state": browser.state(sheet, document, RefusedEdit.unsettled(sheet, request.user)),
        },
    }
    response = render(request, "worksheets/sheet.html", context)
    response["Cache-Control"] = "no-store"  # the Back button must not show old readings
    return response


@for_staff
def sheet_history(request: Request, pk: int) -> HttpResponse:
    sheet = get_object_or_404(Worksheet.objects.with_sample(), pk=pk)
    page = paged(request, history.events(sheet)[::-1], 200)
    return render(request, "worksheets/history.html", {"sheet": sheet, "page": page})


@for_staff
@require_POST
def copy_setup(request: Request, pk: int, last: int) -> HttpResponse:
    sheet, source = sheet_or_404(pk), get_object_or_404(Worksheet, pk=last)
    setups.copy_setup(sheet, source, by=request.user)
    messages.success(request, f"The set-up is taken from {source}. Check it before you begin.")
    return redirect(sheet)


@for_staff
@require_POST
def unschedule(request: Request, pk: int) -> HttpResponse:
    sheet = get_object_or_404(Worksheet, pk=pk)
    services.unschedule(sheet, by=request.user)
    return redirect(sheet.project)


@for_staff
def attachment(request: Request, pk: int) -> HttpResponse:
    file = get_object_or_404(Attachment, pk=pk)
    return download(bytes(file.content), file.name, "application/octet-stream")


@for_admins
def sheet_defaults(request: Request) -> HttpResponse:
    form = SheetDefaultsForm(request.lab, posted(request))
    if form.is_valid():
        with recording(request.user):
            form.save()
        messages.success(request, "New sheets will start with these values.")
        return redirect("lab")
    return form_page(
        request,
        form,
        "What new sheets start with",
        intro="Existing sheets keep theirs.",
        template="accounts/settings.html",
    )
