"""Shrinkage factors: IS 2720 (Part 6):1972 with Amendment 1."""

from .calculation import calculate
from .sheet import Shrinkage

__all__ = ["Shrinkage", "calculate"]
