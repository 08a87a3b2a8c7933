from typing import Any

from django import forms

from labsite.is2720.numbers import NotANumberError, read_number


class NumberField(forms.DecimalField):
    """Reads a number as a sheet's cell does. It is a text box, so the wheel cannot change it."""

    widget = forms.TextInput(attrs={"inputmode": "decimal"})

    def to_python(self, value: Any) -> Any:
        if value is None or not str(value).strip():
            return None
        try:
            return read_number(str(value))
        except NotANumberError as error:
            raise forms.ValidationError(f"{error}.") from error


def date_box() -> forms.DateInput:
    return forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")


def text_box(rows: int = 3) -> forms.Textarea:
    return forms.Textarea(attrs={"rows": rows})
