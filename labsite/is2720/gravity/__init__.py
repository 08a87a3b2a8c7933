"""Specific gravity by density bottle: IS 2720 (Part 3/Sec 1):1980."""

from .bottle import GREATEST_SPREAD
from .calculation import DETERMINATIONS_NEEDED, calculate
from .liquid import STANDARD_TEMPERATURE_C, is_water, temperature_factor, water_density
from .sheet import Gravity

__all__ = [
    "DETERMINATIONS_NEEDED",
    "GREATEST_SPREAD",
    "STANDARD_TEMPERATURE_C",
    "Gravity",
    "calculate",
    "is_water",
    "temperature_factor",
    "water_density",
]
