"""Readings of cylinders in compression, one to a row."""

from labsite.is2720.schema import Document

from ..tables.fields import Field
from ..tables.header import Column
from ..tables.table import Table
from .mapping import Setting
from .ring import FORCE_UNITS, GAUGE, RING, RING_CONSTANT, SPECIMEN, dial, read_specimens
from .runs import Run

COMPRESSION = dial(
    "compression",
    "Compression",
    f"((axial|vertical) )?(compression|deformation|displacement|disp){GAUGE}"
    "|(strain )?dial( gauge)?( readings?)?",
)
LOAD = Field(
    "load", "Axial load", "((axial|deviator|compressive) )?(load|force)|load cell", FORCE_UNITS
)
FIELDS = (SPECIMEN, COMPRESSION, RING, LOAD)
SETTINGS = (
    Setting(
        "dial_least_count_mm",
        "The least count in mm",
        ("compression_zero", "proving_ring"),  # a dial reading with no load is only planned
        is_least_count=True,
    ),
    RING_CONSTANT,
)


def read_cylinders(table: Table, loads: Column | None = None) -> tuple[Document, list[Run]]:
    return read_specimens(table, force=LOAD, travel=[COMPRESSION], loads=loads)
