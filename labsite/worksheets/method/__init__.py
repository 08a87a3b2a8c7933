"""What a test supplies to the shared core. Nothing here knows of the core's tables."""

from .contract import BALANCE, OVEN, Construction, Method, Result, Slot, Values, Variant, Worked

__all__ = [
    "BALANCE",
    "OVEN",
    "Construction",
    "Method",
    "Result",
    "Slot",
    "Values",
    "Variant",
    "Worked",
]
