"""What a test supplies to the shared core. Nothing here knows of the core's tables."""

from .contract import (
    BALANCE,
    OVEN,
    Band,
    Construction,
    Group,
    Method,
    Reminder,
    Result,
    Slot,
    Values,
    Variant,
    Worked,
)

__all__ = [
    "BALANCE",
    "OVEN",
    "Band",
    "Construction",
    "Group",
    "Method",
    "Reminder",
    "Result",
    "Slot",
    "Values",
    "Variant",
    "Worked",
]
