"""Direct shear of gravelly soil: IS 2720 (Part 39/Sec 1):1977 with Amendments 1 and 2."""

from .calculation import calculate
from .sheet import Shear

__all__ = ["Shear", "calculate"]
