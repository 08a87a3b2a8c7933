import json
import re
from collections.abc import Sequence
from typing import Any

from django import forms

from labsite.is2720.conformity import Conditions, in_words
from labsite.projects.models import Specification
from labsite.worksheets.limits.properties import choices, properties
from labsite.worksheets.method import Method
from labsite.worksheets.method.registry import methods

from .reading import Row

_RANGE = re.compile(r"([\d.]+)\s*(?:[-–]|to)\s*([\d.]+)")


class SpecificationForm(forms.ModelForm[Specification]):
    class Meta:
        model = Specification
        fields = ["name", "reference"]


class _Bounds(forms.Form):
    """Its numbers are judged with the rest of the specification, in `reading`."""

    min = forms.CharField(label="Least", required=False)
    max = forms.CharField(label="Greatest", required=False)


class LimitForm(_Bounds):
    result = forms.ChoiceField(error_messages={"required": "Choose the result to limit."})
    when = forms.ChoiceField(label="Only for", required=False)
    field_order = ["result", "min", "max", "when"]

    def __init__(self, *args: Any, kept: Sequence[Row] = (), **kwargs: Any) -> None:
        """`kept` are the limits that it has, which the API may have given several conditions."""
        super().__init__(*args, **kwargs)
        every = methods().values()
        self.fields["result"].choices = [  # type: ignore[attr-defined]
            ("", ""),
            *((method.title, _results(method)) for method in every),
        ]
        self.fields["when"].choices = [  # type: ignore[attr-defined]
            ("", "Any sheet"),
            *((method.title, _conditions(method, kept)) for method in every if choices(method)),
        ]

    @staticmethod
    def initial_for(limit: Row) -> Row:
        when = _coded(limit["method"], limit["when"]) if limit.get("when") else ""
        return {**limit, "result": f"{limit['method']} {limit['key']}", "when": when}

    def as_row(self) -> Row:
        given = self.cleaned_data
        method, key = given["result"].split()
        when = json.loads(given["when"].partition(" ")[2] or "{}")
        return {**given, "method": method, "key": key, "when": when}


class SieveForm(_Bounds):
    size_mm = forms.CharField(label="Sieve, mm", required=False)
    field_order = ["size_mm"]
    HEADINGS = {
        "size_mm": "(is )?(sieve|size).*",
        "min": "(least|min|lower|(?!greatest|max|upper).*passing).*",
        "max": "(greatest|max|upper).*",
    }

    def as_row(self) -> Row:
        """A contract's table gives both ends in one cell, as 95-100."""
        given = self.cleaned_data
        both = not given["max"] and _RANGE.fullmatch(given["min"])
        return {**given, "min": both[1], "max": both[2]} if both else given


def _results(method: Method) -> list[tuple[str, str]]:
    return [
        (f"{method.key} {key}", ", ".join(filter(None, (each.label, each.unit))))
        for key, each in properties(method.key).items()
    ]


def _conditions(method: Method, kept: Sequence[Row]) -> list[tuple[str, str]]:
    every: list[Conditions] = [
        {key: value}
        for key, cell in choices(method).items()
        for value in [choice.lower() for choice in cell.choices] or (True, False)
        if not key.endswith("_unit")
    ]
    every += [each["when"] for each in kept if each["method"] == method.key and each.get("when")]
    return list({_coded(method.key, when): in_words(when) for when in every}.items())


def _coded(method_key: str, when: Conditions) -> str:
    return f"{method_key} {json.dumps(when, sort_keys=True)}"
