"""Dial readings from a table: one long list, or times down and pressures across."""

import re
from decimal import Decimal
from functools import partial
from itertools import pairwise

import numpy as np

from labsite.exchange.imports.files.grids import Row
from labsite.exchange.imports.readings.elapsed import CLOCK, ELAPSED, Elapsed
from labsite.exchange.imports.readings.mapping import (
    DIVISIONS,
    MILLIMETRES,
    Loads,
    Log,
    Readings,
    Setting,
)
from labsite.exchange.imports.readings.pressures import KGF_CM2, PRESSURE_UNITS
from labsite.exchange.imports.readings.runs import (
    MOST_IN_A_RUN,
    MOST_PLACES,
    Run,
    Runs,
    log_of,
    plain,
)
from labsite.exchange.imports.schedule import Names
from labsite.exchange.imports.tables.columns import Column
from labsite.exchange.imports.tables.fields import Field, Unit, figure_in, words
from labsite.exchange.imports.tables.table import Table
from labsite.is2720.consolidation.time_curve import evenly_in_log_time
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA_PER_KGF_CM2

from .imported_dials import READING, TIME, Gauge, fit_to_sheet, interpret

SCHEDULED_AS = Names(
    "consolidation|consol|o?edometer|oedometric|oed|cong|2720 (part|pt) (15|xv)",
    unless="triaxial|undrained|drained|shear|shearbox|rowe|hydraulic|isotropic|crs|constant rate"
    "|permeability",
)

DIAL_UNITS = (DIVISIONS, MILLIMETRES)

_KIND = (  # the words that loggers put before a quantity, in any order
    "((total|cumulative|cum|net|applied|actual|measured|current|target|effective|eff|average|avg"
    "|mean|corrected|vertical|vert|axial|normal|consolidation|specimen|sample) )*"
)
_OF_SPECIMEN = "( (of|on) (the )?(specimen|sample|soil))?"
_MOVED = (
    "(settlement|compression|deformation|displacement|displ?|deflection|movement"
    "|change in (height|thickness)|height change|δ h)"
)
_STAGE = "(the |this |each )?(load(ing)? )?(stage|step|increment)"

STAGE = Field(
    "stage", "Stage", f"{_STAGE}( no| number| index| id)?|load(ing)? (no|number)", in_titles=True
)
PRESSURE = Field(
    "pressure",
    "Pressure",
    f"{_KIND}(pressure|stress|load(ing)?)( intensity| applied| increment)?{_OF_SPECIMEN}"
    "( p| σ v?)?|σ v?",
    PRESSURE_UNITS,
    in_titles=True,
    best="target",
    worst="eff|increment",
)
DIAL = Field(
    "dial",
    "Dial reading",
    f"(final )?{_KIND}({_MOVED} )?(dial( gauge| gage)?|gauge|lvdt|d g r?|d r)( readings?| rdgs?)?|readings?",
    DIAL_UNITS,
    usual=DIVISIONS,
)
SETTLEMENT = Field(
    "settlement",
    "Settlement",
    f"{_KIND}{_MOVED}{_OF_SPECIMEN}( transducer| readings?| δ h?)?",
    DIAL_UNITS,
    best="total|cum|corrected",
)
WITHIN_STAGE = Field(
    "within_stage",
    "Settlement within the stage",
    f"{_STAGE} {_MOVED}|{_KIND}{_MOVED} (in|within|during|per|for) {_STAGE}",
    DIAL_UNITS,
)
SINCE_START = Field(
    "since_start",
    "Settlement since the start",
    f"{_KIND}{_MOVED} (since|from) (the )?start of (the )?test|settlement since the start",
    DIAL_UNITS,
)
GAUGES = {  # the first that a table has is read
    DIAL: Gauge.DIAL,
    SINCE_START: Gauge.SINCE_START,
    SETTLEMENT: Gauge.SETTLEMENT,
    WITHIN_STAGE: Gauge.WITHIN_STAGE,
}
DIAL_UNDER = Field(
    "dial_under", "Dial readings under this pressure", "", PRESSURE_UNITS, across=True
)
MM_UNDER = Field(
    "mm_under", "Readings in mm under this pressure", r"\bmm\b(?! 2)", PRESSURE_UNITS, across=True
)

LATEST_START_MIN = 60
LONGEST_RAMP_MIN = 1
CLEARLY_CLOSER = 0.02


