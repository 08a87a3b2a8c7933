from typing import Any

from django import forms

from labsite.web.forms import DayField, text_box

from .depths import Depths, NotADepthError, read_depths
from .models import Client, Location, Project, Sample


def _suggesting() -> forms.TextInput:
    return forms.TextInput(attrs={"list": "suggestions", "autocomplete": "off"})


class ClientForm(forms.ModelForm[Client]):
    class Meta:
        model = Client
        fields = ["name", "address", "contact"]
        widgets = {"address": text_box()}


class ProjectForm(forms.ModelForm[Project]):
    client_name = forms.CharField(
        label="Client",
        max_length=200,
        widget=_suggesting(),
        help_text="Pick one, or type a new one.",
    )
    field_order = ["code", "name", "client_name"]

    class Meta:
        model = Project
        fields = ["code", "name", "site", "order_no", "order_on", "agency", "due_on", "unit_system"]
        field_classes = {"order_on": DayField, "due_on": DayField}


class LocationForm(forms.ModelForm[Location]):
    class Meta:
        model = Location
        fields = ["name", "kind"]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if self.instance.project.locations.filter(name=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("The project already has a location of that name.")
        return name


class DepthsField(forms.CharField):
    def clean(self, value: Any) -> Depths:
        try:
            return read_depths(super().clean(value))
        except NotADepthError as error:
            raise forms.ValidationError(f"{error}.") from error


class SampleForm(forms.ModelForm[Sample]):
    location_name = forms.CharField(
        label="Location",
        max_length=80,
        widget=_suggesting(),
        help_text="A borehole, pit or chainage: BH-3, TP-1, 12+400.",
    )
    depth_m = DepthsField(
        label="Depth, m",
        required=False,
        help_text="4.5, or a range: 1.5-1.95. Empty for a stockpile or a stretch of road.",
    )
    field_order = ["location_name", "depth_m"]

    class Meta:
        model = Sample
        fields = [
            *("reference", "type", "description", "spt_n", "sampled_on", "sampled_by"),
            *("received_on", "condition", "client_sample_id"),
        ]
        field_classes = {"sampled_on": DayField, "received_on": DayField}
        widgets = {"description": text_box(2)}

    def clean(self) -> None:
        super().clean()
        if depths := self.cleaned_data.get("depth_m"):
            self.instance.depth_m, self.instance.depth_to_m = depths
