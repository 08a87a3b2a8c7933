"""Compaction: IS 2720 (Part 7):1980 with Amendments 1 and 2. Part 8 has the same arithmetic."""

from .calculation import calculate
from .sheet import Compaction

__all__ = ["Compaction", "calculate"]