def read(table: Table) -> Log:
    clock = table.column(ELAPSED, needed=True)
    across = sorted(table.all_of(DIAL_UNDER) + table.all_of(MM_UNDER), key=lambda each: each.index)
    gauges = ((column, kind) for field, kind in GAUGES.items() if (column := table.column(field)))
    gauge, kind = next(gauges, (None, Gauge.DIAL))
    if not gauge and not across:
        table.lacks(DIAL)
    table.problems.stop_if_any()
    assert clock
    times = Elapsed(table, clock)
    if gauge:
        for column in across:
            table.leave_out(column)
        header, stages = _long(table, times, gauge)
    else:
        across = _without_workings(table, across)
        header, stages = _wide(table, times, across)
        if all(map(_is_settlement, across)):
            kind = Gauge.SETTLEMENT
    _count_from_each_loading(table, times, stages)
    resets, facts = interpret(table, stages, kind)
    if facts["way"]:
        header["dial_on_compression"] = facts["way"]
    rows = [
        stage.load("pressure")
        | ({"dial_reset": True} if n in resets else {})
        | {"readings": stage.readings(_kept(stage), ragged=TIME)}
        for n, stage in enumerate(stages)
    ]
    return log_of(header | {"stages": rows}, stages, **facts)


def _long(table: Table, times: Elapsed, gauge: Column) -> tuple[Document, list[Run]]:
    names, pressures = table.column(STAGE), table.column(PRESSURE)
    unit = table.unit(pressures) if pressures else None
    least_count = Decimal(1) if table.unit(gauge) is MILLIMETRES else table.least_count(gauge)
    runs, unread, first_unread = Runs(table, names, pressures, "stage"), 0, 0
    for row in table.rows():
        stage, dial = runs.of(row), table.number(row, gauge)
        if dial is None:
            unread, first_unread = unread + 1, first_unread or row[0]
        elif (minutes := times.minutes(row)) is not None:
            if minutes == 0 and not names and stage.count and stage.cells[TIME][-1]:
                stage = runs.begin_again()
            _add(table, times, row, stage, minutes, dial)
    if not names:
        _join_ramps(table, runs)
    stages = runs.finished()
    if unread:
        table.notes.append(
            f"Rows without a dial reading ({unread:,}, from row {first_unread:,}) are left out."
        )
    if stages[1:] and not pressures:
        if table.block < len(stages):
            table.lacks(PRESSURE)
        table.notes.append("The file gives no pressures. Those on the sheet are kept.")
    return _header(stages, [unit] * len(stages), least_count), stages


def _join_ramps(table: Table, runs: Runs) -> None:
    """While a frame brings its pressure up, each reading looks like a stage of its own."""
    for ramp, stage in pairwise([*runs.all]):
        if ramp.count and stage.count and ramp.tab == stage.tab:
            ends, goes_on = ramp.cells[TIME][-1], stage.cells[TIME][0]
            if ends < goes_on <= LONGEST_RAMP_MIN:
                stage.take_in(ramp)
                runs.all.remove(ramp)
                table.notes.append(
                    "Readings taken while the pressure was still changing belong to the stage "
                    "that follows them."
                )


def _is_settlement(column: Column) -> bool:
    return bool(re.search(rf"\b({_MOVED}|diff\w*)\b", words(column.heading)))


def _without_workings(table: Table, columns: list[Column]) -> list[Column]:
    """Beside a pressure's dial there may be a column for the compression worked out from it."""
    workings = [
        worked
        for pair in pairwise(columns)
        for dial, worked in (pair, pair[::-1])
        if figure_in(dial.heading) == figure_in(worked.heading)
        if _is_settlement(worked) and not _is_settlement(dial)
    ]
    for column in workings:
        table.leave_out(column)
    return [column for column in columns if column not in workings]


def _wide(table: Table, times: Elapsed, columns: list[Column]) -> tuple[Document, list[Run]]:
    runs = Runs(table, None, None, "stage")
    every = [(column, runs.begin(), table.unit(column)) for column in columns]
    for column, stage, _ in every:
        if (pressure := table.figure(column)) is not None:
            stage.loads.append(float(pressure))
    in_mm = [each for each in columns if each.meaning and each.meaning.field is MM_UNDER]
    if 0 < len(in_mm) < len(columns) or len({each.least_count_mm for each in columns} - {None}) > 1:
        table.problems.add("The stages' dials are in different units. Give all in one unit")
    least_count = Decimal(1) if in_mm else table.least_count(columns[0])
    for row in table.rows():
        dials = [(stage, table.number(row, column)) for column, stage, _ in every]
        taken = [(stage, dial) for stage, dial in dials if dial is not None]
        if taken and (minutes := times.minutes(row)) is not None:
            all(_add(table, times, row, stage, minutes, dial) for stage, dial in taken)
    stages = runs.finished()
    units = [unit for _, stage, unit in every if stage.count]
    header = _header(stages, [*units], least_count)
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


def _header(stages: list[Run], units: list[Unit | None], least_count: Decimal | None) -> Document:
    """The sheet's units. Pressures that are not all in kgf/cm² are turned into kPa."""
    header: Document = {"dial_least_count_mm": f"{least_count:f}"} if least_count else {}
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
    fields=(STAGE, PRESSURE, ELAPSED, *GAUGES, MM_UNDER, DIAL_UNDER),
    read=read,
    fit_to_sheet=fit_to_sheet,
    go_with_readings=("dial_reset",),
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
    "Or times down the first column, and a column for each pressure, headed like “0.4 kg/cm2”. "
    "Or a block of rows, or a workbook's tab, for each pressure.",
)
