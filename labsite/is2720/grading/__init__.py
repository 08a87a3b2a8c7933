"""Grain size analysis by sieving and by hydrometer: IS 2720 (Part 4)."""

from .calculation import calculate
from .sheet import Grading

__all__ = ["Grading", "calculate"]
