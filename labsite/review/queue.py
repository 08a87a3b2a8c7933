"""The sheets that wait for review, and narrowing them down."""

from typing import Any

from django import forms
from django.db.models import Exists, OuterRef
from django.http import QueryDict

from labsite.accounts.models import User
from labsite.projects.models import Project
from labsite.web.pages import number_in
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.models.sheet import Worksheets
from labsite.worksheets.presenting.history import typing

LOOKED_THROUGH = 500  # the filter offers the projects of so many of the longest waiting sheets


def waiting() -> Worksheets:
    """The review queue, oldest first."""
    submitted = Worksheet.objects.with_sample().filter(state=State.SUBMITTED)
    return submitted.order_by("submitted_at", "pk")


class QueueFilter(forms.Form):
    """It travels in the address, from the queue through each sheet and back."""

    project = forms.TypedChoiceField(coerce=int, required=False)
    test = forms.ChoiceField(required=False)
    person = forms.ModelChoiceField(
        User.objects.order_by("name"), label="Tested by", required=False, empty_label="Anyone"
    )

    def __init__(self, asked: QueryDict) -> None:
        super().__init__(asked)
        next_up = waiting().values_list("sample__location__project", flat=True)[:LOOKED_THROUGH]
        projects = Project.objects.filter(pk__in={*next_up, number_in(asked.get("project"))})
        fields: dict[str, Any] = self.fields
        codes = projects.order_by("code").values_list("pk", "code")
        fields["project"].choices = [("", "All projects"), *codes]
        titles = ((key, method.title) for key, method in methods().items())
        fields["test"].choices = [("", "All tests"), *titles]

    def sheets(self) -> Worksheets:
        found = waiting()
        if not self.is_valid():
            return found.none()
        if project := self.cleaned_data["project"]:
            found = found.filter(sample__location__project=project)
        if test := self.cleaned_data["test"]:
            found = found.filter(method_key=test)
        if person := self.cleaned_data["person"]:
            found = found.filter(Exists(typing().filter(sheet_id=OuterRef("pk"), by=person)))
        return found
