"""Tests that load specimens through a proving ring or a load cell, and follow them with dials."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

import numpy as np

from labsite.is2720.proving_ring import UNITS_PER_KGF
from labsite.is2720.schema import Document

from ..tables.columns import Column
from ..tables.fields import Field, Unit
from ..tables.table import Table
from .mapping import DIVISIONS, MILLIMETRES, MM_AS_LEAST_COUNT, Loads, Setting
from .runs import Run, Runs, plain

KGF_PER_UNIT = {label: 1 / size for label, size in UNITS_PER_KGF.items()}
FORCE_UNITS = tuple(
    Unit(label, names, KGF_PER_UNIT[label])
    for label, names in {"kgf": "kgf?", "N": "n|newtons?", "kN": "kn"}.items()
)
#: A load cell is stored as a ring with divisions of about 1 kgf, so that its digits are kept
#: and the rules of failure, which allow for two divisions of noise, still suit it.
CELL_DIVISION = {"kgf": Decimal(1), "N": Decimal(10), "kN": Decimal("0.01")}

GAUGE = "( dial)?( gauge| gage)?( readings?| rdgs?)?"
SPECIMEN = Field(
    "specimen", "Specimen no.", "(test|specimen|trial|mould)( no| number| id)?", in_titles=True
)
RING = Field(
    "proving_ring",
    "Proving ring",
    f"((proving |load )?ring|p r|(shear )?(load|stress|force) (dial|gauge)){GAUGE}",
    (DIVISIONS,),
    usual=DIVISIONS,
)
RING_CONSTANT = Setting(
    "proving_ring_constant",
    "The proving ring constant",
    ("proving_ring", "proving_ring_zero"),
    is_measured=True,
    displaces=("proving_ring_table",),
)
#: For specimens that stand under no load of their own. Only the unit of force has to be agreed.
NO_LOADS = Loads(
    "", "", "force_unit", KGF_PER_UNIT, also_in_unit=("proving_ring_constant", "proving_ring_table")
)


def dial(key: str, label: str, names: str) -> Field:
    """A column in divisions or in mm, whose key is that of the reading's cell."""
    return Field(
        key,
        label,
        names,
        (DIVISIONS, MILLIMETRES),
        usual=DIVISIONS,
        usual_if="dial|gauge|[ab12]$",
        best="dial|gauge",
    )


def read_specimens(
    table: Table,
    *,
    force: Field,
    travel: Sequence[Field],
    others: Sequence[Field] = (),
    loads: Column | None = None,
    force_unit: str = "",
) -> tuple[Document, list[Run]]:
    """The header's cells, and the specimens' readings, one to a row.

    Each needs the ring or the `force`, and one of the `travel` dials. `loads` is the column, if
    any, that stays the same through a specimen. A dial whose only unit is mm has no least count.
    """
    names, ring = table.column(SPECIMEN), table.column(RING) or table.column(force)
    dials = {each.key: column for each in (*travel, *others) if (column := table.column(each))}
    moving = [each.key for each in travel if each.key in dials]
    if not moving:
        table.lacks(travel[0])
    if not ring:
        table.lacks(RING)
    table.problems.stop_if_any()
    assert ring
    header, division = _ring_constant(table, ring, force_unit)
    least_count, scales = _least_count(table, dials, moving[0])
    header |= least_count
    runs = Runs(table, names, loads, "specimen")
    for row in table.rows():
        specimen, load = runs.of(row), table.number(row, ring)
        cells = {key: table.number(row, column) for key, column in dials.items()}
        if load is None and all(value is None for value in cells.values()):
            continue
        if load is None:
            table.require(row, ring)
        elif all(cells[key] is None for key in moving):
            table.require(row, dials[moving[0]])
        else:
            if not names and _starts_again(specimen, moving[0], cells[moving[0]], load / division):
                specimen = runs.begin_again()
                table.notes.append(f"Row {row[0]:,} is back at the start, so it begins a specimen.")
            specimen.add(cells | {RING.key: load / division})
    specimens = runs.finished()
    for specimen in specimens:
        for key, scale in scales.items():
            specimen.values(key)[:] *= float(scale)
    _make_positive(table, ring, specimens)
    return header, specimens


def _starts_again(specimen: Run, key: str, travel: Decimal | None, load: Decimal) -> bool:
    """Whether both the travel and the load are back where they began. A reset dial keeps its load."""
    if specimen.count < 3 or travel is None:
        return False
    moved, loads = specimen.cells[key], specimen.cells[RING.key]
    is_back = abs(float(travel) - moved[0]) < abs(moved[-1] - moved[0]) / 10
    return is_back and abs(float(load) - loads[0]) < abs(loads[-1] - loads[0]) / 4


def _make_positive(table: Table, ring: Column, specimens: list[Run]) -> None:
    """Some load cells count compression as negative."""
    loads = [specimen.values(RING.key) for specimen in specimens]
    if all(-each.min() > 10 * max(each.max(), 0) for each in loads):
        table.notes.append(f"Column {ring} is negative, and is read as positive.")
        for each in loads:
            each *= -1


def readings_with_peak(specimen: Run) -> list[Document]:
    peak = int(np.argmax(specimen.values(RING.key)))
    return specimen.readings(specimen.thinned(RING.key, [peak]))


def _least_count(
    table: Table, dials: Mapping[str, Column], chief: str
) -> tuple[Document, dict[str, Decimal]]:
    """The sheet has one least count. Dials that differ are each scaled to mm."""
    sizes = {
        key: Decimal(MM_AS_LEAST_COUNT)
        if table.unit(column) is MILLIMETRES
        else table.least_count(column)
        for key, column in dials.items()
        if column.meaning and DIVISIONS in column.meaning.field.units
    }
    known = {key: size for key, size in sizes.items() if size}
    if not known:
        return {}, {}
    if len(known) < len(sizes):
        if len({*known.values()}) > 1 or 1 in known.values() or chief not in known:
            table.problems.add(
                "Some dials are in mm and some in divisions of no stated size. Give all in one "
                "unit, or give each least count in its heading, as in “Dial (0.01 mm)”"
            )
        table.notes.append("The other dials are taken to have the same least count.")
    if len({*known.values()}) > 1:
        table.notes.append("The dials' least counts differ, so all are turned into mm.")
        return {"dial_least_count_mm": MM_AS_LEAST_COUNT}, known
    return {"dial_least_count_mm": f"{min(known.values()):f}"}, {}


def _ring_constant(table: Table, ring: Column, force_unit: str) -> tuple[Document, Decimal]:
    """The header's cells for force, and how much of the ring's column makes one division."""
    if (unit := table.unit(ring)) is DIVISIONS:
        return {"force_unit": force_unit} if force_unit else {}, Decimal(1)
    division, force_unit = CELL_DIVISION[unit.label], force_unit or unit.label
    constant = plain(division * unit.factor / KGF_PER_UNIT[force_unit], 9)
    table.notes.append(f"The force is stored as a ring of {division} {unit.label} a division.")
    return {"force_unit": force_unit, "proving_ring_constant": constant}, division
