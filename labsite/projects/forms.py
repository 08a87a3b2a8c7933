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
            raise forms.ValidationError(
                "The project already has a location of that name. "
                "To move a sample there, edit the sample."
            )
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
        help_text="BH-3, TP-1, 12+400, Stockpile.",
    )
    depth_m = DepthsField(
        label="Depth, m",
        required=False,
        help_text="4.5, 1.5-1.95, or empty if it has none.",
    )
    field_order = ["location_name", "depth_m"]

    class Meta:
        model = Sample
        fields = [
            *("reference", "type", "description", "spt_n", "sampled_on", "sampled_by"),
            *("received_on", "condition", "client_sample_id"),
        ]
        field_classes = {"sampled_on": DayField, "received_on": DayField}
        widgets: dict[str, forms.Widget] = {"description": text_box(2)}

    def clean(self) -> None:
        super().clean()
        if depths := self.cleaned_data.get("depth_m"):
            self.instance.depth_m, self.instance.depth_to_m = depths


class SampleRowForm(SampleForm):
    """One of many samples that came together."""

    location_name = forms.CharField(label="Location", max_length=80, required=False)
    HEADINGS = {
        "location_name": "(location|bore ?hole|hole|b ?h|(trial )?pit|t ?p|chainage)( no| id)?",
        "depth_m": "(sample )?depth( range)?( in)?( m)?",
        "reference": "(sample|sample ref|ref|reference)( no| number)?",
        "type": "(sample )?type( of sample)?",
        "spt_n": "(spt|spt n|n)( value)?",
        "description": "(soil |sample )?description( of soil)?",
        "sampled_on": "sampled( on)?|date( sampled| of sampling)?|sampling date",
    }

    class Meta(SampleForm.Meta):
        fields = ["reference", "type", "spt_n", "description", "sampled_on"]
        widgets = {"description": forms.TextInput(), "sampled_on": forms.TextInput()}


class ConsignmentForm(forms.ModelForm[Sample]):
    """What samples that came together have in common."""

    class Meta:
        model = Sample
        fields = ["received_on", "sampled_by", "condition"]
        field_classes = {"received_on": DayField}
