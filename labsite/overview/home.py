from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from labsite.accounts.access import Request, for_staff
from labsite.equipment.services import falling_due
from labsite.projects.models import Project
from labsite.review.dossier import waiting
from labsite.web.pages import paged
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import RefusedEdit, State, Worksheet

SHOWN = 8


@for_staff
def home(request: Request) -> HttpResponse:
    user, sheets = request.user, Worksheet.objects.for_lists().live()
    drafts = sheets.filter(state=State.DRAFT).order_by("-changed_at")
    unsettled = RefusedEdit.objects.filter(by=user, settled=False).values("sheet")
    context = {
        "unsettled": Worksheet.objects.for_lists().filter(pk__in=unsettled),
        "returned": drafts.filter(submitted_by=user).exclude(return_comment=""),
        "to_review": waiting()[:SHOWN] if user.is_engineer else [],
        "own_drafts": drafts.filter(changed_by=user)[:SHOWN],
        "other_drafts": drafts.exclude(changed_by=user)[:SHOWN],
        "scheduled": sheets.filter(state=State.SCHEDULED).order_by("pk")[:SHOWN],
        "falling_due": falling_due()[:SHOWN],
        "reminders": [
            (title, reminders)
            for method in methods().values()
            for title, reminders in method.on_home().items()
            if reminders
        ],
        "shown": SHOWN,
        "today": timezone.localdate(),
        "is_new": not Project.objects.filter(is_demo=False).exists(),
    }
    return render(request, "overview/home.html", context)


@for_staff
def sheets(request: Request) -> HttpResponse:
    state = request.GET.get("state", "")
    state = state if state in State.values else State.DRAFT
    found = Worksheet.objects.for_lists().live().filter(state=state)
    page = paged(request, found.order_by("pk" if state == State.SCHEDULED else "-pk"))
    return render(request, "overview/sheets.html", {"page": page, "state": state, "states": State})
