"""California bearing ratio: IS 2720 (Part 16)."""

from .calculation import calculate
from .sheet import Cbr

__all__ = ["Cbr", "calculate"]
