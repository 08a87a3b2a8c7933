from functools import partial

from django.contrib import messages
from django.db.models import Count
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_engineers, for_staff
from labsite.projects.models import Project, Specification
from labsite.web.grids import Grid
from labsite.web.pages import number_in, posted
from labsite.web.refusals import RefusalError
from labsite.worksheets.limits.verdicts import unjudged

from . import history, services
from .forms import LimitForm, SieveForm, SpecificationForm
from .starting_points import starting_points

OFFERED_TO_COPY = 300


@for_staff
def specifications(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    own = project.specifications.annotate(given=Count("samples")).order_by("pk")
    everyones = Specification.objects.select_related("project").defer("limits", "band")
    context = {
        "project": project,
        "own": [(each, unjudged(each)) for each in own],
        "templates": starting_points(),
        "to_copy": everyones.order_by("-project", "pk")[:OFFERED_TO_COPY],
    }
    return render(request, "specifications/list.html", context)


@for_staff
def specification(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Specification, pk=pk)
    context = {
        "specification": found,
        "lines": unjudged(found),
        "given": found.samples.count(),
        "events": history.events(found),
    }
    return render(request, "specifications/specification.html", context)


@for_engineers
def add(request: Request, pk: int) -> HttpResponse:
    """Empty, or filled in from a `template` or as a `copy` of any project's."""
    project, source = get_object_or_404(Project, pk=pk), Specification()
    if slug := request.GET.get("template"):
        if slug not in starting_points():
            raise Http404
        source = starting_points()[slug]
    elif copied := number_in(request.GET.get("copy")):
        source = get_object_or_404(Specification, pk=copied)
    kept = {key: getattr(source, key) for key in ("name", "reference", "limits", "band")}
    return _editor(request, Specification(project=project, **kept))


@for_engineers
def edit(request: Request, pk: int) -> HttpResponse:
    return _editor(request, get_object_or_404(Specification, pk=pk))


@for_engineers
@require_POST
def remove(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Specification, pk=pk)
    services.remove(found, by=request.user)
    messages.success(request, f"{found} is removed.")
    return redirect("specifications", found.project_id)


def _editor(request: Request, edited: Specification) -> HttpResponse:
    data, kept = posted(request), edited.limits
    form = SpecificationForm(data, instance=edited)
    initial = map(LimitForm.initial_for, kept)
    limits = Grid("limit", partial(LimitForm, kept=kept), data, initial=initial, spare=3)
    band = Grid("sieve", SieveForm, data, initial=edited.band, spare=2, headings=SieveForm.HEADINGS)
    if data:
        edited.version = number_in(data.get("version")) or 0
    if form.is_valid() and limits.is_valid() and band.is_valid():
        rows = [row.as_row() for row in limits.rows], [row.as_row() for row in band.rows]
        try:
            services.save(edited, *rows, by=request.user)
        except RefusalError as refusal:
            match refusal.field.split("."):
                case [part, number, key]:
                    row = (limits.rows if part == "limits" else band.rows)[int(number)]
                    row.add_error(key if key in row.fields else None, str(refusal))
                case _:
                    form.add_error("name" if refusal.field == "name" else None, str(refusal))
        else:
            messages.success(request, f"{edited} is saved.")
            return redirect(edited)
    context = {"form": form, "limits": limits, "band": band, "specification": edited}
    return render(request, "specifications/editor.html", context)
