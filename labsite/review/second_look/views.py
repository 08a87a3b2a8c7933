from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from labsite.accounts.access import Request, for_engineers, for_staff, require_engineer
from labsite.accounts.models import User
from labsite.is2720.documents import storable
from labsite.jobs.running import Done, Progress, start
from labsite.reports import rechecks
from labsite.web.pages import paged
from labsite.web.refusals import RefusalError

from . import edited

LOOKUPS = {"sample": "pk", "project": "location__project", "client": "location__project__client"}
AT_ONCE = 5  # more than these are reissued by a worker


@for_engineers
def corrected(request: Request) -> HttpResponse:
    if request.method == "POST":
        wanted = request.POST.get("recheck", "")
        found = get_object_or_404(rechecks.differing(), pk=wanted if wanted.isdecimal() else None)
        if why := storable(request.POST.get("why", "")).strip():
            rechecks.let_stand(found, why, by=request.user)
        else:
            messages.warning(request, "Say why the report stands.")
        return redirect(request.get_full_path())
    rechecks.recheck(seconds=1)
    listed = (
        rechecks.differing()
        .select_related("report__sheet__sample__location__project", "decided_by")
        .defer("report__pdf", "report__document", "report__values", "report__sheet__values")
        .order_by("-decided_at", "-report")
    )
    context = {"page": paged(request, listed), "unchecked": rechecks.unchecked().count()}
    return render(request, "review/corrected.html", context)


@for_staff
def differing(request: Request, about: str, pk: int) -> HttpResponse:
    if about not in LOOKUPS:
        raise Http404
    found = edited.differing(**{LOOKUPS[about]: pk})
    if request.method == "POST":
        require_engineer(request.user, "reissue a report")
        ticked = request.POST.getlist("report")
        ids = [each.report.pk for each in found if str(each.report.pk) in ticked]
        if len(ids) > AT_ONCE:
            job = start(reissue, "Reissuing reports", by=request.user, about=about, pk=pk, ids=ids)
            return redirect(job)
        done = reissue(by=request.user, progress=lambda *_: None, about=about, pk=pk, ids=ids)
        messages.info(request, done.message)
        return redirect(done.next_url)
    if not found:
        return redirect("clients") if about == "client" else redirect(about, pk)
    context = {"page": paged(request, found, 200), "compiled": edited.resting_on(found)}
    return render(request, "review/differing.html", context)


def reissue(*, by: User, progress: Progress, about: str, pk: int, ids: list[int]) -> Done:
    wanted = [each for each in edited.differing(**{LOOKUPS[about]: pk}) if each.report.pk in ids]
    refused = []
    for done, each in enumerate(wanted):
        progress(done / len(wanted), f"Reissuing {each.report.number}.")
        try:
            edited.reissue(each, by=by)
        except RefusalError as refusal:
            refused.append(f"{each.report.number} is not. {refusal}")
    message = " ".join([f"Reissued: {len(wanted) - len(refused)} of {len(wanted)}.", *refused[:5]])
    if compiled := edited.resting_on(wanted):
        numbers = ", ".join(each.number for each in compiled[:10])
        more = " and more" if compiled[10:] else ""
        message += f" Now reissue what rests on them, under the project's Reports: {numbers}{more}."
    return Done(message, reverse("differing-reports", args=[about, pk]))
