from datetime import date
from typing import Any

from django import forms

from labsite.is2720.dates import NotADateError, read_date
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


class DayField(forms.DateField):
    """Reads a date day first, however it is written. A browser's own date box follows its language."""

    widget = forms.DateInput({"placeholder": "day/month/year", "autocomplete": "off"}, "%d/%m/%Y")

    def to_python(self, value: Any) -> date | None:
        if isinstance(value, date):
            return super().to_python(value)
        try:
            return read_date(value) if value and value.strip() else None
        except NotADateError as error:
            raise forms.ValidationError(f"{error}.") from error


def text_box(rows: int = 3) -> forms.Textarea:
    return forms.Textarea(attrs={"rows": rows})
