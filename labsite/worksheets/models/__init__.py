from .enclosures import Enclosure
from .records import Attachment, EquipmentUse, Receipt, RefusedEdit, TakenOffer, Transition
from .rows import Can, Numeric, Row
from .sheet import State, Worksheet

__all__ = [
    "Attachment",
    "Can",
    "Enclosure",
    "EquipmentUse",
    "Numeric",
    "Receipt",
    "RefusedEdit",
    "Row",
    "State",
    "TakenOffer",
    "Transition",
    "Worksheet",
]
