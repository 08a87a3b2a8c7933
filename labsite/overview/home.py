from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from labsite.accounts.access import Request, for_staff
from labsite.equipment.services import falling_due
from labsite.projects.models import Project
from labsite.review.queue import waiting
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import RefusedEdit, State, Worksheet
from labsite.worksheets.models.sheet import Worksheets

from .catalogue import offered
from .planning import people
from .work import listed, own

SHOWN = 8


@for_staff
def home(request: Request) -> HttpResponse:
    user = request.user
    drafts = listed(State.DRAFT, user).order_by("-changed_at")
    unsettled = RefusedEdit.objects.filter(by=user, settled=False).values("sheet")
    context = {
        "unsettled": Worksheet.objects.for_lists().filter(pk__in=unsettled),
        "returned": drafts.filter(submitted_by=user).exclude(return_comment=""),
        "to_review": waiting().for_verdicts()[:SHOWN] if user.is_engineer else [],
        **{name: _first(listed(name, user)) for name in ("mine", "late", "errors")},
        "other_drafts": drafts.exclude(own(user))[:SHOWN],
        "scheduled": _first(listed(State.SCHEDULED, user).exclude(given_to__in=people())),
        "falling_due": falling_due()[:SHOWN],
        "benches": [test.method for test in offered() if test.method.pages and not test.variant],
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


def _first(sheets: Worksheets) -> Worksheets:
    """The database sorts bare ids much faster than whole sheets with their samples."""
    return sheets.filter(pk__in=sheets.values("pk")[:SHOWN])
