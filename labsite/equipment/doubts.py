"""Constants that are possible but unlikely. A slip in one would reach every sheet that uses it."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from statistics import median
from typing import Any

from django import forms

from .kinds import CONSTANTS

#: Wide enough for every size that is sold.
USUAL = {
    "mould": {"volume_ml": ("500", "4000"), "mass_g": ("800", "16000")},
    "ring": {"diameter_mm": ("35", "120"), "height_mm": ("10", "45"), "mass_g": ("10", "700")},
    "box": {"length_mm": ("40", "320"), "width_mm": ("40", "320"), "depth_mm": ("10", "250")},
    "hydrometer": {"bulb_height_cm": ("8", "22"), "bulb_volume_ml": ("30", "120")},
    "cylinder": {"area_cm2": ("20", "50")},
    "bottle": {"mass_g": ("8", "900")},
    "dish": {"mass_g": ("4", "500")},
    "can": {"mass_g": ("2", "600")},
    "dial": {"least_count_mm": ("0.0005", "0.05")},
    "balance": {"least_count_g": ("0.0001", "10")},
}
ENOUGH_TO_COMPARE = 5
FAR = 5  # times the others' median; a misplaced point gives ten


def doubts(
    kind: str, constants: Mapping[str, Any], batch: Sequence[Mapping[str, Any]] = ()
) -> dict[str, str]:
    """By the constant's name. `batch` are those of all the items that were entered together."""
    found = {}
    for name, (least, most) in USUAL.get(kind, {}).items():
        if not constants.get(name):
            continue
        value, unit = Decimal(constants[name]), CONSTANTS[kind][name].rpartition(", ")[2]
        others = [Decimal(each[name]) for each in batch if each.get(name)]
        middle = median(others) if len(others) >= ENOUGH_TO_COMPARE else value
        if not Decimal(least) <= value <= Decimal(most):
            found[name] = f"Is {value} {unit} right? It is usually from {least} to {most} {unit}."
        elif not middle / FAR <= value <= middle * FAR:
            found[name] = f"Is {value} {unit} right? The others are near {middle} {unit}."
    return found


def ask_if_sure(form: forms.BaseForm) -> bool:
    """Add the box by which unusual values are confirmed, and say whether it was ticked."""
    form.fields["sure"] = forms.BooleanField(
        label="I have checked the unusual values", required=False
    )
    return bool(form["sure"].data)
