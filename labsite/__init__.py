"""Soilsheet: a soil laboratory's IS 2720 worksheets and reports."""

__version__ = "1.1.0"
