from django import forms

from labsite.web.forms import NumberField, date_box, text_box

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
        fields = ["code", "name", "site", "unit_system"]


class LocationForm(forms.ModelForm[Location]):
    class Meta:
        model = Location
        fields = ["name", "kind"]

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if self.instance.project.locations.filter(name=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("The project already has a location of that name.")
        return name


class SampleForm(forms.ModelForm[Sample]):
    location_name = forms.CharField(
        label="Location",
        max_length=80,
        widget=_suggesting(),
        help_text="A borehole, pit or chainage: BH-3, TP-1, 12+400.",
    )
    field_order = ["location_name"]

    class Meta:
        model = Sample
        fields = [
            *("depth_m", "reference", "type", "description"),
            *("sampled_on", "received_on", "client_sample_id"),
        ]
        field_classes = {"depth_m": NumberField}
        widgets = {
            "description": text_box(2),
            "sampled_on": date_box(),
            "received_on": date_box(),
        }
