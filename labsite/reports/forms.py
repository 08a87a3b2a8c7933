from typing import Any

from django import forms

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
