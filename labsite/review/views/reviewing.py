"""The queue, a sheet's review, and approving together those on which nothing is flagged."""

import time

from django.contrib import messages
from django.core.paginator import Page
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_engineers
from labsite.web.pages import number_in, paged, posted
from labsite.web.refusals import ConflictError
from labsite.worksheets.borrowed.cautions import resting_on_old_values
from labsite.worksheets.documents.storage import worked
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.views.pages import sheet_or_404

from .. import lifecycle
from ..dossier import dossier, in_full
from ..forms import StepForm
from ..queue import QueueFilter
from ..summaries import Summary, in_brief

PAGE = 20
LAYING_OUT_S = 10  # a long log takes seconds, so fewer such sheets are looked over at once


def _listed(request: Request, narrowed: QueueFilter) -> tuple[Page[Worksheet], list[Summary]]:
    page = paged(request, narrowed.sheets(), PAGE)
    return page, in_brief(page, request.user)


@for_engineers
def queue(request: Request) -> HttpResponse:
    form = QueueFilter(request.GET)
    page, summaries = _listed(request, form)
    context = {
        "form": form,
        "page": page,
        "summaries": summaries,
        "unflagged": sum(each.can_go_with_others for each in summaries),
    }
    return render(request, "review/queue.html", context)


@for_engineers
@never_cache
def look_over(request: Request) -> HttpResponse:
    """Those of one page of the queue on which nothing is flagged."""
    _, summaries = _listed(request, QueueFilter(request.GET))
    unflagged = [each for each in summaries if each.can_go_with_others]
    until, dossiers = time.monotonic() + LAYING_OUT_S, []
    for each in unflagged:
        dossiers.append(in_full(each, worked(each.sheet)))
        if time.monotonic() > until:
            break
    context = {"dossiers": dossiers, "left": len(unflagged) - len(dossiers)}
    return render(request, "review/look_over.html", context)


@for_engineers
@require_POST
def approve_unflagged(request: Request, pk: int) -> HttpResponse:
    """The browser asks for one sheet after another, so each is quick and stands by itself."""
    sheet = sheet_or_404(pk)
    lifecycle.require_state(sheet, lifecycle.Action.APPROVE)
    # Another sheet, the register or a specification can flag it without raising its version.
    if in_brief([sheet], request.user)[0].is_flagged:
        raise ConflictError("It has been flagged since you saw it. Review it by itself.")
    lifecycle.approve(sheet, by=request.user, version=number_in(request.POST.get("version")) or 0)
    report = sheet.reports.listed()[0]
    return JsonResponse({"report": str(report), "url": report.get_absolute_url()})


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
        comment = form.cleaned_data["reason"]
        if returning:
            return lifecycle.send_back(sheet, by=request.user, version=seen, reason=comment)
        return lifecycle.approve(
            sheet, by=request.user, version=seen, deviations=form.deviations, comment=comment
        )

    others = QueueFilter(request.GET).sheets().for_lists().exclude(pk=pk)
    later = others.filter(submitted_at__gte=sheet.submitted_at or sheet.changed_at)
    if status := form.attempt(decide):
        context = {"form": form, "following": later.first(), **dossier(sheet, request.user)}
        return render(request, "review/review.html", context, status=status)
    outcome = (
        "returned" if returning else f"approved, and issued as {sheet.reports.listed().first()}"
    )
    messages.success(request, f"{sheet} is {outcome}.")
    for caution in resting_on_old_values(sheet.sample):
        messages.warning(request, f"{caution['row']}: {caution['message']}")
    if following := later.first() or others.first():
        return redirect(reverse("review", args=[following.pk], query=request.GET))
    return redirect(reverse("review-queue", query=request.GET))
