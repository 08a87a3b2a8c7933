"""Dial readings from a table: one long list, or times down and pressures across."""

from decimal import Decimal
from functools import partial
from itertools import pairwise

import numpy as np

from labsite.exchange.imports.files.grids import Row
from labsite.exchange.imports.readings.elapsed import CLOCK, ELAPSED, Elapsed
from labsite.exchange.imports.readings.mapping import (
    DIVISIONS,
    MILLIMETRES,
    MM_AS_LEAST_COUNT,
    Loads,
    Log,
    Readings,
    Setting,
)
from labsite.exchange.imports.readings.runs import (
    MOST_IN_A_RUN,
    MOST_PLACES,
    Run,
    Runs,
    log_of,
    plain,
)
from labsite.exchange.imports.schedule import Names
from labsite.exchange.imports.tables.fields import Field, Unit
from labsite.exchange.imports.tables.header import Column
from labsite.exchange.imports.tables.table import Table
from labsite.is2720.consolidation.time_curve import evenly_in_log_time
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA_PER_KGF_CM2

SCHEDULED_AS = Names(
    "consolidation|consol|o?edometer|oedometric|oed|cong|2720 (part|pt) (15|xv)",
    unless="triaxial|undrained|drained|shear|shearbox|rowe|hydraulic|isotropic|crs|constant rate"
    "|permeability",
)

KGF_CM2 = Unit("kgf/cm²", "kgf? (per )?(cm2|cm 2|sq cm)|ksc", KPA_PER_KGF_CM2)
PRESSURE_UNITS = (
    KGF_CM2,
    Unit("kPa", "k pa|k n (per )?(m2|m 2|sq m)"),
    Unit("MPa", "mpa|(mn m|n mm) 2", Decimal(1000)),
)
DIAL_UNITS = (DIVISIONS, MILLIMETRES)

STAGE = Field("stage", "Stage", "(load(ing)? )?(stage|step|increment)( no| number)?")
PRESSURE = Field(
    "pressure",
    "Pressure",
    "(applied |vertical |normal |axial |effective |consolidation )*(pressure|stress|load)|σ v?",
    PRESSURE_UNITS,
)
DIAL = Field(
    "dial",
    "Dial reading",
    "(vertical )?(dial( gauge)?|gauge|lvdt)( readings?)?|readings?",
    DIAL_UNITS,
    usual=DIVISIONS,
)
SETTLEMENT = Field(
    "settlement",
    "Settlement",
    "(vertical |axial |total |cumulative )?(settlement|compression|deformation|displacement)",
    DIAL_UNITS,
)
DIAL_UNDER = Field(
    "dial_under", "Dial readings under this pressure", "", PRESSURE_UNITS, across=True
)
MM_UNDER = Field(
    "mm_under", "Readings in mm under this pressure", r"\bmm\b(?! 2)", PRESSURE_UNITS, across=True
)

TIME, READING = "elapsed_min", "dial"
LATEST_START_MIN = 60
CLEARLY_CLOSER = 0.02


def read(table: Table) -> Log:
    clock = table.column(ELAPSED, needed=True)
    gauge = table.column(DIAL) or table.column(SETTLEMENT)
    across = sorted(table.all_of(DIAL_UNDER) + table.all_of(MM_UNDER), key=lambda each: each.index)
    if not gauge and not across:
        table.lacks(DIAL)
    table.problems.stop_if_any()
    assert clock
    times = Elapsed(table, clock)
    header, stages = _long(table, times, gauge) if gauge else _wide(table, times, across)
    _count_from_each_loading(table, times, stages)
    zeroed = _is_zeroed_for_each(stages)
    if zeroed:
        table.notes.append(
            "Each stage starts from the same reading, so the dial is marked as reset."
        )
    is_settlement = gauge in table.all_of(SETTLEMENT)
    if way := _way_on_compression(stages) or ("rises" if is_settlement else ""):
        header["dial_on_compression"] = way
    rows = [
        stage.load("pressure")
        | ({"dial_reset": True} if zeroed and stage is not stages[0] else {})
        | {"readings": stage.readings(_kept(stage), ragged=TIME)}
        for stage in stages
    ]
    return log_of(header | {"stages": rows}, stages)


