"""Receiving samples: one with its tests in a single form, or many as a grid."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.access import Request, for_staff
from labsite.projects.forms import ConsignmentForm, SampleForm, SampleRowForm
from labsite.projects.models import Project, Sample
from labsite.projects.services import known_spelling, require_open, save_sample
from labsite.web.grids import Grid
from labsite.web.pages import number_in, posted
from labsite.web.refusals import RefusalError
from labsite.worksheets.models import Worksheet

from .catalogue import Catalogue
from .planning import PersonForm, give, schedule_missing


class ProjectChoice(forms.ModelChoiceField[Project]):
    def label_from_instance(self, obj: Project) -> str:
        return f"{obj.code}: {obj.name}"


class OrderForm(PersonForm):
    """What the samples are for, and who is to test them."""

    project = ProjectChoice(
        Project.objects.filter(archived=False).order_by("-pk"), empty_label=None
    )


@for_staff
def one_sample(request: Request, pk: int | None = None) -> HttpResponse:
    order, project = _order(request, pk)
    initial = {"received_on": timezone.localdate(), "location_name": request.GET.get("location")}
    form = SampleForm(posted(request), initial=initial)
    if not form.is_bound:
        form.fields["depth_m" if initial["location_name"] else "location_name"].widget.attrs[
            "autofocus"
        ] = True
    if all([order.is_valid(), form.is_valid()]):
        project = order.cleaned_data["project"]
        location = known_spelling(project, form.cleaned_data["location_name"])
        try:
            with transaction.atomic():
                sample = save_sample(form.instance, project, location, by=request.user)
                sheets = _schedule(request, [sample], order)
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"{sample} is saved as {sample.number}.")
            if "another" in request.POST:
                return redirect(_for_another(request, sample))
            return redirect(sheets[0] if sheets else project)
    return _page(request, "overview/one_sample.html", order, project, form=form)


@for_staff
def many_samples(request: Request, pk: int | None = None) -> HttpResponse:
    order, project = _order(request, pk)
    shared = ConsignmentForm(posted(request), initial={"received_on": timezone.localdate()})
    grid = Grid("sample", SampleRowForm, posted(request), spare=6, headings=SampleRowForm.HEADINGS)
    if shared.is_bound and not grid.rows:
        shared.add_error(None, "Type or paste the samples first.")
    if all([order.is_valid(), shared.is_valid(), grid.is_valid()]):
        project = order.cleaned_data["project"]
        with transaction.atomic():
            samples = _save_rows(request, project, grid.rows, shared.cleaned_data)
            if grid.is_valid():
                tests = len(_schedule(request, samples, order))
                added = f"{len(samples)} sample{pluralize(len(samples))} added"
                messages.success(request, f"{added}, and {tests} test{pluralize(tests)} scheduled.")
                return redirect(project)
            transaction.set_rollback(True)
    return _page(request, "overview/many_samples.html", order, project, form=shared, grid=grid)


def _order(request: Request, pk: int | None) -> tuple[OrderForm, Project | None]:
    project = get_object_or_404(Project, pk=pk) if pk else _likeliest_project()
    if project:
        require_open(project)
    data = copy(posted(request))
    if data is not None and pk:
        data.setdefault("project", str(pk))
    initial = {"project": project, "person": number_in(request.GET.get("person"))}
    return OrderForm(data, initial=initial), project


def _likeliest_project() -> Project | None:
    """The one that received the last sample, unless the newest still waits for its first."""
    newest = Project.objects.filter(archived=False).last()
    if newest is None or not newest.locations.exists():
        return newest
    last = Sample.objects.filter(location__project__archived=False).last()
    return last.project if last else newest


def _page(
    request: Request, template: str, order: OrderForm, project: Project | None, **more: Any
) -> HttpResponse:
    catalogue = Catalogue.of_the_lab((request.POST or request.GET).getlist("tests"))
    return render(
        request, template, {"order": order, "project": project, "catalogue": catalogue, **more}
    )


def _schedule(request: Request, samples: Sequence[Sample], order: OrderForm) -> list[Worksheet]:
    tests = request.POST.getlist("tests")
    sheets = schedule_missing({sample.pk: tests for sample in samples}, by=request.user)
    if person := order.chosen():
        give(Worksheet.objects.filter(sample__in=samples), person, by=request.user)
    return sheets


def _for_another(request: Request, sample: Sample) -> str:
    kept = {key: request.POST.getlist(key) for key in ("tests", "person")}
    return reverse(
        "add-sample", args=[sample.project.pk], query={"location": sample.location.name, **kept}
    )


def _save_rows(
    request: Request, project: Project, rows: Sequence[SampleRowForm], shared: dict[str, Any]
) -> list[Sample]:
    """A row that is refused gets the error. One without a location takes that of the row above."""
    location = ""
    saved: list[Sample] = []
    for row in rows:
        sample, typed = row.instance, row.cleaned_data["location_name"]
        location = known_spelling(project, typed) if typed else location
        for name, value in shared.items():
            setattr(sample, name, value)
        if not location:
            row.add_error("location_name", "The first row needs its location.")
        elif sample.received_before_sampled:
            row.add_error("sampled_on", "It cannot be sampled after it was received.")
        elif any(each.location.name == location and each.key == sample.key for each in saved):
            row.add_error(None, "A row above is the same sample. Give each its depth or reference.")
        else:
            try:
                saved.append(save_sample(sample, project, location, by=request.user))
            except RefusalError as refusal:
                row.add_error(None, str(refusal))
    return saved
