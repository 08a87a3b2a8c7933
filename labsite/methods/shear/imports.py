"""Readings of the shear stage from a table, one to a row."""

from decimal import Decimal

import numpy as np

from labsite.exchange.imports.columns import Field, Unit
from labsite.exchange.imports.header import Column
from labsite.exchange.imports.readings import (
    DIVISIONS,
    MILLIMETRES,
    MM_AS_LEAST_COUNT,
    Loads,
    Log,
    Readings,
    Setting,
)
from labsite.exchange.imports.runs import Run, Runs, log_of, plain
from labsite.exchange.imports.schedule import Names
from labsite.exchange.imports.table import Table
from labsite.is2720.proving_ring import UNITS_PER_KGF
from labsite.is2720.schema import Document
from labsite.is2720.shear.sheet import HORIZONTAL, VERTICAL

SCHEDULED_AS = Names(
    "direct shear|shear ?box|box shear|dst|shbg|2720 (part|pt) (39|xxxix)",
    unless="small|60 ?(mm|x ?60\\w*)|100 ?(mm|x ?100\\w*)|2720 (part|pt) (13|xiii)|rock|isrm|joint"
    "|in situ|field|sec(tion)? 2|interface|vane|ring|simple|residual",
)

KGF_PER_UNIT = {label: 1 / size for label, size in UNITS_PER_KGF.items()}
FORCE_UNITS = tuple(
    Unit(label, names, KGF_PER_UNIT[label])
    for label, names in {"kgf": "kgf?", "N": "n|newtons?", "kN": "kn"}.items()
)
#: A load cell is stored as a ring with divisions of about 1 kgf, so that its digits are kept
#: and the rules of failure, which allow for two divisions of noise, still suit it.
CELL_DIVISION = {"kgf": Decimal(1), "N": Decimal(10), "kN": Decimal("0.01")}

_GAUGE = "( dial)?( gauge)?( readings?)?"
_MOVEMENT = "( displacement| disp| deformation| movement| travel)?"
_ACROSS, _UP = f"(horizontal|horiz|hor|shear|h){_MOVEMENT}", f"(vertical|vert|v){_MOVEMENT}"


def _dial(key: str, label: str, names: str) -> Field:
    return Field(
        key, label, names, (DIVISIONS, MILLIMETRES), usual=DIVISIONS, usual_if="dial|gauge|[ab12]$"
    )


SPECIMEN = Field("specimen", "Specimen no.", "(test|specimen|trial)( no| number)?")
NORMAL_LOAD = Field(
    "normal_load", "Normal load", "(applied )?(normal|vertical) (load|force)", FORCE_UNITS
)
DIALS = (
    _dial("horizontal_a", "Horizontal dial a", f"{_ACROSS}{_GAUGE}( a| 1)?|displacement"),
    _dial("horizontal_b", "Horizontal dial b", f"{_ACROSS}{_GAUGE} (b|2)"),
    _dial("vertical_a", "Vertical dial a", f"{_UP}{_GAUGE}( a| 1)?"),
    _dial("vertical_b", "Vertical dial b", f"{_UP}{_GAUGE} (b|2)"),
)
RING = Field(
    "proving_ring",
    "Proving ring",
    f"((proving |load )?ring|p r|load dial){_GAUGE}",
    (DIVISIONS,),
    usual=DIVISIONS,
)
FORCE = Field(
    "shear_force", "Shear force", "(shear|horizontal) (force|load)|load cell", FORCE_UNITS
)


def read(table: Table) -> Log:
    names, loads = table.column(SPECIMEN), table.column(NORMAL_LOAD)
    ring = table.column(RING) or table.column(FORCE)
    dials = {field.key: column for field in DIALS if (column := table.column(field))}
    if dials.keys().isdisjoint(HORIZONTAL):
        table.lacks(DIALS[0])
    if not ring:
        table.lacks(RING)
    table.problems.stop_if_any()
    assert ring
    header, division = _header(table, loads, ring, list(dials.values()))
    travel = [column for key, column in dials.items() if key in HORIZONTAL]
    runs = Runs(table, names, loads, "specimen")
    for row in table.rows():
        specimen, force = runs.of(row), table.number(row, ring)
        cells = {key: table.number(row, column) for key, column in dials.items()}
        if force is None and all(value is None for value in cells.values()):
            continue
        if force is None:
            table.require(row, ring)
        elif all(cells.get(key) is None for key in HORIZONTAL):
            table.require(row, travel[0])
        else:
            specimen.add(cells | {RING.key: force / division})
    specimens = runs.finished()
    if specimens[1:] and not loads:
        table.notes.append("The file gives no normal loads. Those on the sheet are kept.")
    rows = [
        each.load("normal_load") | {"readings": each.readings(_kept(each))} for each in specimens
    ]
    return log_of(header | {"specimens": rows}, specimens)


def _kept(specimen: Run) -> list[int]:
    return specimen.thinned(RING.key, [int(np.argmax(specimen.values(RING.key)))])


def _header(
    table: Table, loads: Column | None, ring: Column, dials: list[Column]
) -> tuple[Document, Decimal]:
    """The sheet's units, and how much of the ring's column makes one division."""
    header: Document = {"force_unit": table.unit(loads).label} if loads else {}
    units = {table.unit(column) for column in dials}
    if units == {MILLIMETRES}:
        header["dial_least_count_mm"] = MM_AS_LEAST_COUNT
    elif MILLIMETRES in units:
        table.problems.add("Some dials are in mm and some in divisions. Give all in one unit")
    if (unit := table.unit(ring)) is DIVISIONS:
        return header, Decimal(1)
    division = CELL_DIVISION[unit.label]
    in_force_unit = unit.factor / KGF_PER_UNIT[header.setdefault("force_unit", unit.label)]
    header["proving_ring_constant"] = plain(division * in_force_unit, 9)
    table.notes.append(f"Shear force is stored as a ring of {division} {unit.label} a division.")
    return header, division


_DIAL_CELLS = [cell for key in (*HORIZONTAL, *VERTICAL) for cell in (key, f"{key}_zero")]

READINGS = Readings(
    series="specimens",
    loads=Loads(
        "normal_load",
        "normal load",
        "force_unit",
        KGF_PER_UNIT,
        also_in_unit=("proving_ring_constant", "proving_ring_table", "frame_weight"),
    ),
    settings=(
        Setting("dial_least_count_mm", "The least count in mm", _DIAL_CELLS, is_least_count=True),
        Setting(
            "proving_ring_constant",
            "The proving ring constant",
            ("proving_ring", "proving_ring_zero"),
            is_measured=True,
            displaces=("proving_ring_table",),
        ),
    ),
    fields=(SPECIMEN, NORMAL_LOAD, *DIALS, RING, FORCE),
    read=read,
    template=(
        (
            *("Specimen no.", "Normal load (kgf)", "Horizontal dial a (div)"),
            *("Horizontal dial b (div)", "Proving ring (div)"),
            *("Vertical dial a (div)", "Vertical dial b (div)"),
        ),
        ("1", "400", "0", "0", "0", "1000", "1000"),
        ("1", "400", "100", "102", "38", "996", "997"),
        ("2", "850", "0", "0", "0", "1000", "1000"),
        ("2", "850", "100", "99", "64", "993", "994"),
    ),
    layout="One reading to a row: specimen number, normal load, one or two horizontal dials, the "
    "proving ring or the shear force, and the vertical dials if they were read.",
)
