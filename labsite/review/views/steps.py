"""The pages that submit, withdraw, reopen, void and repeat a sheet."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_engineers, for_staff
from labsite.accounts.models import Lab
from labsite.web.pages import Linked, form_page, posted
from labsite.worksheets.documents.storage import load
from labsite.worksheets.models import Worksheet
from labsite.worksheets.presenting.browser import located
from labsite.worksheets.views.pages import sheet_or_404

from .. import lifecycle
from ..forms import StepForm
from ..lifecycle import Action


def _crumbs(sheet: Worksheet) -> list[Linked]:
    return [sheet.project, sheet.sample, sheet]


@for_staff
def submit(request: Request, pk: int) -> HttpResponse:
    sheet = sheet_or_404(pk)
    lifecycle.require_state(sheet, Action.SUBMIT)
    document = load(sheet)
    form = StepForm(sheet, posted(request)).ask_deviations(already_written=True)
    status = form.attempt(
        lambda seen: lifecycle.submit(
            sheet, by=request.user, version=seen, deviations=form.deviations
        ),
    )
    if not status:
        messages.success(request, f"{sheet} is submitted for review.")
        return redirect(sheet)
    checks = located(sheet.checks, document)
    return form_page(
        request,
        form,
        "Submit for review",
        crumbs=_crumbs(sheet),
        template="review/submit.html",
        status=status,
        sheet=sheet,
        left=located(sheet.blocking_checks, document),
        cautions=[check for check in checks if check["level"] == "caution"],
        unsettled=sheet.refused_edits.filter(settled=False).select_related("by"),
    )


def _with_reason(
    request: Request, pk: int, action: Action, step: Callable[..., Worksheet], intro: str
) -> HttpResponse:
    sheet = sheet_or_404(pk)
    if request.method != "POST":
        lifecycle.require_state(sheet, action)
    form = StepForm(sheet, posted(request)).ask_reason("Reason", required=action != Action.WITHDRAW)
    status = form.attempt(
        lambda seen: step(sheet, by=request.user, version=seen, reason=form.cleaned_data["reason"]),
    )
    if not status:
        return redirect(sheet)
    verb = action.value.capitalize()
    return form_page(
        request,
        form,
        f"{verb} the sheet",
        button=verb,
        intro=intro,
        crumbs=_crumbs(sheet),
        status=status,
    )


@for_staff
def withdraw(request: Request, pk: int) -> HttpResponse:
    intro = "It leaves the review queue and becomes a draft again."
    return _with_reason(request, pk, Action.WITHDRAW, lifecycle.withdraw, intro)


@for_engineers
def reopen(request: Request, pk: int) -> HttpResponse:
    intro = (
        "The report stays current until the next approval replaces it. That one prints this reason."
    )
    if not Lab.current().allow_self_approval:
        intro += " If you change a reading yourself, another engineer must approve it."
    return _with_reason(request, pk, Action.REOPEN, lifecycle.reopen, intro)


@for_engineers
def void(request: Request, pk: int) -> HttpResponse:
    intro = "This cannot be undone. The readings are kept, and any report of them is withdrawn."
    return _with_reason(request, pk, Action.VOID, lifecycle.void, intro)


@for_staff
@require_POST
def retest(request: Request, pk: int) -> HttpResponse:
    return redirect(lifecycle.retest(sheet_or_404(pk), by=request.user))
