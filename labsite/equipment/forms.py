from decimal import Decimal
from typing import Any

from django import forms

from labsite.web.forms import DayField

from .doubts import ask_if_sure, doubts
from .fields import fields_for
from .kinds import STARTING_KINDS
from .models import Calibration, Item


class ItemForm(forms.ModelForm[Item]):
    kind = forms.CharField(disabled=True, widget=forms.HiddenInput)

    class Meta:
        model = Item
        fields = ["kind", "number", "description", "is_default", "retired"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            del self.fields["retired"]
        if self.instance.kind not in STARTING_KINDS:
            del self.fields["is_default"]


class CalibrationForm(forms.ModelForm[Calibration]):
    class Meta:
        model = Calibration
        fields = ["calibrated_on", "due_on", "certificate"]
        field_classes = {"calibrated_on": DayField, "due_on": DayField}

    def __init__(self, kind: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._kind, self._constants = kind, fields_for(kind)
        self.fields = self._constants | self.fields

    def clean(self) -> None:
        super().clean()
        given = {name: self.cleaned_data.get(name) for name in self._constants}
        if "table" in given and not self.errors and bool(given["table"]) == bool(given["constant"]):
            self.add_error("constant", "Give either the constant or the table.")
        if "marks" in given and not self.errors:
            self._check_marks(given)
        if (found := doubts(self._kind, given)) and not ask_if_sure(self):
            for name, message in found.items():
                self.add_error(name, message)
        self.instance.constants = {name: value for name, value in given.items() if value}

    def _check_marks(self, given: dict[str, Any]) -> None:
        readings = [Decimal(mark["reading"]) for mark in given["marks"]]
        if all(Decimal("0.9") < each < Decimal("1.1") for each in readings) != (
            given["scale"] == "density"
        ):
            self.add_error("marks", "Give the marks' readings on the scale that is chosen.")
