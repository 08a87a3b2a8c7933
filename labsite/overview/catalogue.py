"""The tests on offer: in their groups, in the lab's own sets, and without those that it hides."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Self

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from labsite.accounts.access import Request, for_engineers
from labsite.history.recording import recording
from labsite.web.pages import form_page, posted
from labsite.worksheets.method import Group
from labsite.worksheets.method.offerings import Offering, offerings

from .models import HiddenTest, NamedSet


@dataclass(frozen=True)
class Catalogue:
    """What `overview/catalogue.html` shows."""

    tests: list[Offering]
    sets: Iterable[NamedSet] = ()
    ticked: Collection[str] = ()

    @classmethod
    def of_the_lab(cls, ticked: Collection[str] = ()) -> Self:
        return cls(offered(), NamedSet.objects.all(), ticked)

    @property
    def groups(self) -> dict[Group, list[Offering]]:
        found = {
            group: [each for each in self.tests if each.method.group == group] for group in Group
        }
        return {group: tests for group, tests in found.items() if tests}


def in_order(keys: Collection[str]) -> list[Offering]:
    """Group by group. A key that names no test is passed over."""
    found = (each for key, each in offerings().items() if key in keys)
    return sorted(found, key=lambda each: list(Group).index(each.method.group))


def offered() -> list[Offering]:
    return in_order(offerings().keys() - HiddenTest.objects.values_list("key", flat=True))


class SetForm(forms.ModelForm[NamedSet]):
    class Meta:
        model = NamedSet
        fields = ["name"]


@for_engineers
def lab_tests(request: Request) -> HttpResponse:
    if request.method == "POST":
        hidden = offerings().keys() - request.POST.getlist("tests")
        with recording(request.user):
            HiddenTest.objects.exclude(key__in=hidden).delete()
            HiddenTest.objects.bulk_create(
                (HiddenTest(key=key) for key in hidden), ignore_conflicts=True
            )
        messages.success(request, "Scheduling offers the ticked tests.")
        return redirect("lab-tests")
    context = {
        "catalogue": Catalogue(in_order(offerings()), ticked=[each.key for each in offered()]),
        "sets": [(each, in_order(each.tests)) for each in NamedSet.objects.all()],
    }
    return render(request, "overview/lab_tests.html", context)


@for_engineers
def edit_set(request: Request, pk: int | None = None) -> HttpResponse:
    named = get_object_or_404(NamedSet, pk=pk) if pk else NamedSet()
    if pk and "remove" in request.POST:
        with recording(request.user):
            named.delete()
        return redirect("lab-tests")
    form = SetForm(posted(request), instance=named)
    if form.is_bound:
        named.tests = [each.key for each in in_order(request.POST.getlist("tests"))]
        if not named.tests:
            form.add_error(None, "Tick the tests that belong to the set.")
    if form.is_valid():
        with recording(request.user):
            form.save()
        return redirect("lab-tests")
    title = "Edit the set of tests" if pk else "New set of tests"
    catalogue = Catalogue(offered(), ticked=named.tests)
    return form_page(request, form, title, template="overview/set.html", catalogue=catalogue)