def _long(table: Table, times: Elapsed, gauge: Column) -> tuple[Document, list[Run]]:
    names, pressures = table.column(STAGE), table.column(PRESSURE)
    unit = table.unit(pressures) if pressures else None
    in_mm = table.unit(gauge) is MILLIMETRES
    runs, unread = Runs(table, names, pressures, "stage"), 0
    for row in table.rows():
        stage, dial = runs.of(row), table.number(row, gauge)
        if dial is None:
            unread += 1
        elif (minutes := times.minutes(row)) is not None:
            if minutes == 0 and not names and stage.count and stage.cells[TIME][-1]:
                loads, stage = stage.loads[-1:], runs.begin()  # the same pressure again
                stage.loads = loads
            _add(table, times, row, stage, minutes, dial)
    stages = runs.finished()
    if unread:
        table.notes.append(f"Rows without a dial reading ({unread:,}) are left out.")
    if stages[1:] and not pressures:
        table.lacks(PRESSURE)
    return _header(stages, [unit] * len(stages), in_mm=in_mm), stages


def _wide(table: Table, times: Elapsed, columns: list[Column]) -> tuple[Document, list[Run]]:
    runs = Runs(table, None, None, "stage")
    every = [(column, runs.begin(), table.unit(column)) for column in columns]
    for column, stage, _ in every:
        if (pressure := table.figure(column)) is not None:
            stage.loads.append(float(pressure))
    if table.all_of(DIAL_UNDER) and table.all_of(MM_UNDER):
        table.problems.add("Some stages are in mm and some in divisions. Give all in one unit")
    for row in table.rows():
        dials = [(stage, table.number(row, column)) for column, stage, _ in every]
        taken = [(stage, dial) for stage, dial in dials if dial is not None]
        if taken and (minutes := times.minutes(row)) is not None:
            all(_add(table, times, row, stage, minutes, dial) for stage, dial in taken)
    stages = runs.finished()
    units = [unit for _, stage, unit in every if stage.count]
    header = _header(stages, [*units], in_mm=bool(table.all_of(MM_UNDER)))
    if (chained := _in_order_of_dial(stages)) != stages:
        table.notes.append("The stages are put in the order in which the dial carries on.")
    return header, chained


def _in_order_of_dial(stages: list[Run]) -> list[Run]:
    """Each stage starts where the last one ended, which shows if the columns are out of order."""

    def jump(before: Run, after: Run) -> float:
        return abs(after.cells[READING][0] - before.cells[READING][-1])

    def jumps(order: list[Run]) -> float:
        return sum(jump(*pair) for pair in pairwise(order))

    def chain(first: Run) -> list[Run]:
        order, left = [first], [each for each in stages if each is not first]
        while left:
            order.append(min(left, key=partial(jump, order[-1])))
            left.remove(order[-1])
        return order

    if any(stage.cells[TIME][0] or stage.count < 2 for stage in stages):
        return stages
    best = min(map(chain, stages), key=jumps)
    return best if jumps(best) < CLEARLY_CLOSER * jumps(stages) else stages


def _add(table: Table, times: Elapsed, row: Row, stage: Run, minutes: float, dial: Decimal) -> bool:
    """Says whether the reading was in order."""
    before = stage.cells[TIME][-1] if stage.count else 0
    stage.add({TIME: minutes, READING: dial})
    if minutes < before:
        message = f"The time runs backwards, from {plain(before)} to {plain(minutes)} min"
        table.problems.add(message, row[0], str(times.column))
    return minutes >= before


