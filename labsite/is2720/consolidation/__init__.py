"""Consolidation: IS 2720 (Part 15):1986."""

from .calculation import calculate
from .sheet import Consolidation

__all__ = ["Consolidation", "calculate"]
