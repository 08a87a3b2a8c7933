"""A cylinder of soil compressed to failure, as in Parts 10 and 11."""

from .sheet import Cylinder, Cylinders
from .specimen import CylinderValues, compress, reported_cylinder

__all__ = ["Cylinder", "CylinderValues", "Cylinders", "compress", "reported_cylinder"]
