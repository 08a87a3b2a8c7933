"""Water content by oven drying as a test of its own: IS 2720 (Part 2)."""

from dataclasses import dataclass

from . import moisture
from .outcome import Outcome, outcome
from .reading import read
from .rounding import reported_figures
from .schema import Sheet

__all__ = ["WaterContent", "calculate"]


@dataclass(kw_only=True)
class WaterContent(Sheet, moisture.WithWaterContent):
    """The worksheet: cans, or a water content that is already known."""


def calculate(document: object) -> Outcome:
    sheet, checks = read(WaterContent, document)
    water, cans = moisture.measure(sheet, checks)
    values = {"cans": cans, "water_content_pct": water}
    return outcome(values, {"water_content_pct": reported_figures(water, 2)}, checks)
