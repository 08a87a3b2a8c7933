from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from labsite.accounts.models import Lab
from labsite.is2720.reading import read
from labsite.is2720.schema import Cell, specs
from labsite.is2720.units import METRIC

from .method.proforma import typed_lines, unit_of
from .method.registry import methods


class SheetDefaultsForm(forms.Form):
    """A field for each cell that a pro forma marks as the lab's to set."""

    def __init__(self, lab: Lab, *args: Any) -> None:
        super().__init__(*args)
        self._lab = lab
        for method in methods().values():
            for (_, key), line in typed_lines(method.proforma({}, METRIC)).items():
                cell = specs(method.document).get(key)
                if line.lab_default and isinstance(cell, Cell):
                    self.fields[f"{method.key}.{key}"] = forms.CharField(
                        label=", ".join(
                            filter(None, (f"{method.title}: {line.label}", unit_of(line)))
                        ),
                        initial=lab.sheet_defaults.get(method.key, {}).get(key),
                        help_text=f"Left empty, it is {cell.default}." if cell.default else "",
                        required=False,
                    )

    def clean(self) -> None:
        for name, text in list(self.cleaned_data.items()):
            method, _, key = name.partition(".")
            _, checks = read(methods()[method].document, {key: text})
            for check in checks:
                self.add_error(name, ValidationError(check.message))

    def save(self) -> None:
        self._lab.sheet_defaults = {}
        for name, text in self.cleaned_data.items():
            method, _, key = name.partition(".")
            if text:
                self._lab.sheet_defaults.setdefault(method, {})[key] = text
        self._lab.save()
