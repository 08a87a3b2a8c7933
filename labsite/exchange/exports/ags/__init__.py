"""Approved results as AGS4. Each method app maps its own, in its `ags.py`: see `mapping`."""
