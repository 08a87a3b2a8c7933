from typing import Any

from django import forms

from labsite.accounts.models import Lab
from labsite.web.pictures import PictureField
from labsite.worksheets.method.offerings import offerings

NAMES = {"number": "Reports", "ulr": "ULR"}


class CountsForm(forms.Form):
    """A field for each series of numbers. A count can only go up."""

    def __init__(self, counts: dict[str, int], data: Any) -> None:
        super().__init__(data)
        for series, last in counts.items():
            column, _, shape = series.partition(" ")
            self.fields[series] = forms.IntegerField(
                label=f"{NAMES[column]} {shape}: the last # given",
                initial=last,
                min_value=last,
                max_value=10**9,
            )


class AccreditationForm(forms.Form):
    """For each test, whether it is accredited and what its uncertainty is."""

    mark = PictureField(label="The accreditation body's mark", required=False)
    remove_mark = forms.BooleanField(required=False)

    def __init__(self, lab: Lab, *args: Any) -> None:
        super().__init__(*args)
        self._lab = lab
        for key, test in offerings().items():
            self.fields[f"{key}.scope"] = forms.BooleanField(
                label=test.title,
                initial=key in lab.scope,
                required=False,
                widget=forms.CheckboxInput({"class": "form-check-input"}),
            )
            named = {"class": "form-control", "aria-label": f"Uncertainty: {test.title}"}
            self.fields[f"{key}.uncertainty"] = forms.CharField(
                initial=lab.uncertainties.get(key),
                max_length=160,
                required=False,
                widget=forms.TextInput(named),
            )

    def tests(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"{key}.scope"], self[f"{key}.uncertainty"]) for key in offerings()]

    def save(self) -> None:
        given, lab = self.cleaned_data, self._lab
        lab.scope = [key for key in offerings() if given[f"{key}.scope"]]
        lab.uncertainties = {k: text for k in offerings() if (text := given[f"{k}.uncertainty"])}
        if given["mark"] or given["remove_mark"]:
            lab.mark_png = given["mark"] or b""
        lab.save()
