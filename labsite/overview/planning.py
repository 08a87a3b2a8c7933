"""Scheduling many tests at once, and giving sheets to a person."""

from collections.abc import Collection, Mapping

from django import forms
from django.db.models import QuerySet

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.projects.models import Sample
from labsite.projects.services import require_open
from labsite.web.refusals import RefusalError
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.models.sheet import OPEN_STATES

from .catalogue import in_order


def people() -> QuerySet[User]:
    return User.objects.filter(is_active=True).order_by("name")


class PersonForm(forms.Form):
    person = forms.ModelChoiceField(
        people(), label="Give the sheets to", required=False, empty_label="Nobody in particular"
    )

    def chosen(self) -> User | None:
        if not self.is_valid():
            raise RefusalError("That person is not among the lab's active people.")
        person: User | None = self.cleaned_data["person"]
        return person


def schedule_missing(wanted: Mapping[int, Collection[str]], *, by: User) -> list[Worksheet]:
    """For each sample's id, those of the tests that it does not have yet. A void sheet is none."""
    samples = (
        Sample.objects.filter(pk__in=wanted).select_related("location__project").order_by("pk")
    )
    with recording(by):
        locked = list(samples.select_for_update(of=["self"], no_key=True))
        for sample in locked:
            require_open(sample.project)
        sheets = Worksheet.objects.filter(sample__in=locked).exclude(state=State.VOID)
        has = set(sheets.values_list("sample", "method_key", "variant"))
        missing = [
            Worksheet(sample=sample, method_key=test.method.key, variant=test.variant_name)
            for sample in locked
            for test in in_order(wanted[sample.pk])
            if (sample.pk, test.method.key, test.variant_name) not in has
        ]
        return Worksheet.objects.bulk_create(missing, batch_size=1000)


def give(sheets: QuerySet[Worksheet], person: User | None, *, by: User) -> int:
    """Those of the sheets that are still to be typed. Says how many they are."""
    unfinished = Worksheet.objects.live().filter(pk__in=sheets.values("pk"), state__in=OPEN_STATES)
    with recording(by):
        return unfinished.update(given_to=person)