def _header(stages: list[Run], units: list[Unit | None], *, in_mm: bool) -> Document:
    """The sheet's units. Pressures that are not all in kgf/cm² are turned into kPa."""
    header: Document = {"dial_least_count_mm": MM_AS_LEAST_COUNT} if in_mm else {}
    if all(unit is KGF_CM2 for unit in units):
        return {"pressure_unit": "kgf/cm2"} | header
    for stage, unit in zip(stages, units, strict=True):
        if unit is None:
            return header
        np.frombuffer(stage.loads)[:] *= float(unit.factor)
    return {"pressure_unit": "kPa"} | header


def _count_from_each_loading(table: Table, times: Elapsed, stages: list[Run]) -> None:
    """Some loggers let one clock run through the whole test."""
    clocks = [stage.values(TIME) for stage in stages]
    if times.unit is CLOCK and len(clocks[0]) > 2 and clocks[0][0] >= LATEST_START_MIN:
        table.problems.add(
            f"It starts at {plain(clocks[0][0])} min, so it looks like the time of day. "
            "Give the time since each pressure was applied",
            column=str(times.column),
        )
    table.problems.stop_if_any()
    runs_on = all(len(b) > 1 and b[0] >= a[-1] > 0 for a, b in pairwise(clocks))
    if clocks[1:] and runs_on:
        for clock in clocks[1:]:
            clock[:] = (clock - clock[0]).round(MOST_PLACES)
        table.notes.append(
            "The clock runs on through the test, so each stage is timed from its first reading."
        )


def _is_zeroed_for_each(stages: list[Run]) -> bool:
    starts = {(stage.cells[TIME][0], stage.cells[READING][0]) for stage in stages}
    minutes, dial = next(iter(starts))
    moved = any(stage.cells[READING][-1] != dial for stage in stages[:-1])
    return len(starts) == 1 and minutes == 0 and moved


def _way_on_compression(stages: list[Run]) -> str:
    """Soil is compressed by the greatest of a rising series of pressures, whatever else it does."""
    top = int(np.argmax([stage.loads[0] if stage.loads else 0 for stage in stages]))
    if top == 0:
        return ""
    dials = stages[top].cells[READING]
    moved = dials[-1] - (dials[0] if len(dials) > 1 else stages[top - 1].cells[READING][-1])
    return "" if moved == 0 else "rises" if moved > 0 else "falls"


def _kept(stage: Run) -> list[int]:
    """The very readings that the curve is drawn through, so that thinning leaves it as it was."""
    minutes, dials = stage.values(TIME), stage.values(READING)
    start = int(np.searchsorted(minutes, 0, side="right"))
    knots = [start + n for n in evenly_in_log_time(minutes[start:].tolist())][: MOST_IN_A_RUN - 3]
    return stage.thinned(READING, [*knots, int(np.abs(dials - dials[0]).argmax())])


_DIALS = ("dial", "initial_dial", "flooded_dial")

READINGS = Readings(
    series="stages",
    loads=Loads(
        "pressure",
        "pressure",
        "pressure_unit",
        {"kgf/cm2": KPA_PER_KGF_CM2, "kPa": Decimal(1)},
        also_in_unit=("seating_pressure", "adjustments"),
        preset=("seating_pressure",),
        goes_with=("apparatus_deflection_mm",),
    ),
    settings=(
        Setting("dial_least_count_mm", "The least count in mm", _DIALS, is_least_count=True),
        Setting("dial_on_compression", "The dial's way on compression", _DIALS),
    ),
    fields=(STAGE, PRESSURE, ELAPSED, DIAL, SETTLEMENT, MM_UNDER, DIAL_UNDER),
    read=read,
    template=(
        ("Stage", "Pressure (kgf/cm2)", "Elapsed time (min)", "Dial reading (div)"),
        ("1", "0.1", "0", "2000"),
        ("1", "0.1", "0.25", "1988"),
        ("1", "0.1", "1440", "1931"),
        ("2", "0.2", "0", "1931"),
        ("2", "0.2", "0.25", "1915"),
        ("2", "0.2", "1440", "1836"),
    ),
    layout="One reading to a row: stage, pressure, elapsed time, and dial reading or settlement. "
    "Or times down the first column, and a column for each pressure, headed like “0.4 kg/cm2”.",
)
