"""Many items of one kind at once, typed or pasted as a grid."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.access import Request, for_engineers
from labsite.accounts.models import User
from labsite.web.forms import DayField
from labsite.web.grids import Grid
from labsite.web.pages import posted

from .doubts import ask_if_sure, doubts
from .fields import fields_for
from .kinds import CONSTANTS, KINDS
from .models import Calibration, Item
from .services import calibrate

#: A kind whose calibration holds a table has a form to each item.
BATCH_KINDS = {
    kind: name for kind, name in KINDS.items() if fields_for(kind).keys() == CONSTANTS[kind].keys()
}
#: Patterns over a heading's lower-case words, for pasted blocks and for files.
HEADINGS = {
    "number": r"(?!s |sl |sr )(\w+ )?(no|number|id|mark)|can|tin|container|bottle|dish|item",
    "description": "description|make|remarks?",
    "mass_g": r"(\w+ )?(mass|weight|wt|tare)(?!.* (kg|mg)$).*",
    "volume_ml": r"(\w+ )?(volume|vol|capacity).*",
    "diameter_mm": r"(\w+ )?(diameter|dia).*",
    "height_mm": "height.*",
}


class ItemRowForm(forms.Form):
    number = forms.CharField(max_length=40, error_messages={"required": "Give its number."})
    description = forms.CharField(max_length=200, required=False)

    def __init__(self, kind: str, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._constants = fields_for(kind)
        for field in self._constants.values():
            field.error_messages = {
                **field.error_messages,
                "required": f"“{field.label}” is empty.",
            }
        self.fields.update(self._constants)
        self.order_fields(["number", *self._constants])

    @property
    def constants(self) -> dict[str, str]:
        return {name: text for name in self._constants if (text := self.cleaned_data.get(name))}


class BatchForm(forms.ModelForm[Calibration]):
    again = forms.BooleanField(
        label="Items that are already in the register take these values as a new calibration",
        required=False,
    )

    class Meta:
        model = Calibration
        fields = ["calibrated_on", "due_on", "certificate"]
        field_classes = {"calibrated_on": DayField, "due_on": DayField}


@for_engineers
def add_items(request: Request, kind: str) -> HttpResponse:
    return batch_page(request, kind, posted(request))


def batch_page(
    request: Request, kind: str, data: QueryDict | None, initial: Iterable[Mapping[str, str]] = ()
) -> HttpResponse:
    if kind not in BATCH_KINDS:
        raise Http404
    form = BatchForm(data, initial={"calibrated_on": timezone.localdate()})
    grid = Grid(
        "item", partial(ItemRowForm, kind), data, initial=initial, spare=6, headings=HEADINGS
    )
    if form.is_bound and not grid.rows:
        form.add_error(None, "Type or paste the items first.")
    if form.is_valid():
        known = {item.number.lower(): item for item in Item.objects.filter(kind=kind)}
        _check(kind, grid.rows, form, known)
        if grid.is_valid():
            _save(kind, grid.rows, form.instance, known, by=request.user)
            count = len(grid.rows)
            messages.success(
                request, f"{count} item{pluralize(count, ' is,s are')} in the register."
            )
            return redirect(reverse("equipment", query={"kind": kind}))
    context = {"form": form, "grid": grid, "kind": kind, "kinds": BATCH_KINDS, "name": KINDS[kind]}
    return render(request, "equipment/batch.html", context)


def _check(
    kind: str, rows: Sequence[ItemRowForm], form: BatchForm, known: Mapping[str, Item]
) -> None:
    sound = [row for row in rows if row.is_valid()]
    batch, seen = [row.constants for row in sound], set()
    for row in sound:
        number = row.cleaned_data["number"].lower()
        if (found := doubts(kind, row.constants, batch)) and not ask_if_sure(form):
            for name, message in found.items():
                row.add_error(name, message)
        if number in seen:
            row.add_error("number", "A row above has the same number.")
        elif number in known and not form.cleaned_data["again"]:
            row.add_error("number", f"{known[number]} is already in the register.")
        seen.add(number)


@transaction.atomic
def _save(
    kind: str,
    rows: Sequence[ItemRowForm],
    shared: Calibration,
    known: Mapping[str, Item],
    *,
    by: User,
) -> None:
    dates = {name: getattr(shared, name) for name in BatchForm.Meta.fields}
    for row in rows:
        number, description = row.cleaned_data["number"], row.cleaned_data["description"]
        item = known.get(number.lower()) or Item(kind=kind, number=number, description=description)
        calibrate(item, Calibration(constants=row.constants, **dates), by=by)
