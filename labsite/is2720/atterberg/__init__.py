"""Liquid and plastic limits: IS 2720 (Part 5), with the plasticity chart of IS 1498."""

from .calculation import calculate
from .chart import a_line, chart_boundaries
from .sheet import Atterberg

__all__ = ["Atterberg", "a_line", "calculate", "chart_boundaries"]
