"""Lists of the sheets that are under way: whose they are, and which need attention."""

from django.contrib import messages
from django.db.models import F, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.utils import timezone

from labsite.accounts.access import Request, for_staff
from labsite.accounts.models import User
from labsite.web.pages import form_page, number_in, paged, posted
from labsite.worksheets.editing.services import require_unlocked
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.models.sheet import HAS_AN_ERROR, OPEN_STATES, Worksheets

from .planning import PersonForm, give

LISTS = {"mine": "Yours", "late": "Late", "errors": "With an error", **dict(State.choices)}
_DUE_ON = "sample__location__project__due_on"
_SOONEST_DUE = F(_DUE_ON).asc(nulls_last=True)


def own(user: User) -> Q:
    """Sheets that were given to them, and nobody's drafts on which they were the last to type."""
    given = Q(given_to=user, state__in=OPEN_STATES)
    return given | Q(given_to=None, state=State.DRAFT, changed_by=user)


def listed(name: str, user: User) -> Worksheets:
    """One of the `LISTS`, for open projects."""
    sheets = Worksheet.objects.for_lists().live().select_related("given_to")
    match name:
        case "mine":
            return sheets.filter(own(user)).order_by(_SOONEST_DUE, "state", "-changed_at")
        case "late":
            overdue = {f"{_DUE_ON}__lt": timezone.localdate()}
            return sheets.filter(state__in=(*OPEN_STATES, State.SUBMITTED), **overdue).order_by(
                _DUE_ON, "pk"
            )
        case "errors":
            return sheets.filter(HAS_AN_ERROR).order_by("-pk")
        case State.SCHEDULED:
            return sheets.filter(state=name).order_by(_SOONEST_DUE, "pk")
    return sheets.filter(state=name).order_by("-pk")


@for_staff
def sheets(request: Request) -> HttpResponse:
    if request.method == "POST":
        ticked = filter(None, map(number_in, request.POST.getlist("sheet")))
        person = PersonForm(request.POST).chosen()
        if count := give(Worksheet.objects.filter(pk__in=ticked), person, by=request.user):
            messages.success(
                request, f"{count} sheet{pluralize(count)} given to {person or 'nobody'}."
            )
        else:
            messages.warning(request, "Tick the sheets first.")
        return redirect(request.get_full_path())
    name = request.GET.get("state", "")
    name = name if name in LISTS else State.DRAFT
    context = {
        "page": paged(request, listed(name, request.user)),
        "shown": name,
        "lists": LISTS,
        "person_form": None
        if name in (State.SUBMITTED, State.APPROVED, State.VOID)
        else PersonForm(),
    }
    return render(request, "overview/sheets.html", context)


@for_staff
def give_sheet(request: Request, pk: int) -> HttpResponse:
    sheet = get_object_or_404(Worksheet.objects.for_lists(), pk=pk)
    require_unlocked(sheet)
    form = PersonForm(posted(request), initial={"person": sheet.given_to_id})
    form.fields["person"].label = "Person"
    if form.is_valid():
        give(Worksheet.objects.filter(pk=pk), form.chosen(), by=request.user)
        return redirect(sheet)
    intro = "It is listed on their Home. Anyone can still type on it."
    crumbs = (sheet.project, sheet.sample, sheet)
    return form_page(request, form, "Give the sheet to", intro=intro, crumbs=crumbs)
