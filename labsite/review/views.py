from collections.abc import Callable

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_engineers, for_staff
from labsite.web.pages import Linked, form_page, paged, posted
from labsite.web.refusals import RefusalError
from labsite.worksheets.borrowed.cautions import resting_on_old_values
from labsite.worksheets.documents.storage import load
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.presenting.browser import located
from labsite.worksheets.views.pages import sheet_or_404

from . import lifecycle
from .dossier import dossier, waiting
from .forms import StepForm
from .lifecycle import Action


def _attempt(form: StepForm, step: Callable[[int], Worksheet]) -> int:
    """Take the step if the form was posted. Gives 0 if it was taken, else the page's status."""
    if not form.is_valid():
        return 422 if form.is_bound else 200
    try:
        step(form.cleaned_data["version"])
    except RefusalError as refusal:
        form.refuse(refusal)
        return refusal.status
    return 0


def _crumbs(sheet: Worksheet) -> list[Linked]:
    return [sheet.project, sheet.sample, sheet]


@for_staff
def submit(request: Request, pk: int) -> HttpResponse:
    sheet = sheet_or_404(pk)
    lifecycle.require_state(sheet, Action.SUBMIT)
    document = load(sheet)
    form = StepForm(sheet, posted(request)).ask_deviations(already_written=True)
    status = _attempt(
        form,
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
    status = _attempt(
        form,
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
    return _with_reason(request, pk, Action.REOPEN, lifecycle.reopen, intro)


@for_engineers
def void(request: Request, pk: int) -> HttpResponse:
    intro = "This cannot be undone. The readings are kept, and any report of them is withdrawn."
    return _with_reason(request, pk, Action.VOID, lifecycle.void, intro)


@for_staff
@require_POST
def retest(request: Request, pk: int) -> HttpResponse:
    return redirect(lifecycle.retest(sheet_or_404(pk), by=request.user))


@for_engineers
def queue(request: Request) -> HttpResponse:
    return render(request, "review/queue.html", {"page": paged(request, waiting(), 25)})


@for_engineers
def review(request: Request, pk: int) -> HttpResponse:
    sheet = sheet_or_404(pk)
    if sheet.state != State.SUBMITTED and request.method != "POST":
        messages.info(request, f"{sheet} is {sheet.state}, so it is not waiting for review.")
        return redirect(sheet)
    form = StepForm(sheet, posted(request)).ask_deviations(already_written=False)
    form.ask_reason("Comment", required=False)
    returning = "return" in request.POST

    def decide(seen: int) -> Worksheet:
        if returning:
            return lifecycle.send_back(
                sheet, by=request.user, version=seen, reason=form.cleaned_data["reason"]
            )
        return lifecycle.approve(
            sheet,
            by=request.user,
            version=seen,
            deviations=form.deviations,
            comment=form.cleaned_data["reason"],
        )

    following = (
        waiting()
        .exclude(pk=pk)
        .filter(submitted_at__gte=sheet.submitted_at or sheet.changed_at)
        .first()
    )
    if status := _attempt(form, decide):
        context = {"form": form, "following": following, **dossier(sheet, request.user)}
        return render(request, "review/review.html", context, status=status)
    outcome = (
        "returned" if returning else f"approved, and issued as {sheet.reports.listed().first()}"
    )
    messages.success(request, f"{sheet} is {outcome}.")
    for caution in resting_on_old_values(sheet.sample):
        messages.warning(request, f"{caution['row']}: {caution['message']}")
    following = following or waiting().first()
    return redirect("review", following.pk) if following else redirect("review-queue")
