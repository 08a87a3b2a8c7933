from decimal import Decimal

from labsite.exchange.imports.readings.cylinder import FIELDS, SETTINGS, read_cylinders
from labsite.exchange.imports.readings.mapping import Loads, Log, Readings, Setting
from labsite.exchange.imports.readings.pressures import KGF_CM2, PRESSURE_UNITS
from labsite.exchange.imports.readings.ring import readings_with_peak
from labsite.exchange.imports.readings.runs import log_of, plain
from labsite.exchange.imports.schedule import Names
from labsite.exchange.imports.tables.fields import Field
from labsite.exchange.imports.tables.table import Table
from labsite.is2720.schema import Document

SCHEDULED_AS = Names(
    "triaxial|tri axial|uu|uut|qut|trig|trit|quick undrained|unconsolidated undrained"
    "|2720 (part|pt) (11|xi)",
    unless="(?<!un )consolidated|consolidation|drained|effective|cu|cd|ciu|cid|cau|cut|multi ?stages?|multi"
    "|uum|qum|(2|3|two|three) stages?|rock|isrm|hoek|permeability|cyclic|dynamic|direct shear"
    "|shear ?box|(?<!without )(?<!without measurement of )(?<!without the measurement of )pore"
    "|2720 (part|pt) (12|xii)",
)
CELL = Field(
    "cell_pressure",
    "Cell pressure",
    "(cell|confining|chamber|lateral) (pressure|stress)|(σ|sigma) 3",
    PRESSURE_UNITS,
    in_titles=True,
)


def read(table: Table) -> Log:
    pressures = table.column(CELL)
    unit = table.unit(pressures) if pressures else None
    header, specimens = read_cylinders(table, pressures)
    rows: list[Document] = [
        each.load(CELL.key) | {"readings": readings_with_peak(each)} for each in specimens
    ]
    if unit is KGF_CM2:
        header["pressure_unit"] = "kgf/cm2"
    elif unit:
        header["pressure_unit"] = "kPa"
        for row in rows:
            if CELL.key in row:
                row[CELL.key] = plain(Decimal(row[CELL.key]) * unit.factor)
    return log_of(header | {"specimens": rows}, specimens)


READINGS = Readings(
    series="specimens",
    loads=Loads(
        CELL.key,
        "cell pressure",
        "pressure_unit",
        {"kgf/cm2": KGF_CM2.factor, "kPa": Decimal(1)},
        also_in_unit=("membrane_correction",),
    ),
    settings=(*SETTINGS, Setting("force_unit", "The unit of force", ("proving_ring",))),
    fields=(CELL, *FIELDS),
    read=read,
    template=(
        ("Specimen no.", "Cell pressure (kPa)", "Compression (mm)", "Axial load (N)"),
        ("1", "100", "0", "0"),
        ("1", "100", "0.5", "42"),
        ("2", "200", "0", "0"),
        ("2", "200", "0.5", "47"),
    ),
    layout="One reading to a row: specimen number, cell pressure, the compression in divisions or "
    "mm, and the proving ring or a load cell's force.",
)

PASTED_AS = {"cell_pressure": "(confining|chamber|lateral) (pressure|stress)"}
