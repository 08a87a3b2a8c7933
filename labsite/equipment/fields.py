"""The form fields for each kind's constants. They give numbers as text, as a sheet holds them."""

import re
from decimal import Decimal
from itertools import pairwise
from typing import Any

from django import forms

from labsite.is2720.written_units import without_unit
from labsite.web.forms import NumberField, text_box

from .kinds import CONSTANTS, FORCE_UNITS, HYDROMETER_SCALES

LARGEST_SIEVE_MM = 300


class ConstantField(NumberField):
    def clean(self, value: Any) -> str:
        unit = str(self.label).rpartition(", ")[2]
        number = super().clean(without_unit(value, unit) if isinstance(value, str) else value)
        if number is not None and number <= 0:
            raise forms.ValidationError("It must be more than zero.")
        return "" if number is None else f"{number:f}"


class CorrectionField(NumberField):
    def clean(self, value: Any) -> str:
        return f"{super().clean(value):f}"


class RingTableField(forms.CharField):
    def clean(self, value: Any) -> list[dict[str, str]]:
        table = _pairs(super().clean(value), "divisions and a force", NumberField(min_value=0))
        if any(b[0] <= a[0] or b[1] <= a[1] for a, b in pairwise(table)):
            raise forms.ValidationError("Divisions and forces must both rise from line to line.")
        return [
            {"divisions": f"{divisions:f}", "force": f"{force:f}"} for divisions, force in table
        ]


class MarksField(forms.CharField):
    def clean(self, value: Any) -> list[dict[str, str]]:
        marks = sorted(_pairs(super().clean(value), "a reading and a height", NumberField()))
        if any(b[0] == a[0] or not 0 <= b[1] < a[1] for a, b in pairwise(marks)):
            raise forms.ValidationError("A higher reading must be nearer the bulb, and above it.")
        return [{"reading": f"{at:f}", "above_bulb_cm": f"{cm:f}"} for at, cm in reversed(marks)]


class NestsField(forms.CharField):
    def clean(self, value: Any) -> list[list[str]]:
        text = re.sub(r"\s*(mm|[µμu]m|microns?)\b", r"\1", super().clean(value).lower())
        nests = [sorted(map(self._size_mm, line), reverse=True) for line in _lines(text)]
        sizes = [size for nest in nests for size in nest]
        if not sizes or any(finer >= coarser for coarser, finer in pairwise(sizes)):
            raise forms.ValidationError(
                "Give each size once, with each line's sieves finer than the line's before."
            )
        return [[f"{size.normalize():f}" for size in nest] for nest in nests]

    @staticmethod
    def _size_mm(word: str) -> Decimal:
        number, microns = re.subn(r"([µμu]m|microns?)$", "", word.removesuffix("mm"))
        size: Decimal = NumberField().clean(number) / (1000 if microns else 1)
        if not 0 < size <= LARGEST_SIEVE_MM:
            raise forms.ValidationError(f"No sieve is {size:f} mm. Write a fine one as 425 µm.")
        return size


def fields_for(kind: str) -> dict[str, forms.Field]:
    fields: dict[str, forms.Field] = {
        name: CorrectionField(label=label, min_value=0)
        if name.endswith("_correction")
        else ConstantField(label=label, required=kind not in ("proving_ring", "balance"))
        for name, label in CONSTANTS[kind].items()
    }
    if kind == "proving_ring":
        fields["table"] = RingTableField(
            label="Or the certificate's table",
            required=False,
            widget=text_box(5),
            help_text="Divisions and force, one pair a line. It can be pasted from Excel.",
        )
        fields["force_unit"] = forms.ChoiceField(choices=[(unit, unit) for unit in FORCE_UNITS])
    elif kind == "hydrometer":
        fields["scale"] = forms.ChoiceField(choices=list(HYDROMETER_SCALES.items()))
        fields["marks"] = MarksField(
            label="Marks on the stem",
            widget=text_box(5),
            help_text="A reading and its height above the bulb in cm, one pair a line: 30 2.1",
        )
    elif kind == "sieve_set":
        fields["nests"] = NestsField(
            label="Sizes",
            widget=text_box(3),
            help_text="In mm or µm, with a line for each portion: 75 19 4.75, and under it "
            "2 425µm 75µm.",
        )
    return fields


def _lines(text: str) -> list[list[str]]:
    lines = (re.split(r"[\s;]+|,\s+", line.strip(" \t,;")) for line in text.splitlines())
    return [line for line in lines if line != [""]]


def _pairs(text: str, of: str, number: NumberField) -> list[tuple[Decimal, Decimal]]:
    lines = _lines(text)
    if len(lines) == 1 or any(len(line) != 2 for line in lines):
        raise forms.ValidationError(f"Give two or more lines, each with {of}.")
    return [(number.clean(one), number.clean(other)) for one, other in lines]
