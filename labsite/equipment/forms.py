import re
from itertools import pairwise
from typing import Any

from django import forms

from labsite.web.forms import DayField, NumberField, text_box

from .kinds import CONSTANTS, FORCE_UNITS
from .models import Calibration, Item


class ItemForm(forms.ModelForm[Item]):
    kind = forms.CharField(disabled=True, widget=forms.HiddenInput)

    class Meta:
        model = Item
        fields = ["kind", "number", "description", "retired"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            del self.fields["retired"]


class ConstantField(NumberField):
    def clean(self, value: Any) -> str:
        number = super().clean(value)
        if number is not None and number <= 0:
            raise forms.ValidationError("It must be more than zero.")
        return "" if number is None else f"{number:f}"


class RingTableField(forms.CharField):
    def clean(self, value: Any) -> list[dict[str, str]]:
        lines = [re.split(r"[\s;]+|, ", line.strip()) for line in super().clean(value).splitlines()]
        lines = [line for line in lines if line != [""]]
        if len(lines) == 1 or any(len(line) != 2 for line in lines):
            raise forms.ValidationError("Give two or more lines, each with divisions and a force.")
        table = [tuple(map(NumberField(min_value=0).clean, line)) for line in lines]
        if any(b[0] <= a[0] or b[1] <= a[1] for a, b in pairwise(table)):
            raise forms.ValidationError("Divisions and forces must both rise from line to line.")
        return [
            {"divisions": f"{divisions:f}", "force": f"{force:f}"} for divisions, force in table
        ]


class CalibrationForm(forms.ModelForm[Calibration]):
    class Meta:
        model = Calibration
        fields = ["calibrated_on", "due_on", "certificate"]
        field_classes = {"calibrated_on": DayField, "due_on": DayField}

    def __init__(self, kind: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._constants: dict[str, forms.Field] = {
            name: ConstantField(label=label, required=kind not in ("proving_ring", "balance"))
            for name, label in CONSTANTS[kind].items()
        }
        if kind == "proving_ring":
            self._constants["table"] = RingTableField(
                label="Or the certificate's table",
                required=False,
                widget=text_box(5),
                help_text="Divisions and force, one pair a line. It can be pasted from Excel.",
            )
            self._constants["force_unit"] = forms.ChoiceField(choices=[(u, u) for u in FORCE_UNITS])
        self.fields = self._constants | self.fields

    def clean(self) -> None:
        super().clean()
        given = {name: self.cleaned_data.get(name) for name in self._constants}
        if "table" in given and not self.errors and bool(given["table"]) == bool(given["constant"]):
            self.add_error("constant", "Give either the constant or the table.")
        self.instance.constants = {name: value for name, value in given.items() if value}
