"""Each increment's plots against time, with the constructions of 6.1 ruled on them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import inf, log10, sqrt

from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.numbers import number_or_none
from labsite.is2720.rounding import significant
from labsite.is2720.schema import Document
from labsite.is2720.units import Unit, Units
from labsite.worksheets.method import Values, Worked

from .proforma import typed_unit

COMPRESSION = "Compression, mm"
PAST_T90 = 4  # the root-time plot ends at this many times t90, or twice as far along its axis
MOST_POINTS = 90  # more would run together


@dataclass(frozen=True)
class Increment:
    """A stage that was read against time."""

    number: int
    stage: Document
    values: Values
    readings: tuple[Point, ...]  # minutes and mm
    pressure_unit: Unit
    units: Units

    @property
    def title(self) -> str:
        pressure = number_or_none(self.stage.get("pressure", ""))
        unit = self.units.stress
        if pressure is not None and unit != self.pressure_unit:
            converted = unit.convert(pressure / self.pressure_unit.factor)
            pressure = Decimal(significant(converted, 3)).normalize()
        load = "" if pressure is None else f", {pressure:f} {unit.label}"
        duration = self.values["duration_min"]
        return f"Stage {self.number}{load}" + (f" for {_duration(duration)}" if duration else "")

    def figure(self, method: str) -> str:
        return f"{method.replace('_', '-')}-{self.number}"

    def findings(self, method: str, time: str) -> tuple[str, ...]:
        drawn, cv = self.values[method], self.values[f"cv_{method}_cm2_min"]
        if drawn is None:
            return ("No construction is possible,", f"so there is no {time} and no cv")
        unit = self.units.consolidation
        lines = [f"{time} = {significant(drawn[f'{time}_min'], 3)} min"]
        if cv is not None:
            lines.append(f"cv = {significant(unit.convert(cv), 3)} {unit.label}")
        return (*lines, *["Set by hand"] * drawn["set_by_hand"])

    @property
    def swells(self) -> bool:
        return self.readings[-1][1] < self.readings[0][1]


def increments(worked: Worked) -> Iterator[Increment]:
    for number, (stage, values) in enumerate(worked.rows("stages"), 1):
        readings = points(
            (_minutes(reading), own["compression_mm"])
            for reading, own in zip(stage.get("readings", ()), values["readings"], strict=True)
            if own["compression_mm"] is not None
        )
        if values["counts"] and len({minutes for minutes, _ in readings if minutes}) > 1:
            unit = typed_unit(worked.document)
            yield Increment(number, stage, values, readings, unit, worked.units)


def root_time_plot(increment: Increment) -> Plot:
    drawn = increment.values["root_time"]
    last_min = PAST_T90 * drawn["t90_min"] if drawn else inf

    def placed(pairs: Sequence[Sequence[float]]) -> tuple[Point, ...]:
        return tuple((sqrt(minutes), mm) for minutes, mm in pairs if minutes <= last_min)

    readings = _thinned([each for each in increment.readings if each[0] <= last_min], sqrt)
    traces = [
        Trace(placed(readings), "points", picks=_picks(readings)),
        Trace(placed(increment.values["curve"]), "curve"),
    ]
    notes, reach = [], []
    if drawn:
        down, up = "ns" if increment.swells else "sn"
        straight, flatter = placed(drawn["straight_line"]), placed(drawn["line_115"])
        start, crossing = straight[0], (sqrt(drawn["t90_min"]), drawn["d90_mm"])
        traces += [
            Trace(straight, "construction"),
            Trace(flatter, "construction", series=1),
            Trace(((0, crossing[1]), crossing), "guide", series=2),
            Trace((crossing,), "mark"),
        ]
        notes = [
            Note(start, "d0", f"{up}e"),
            Note((0, crossing[1]), "d90", f"{up}e"),
            Note(crossing, "t90", f"{up}e"),
            Note(flatter[1], "× 1.15", f"{down}e"),
        ]
        room = 0.04 * (flatter[1][1] - start[1])  # for the labels
        reach = [start[1] - room, flatter[1][1] + room]
    return Plot(
        increment.figure("root_time"),
        f"{increment.title}: root time",
        Axis("√t, with t in min", start=0),
        Axis(COMPRESSION, reverse=True, reach=tuple(reach)),
        tuple(traces),
        tuple(notes),
        row=increment.stage.get("id", str(increment.number)),
        legend="lower right" if increment.swells else "upper right",
        inset=increment.findings("root_time", "t90"),
    )


def log_time_plot(increment: Increment) -> Plot:
    drawn = increment.values["log_time"]
    readings = _thinned([each for each in increment.readings if each[0] > 0], log10)
    traces = [
        Trace(readings, "points", picks=_picks(readings)),
        Trace(points(increment.values["curve"]), "curve"),
    ]
    notes, reach = [], []
    if drawn:
        down, up = "ns" if increment.swells else "sn"
        first_min = min(minutes for minutes, _ in readings)
        early, later = points(drawn["early_pair"])
        half, whole = (drawn["t50_min"], drawn["d50_mm"]), (drawn["t100_min"], drawn["d100_mm"])
        zero = (later[0], drawn["d0_mm"])
        traces += [
            Trace(points(drawn["tangent"]), "construction"),
            Trace(points(drawn["final_line"]), "construction"),
            Trace((early, (later[0], early[1])), "construction", series=1),
            Trace((later, zero), "construction", series=1),
            *(Trace(((first_min, at[1]), at), "guide", series=2) for at in (zero, half, whole)),
            Trace((half,), "mark"),
        ]
        notes = [
            Note(early, "t", down),
            Note(later, "4t", f"{down}w"),
            Note(zero, "d0", "e"),
            Note((first_min, half[1]), "d50", f"{down}e"),
            Note((first_min, whole[1]), "d100", f"{up}e"),
            Note(half, "t50", f"{up}e"),
        ]
        reach = [zero[1], whole[1]]
    return Plot(
        increment.figure("log_time"),
        f"{increment.title}: log time",
        Axis("Time, t, min", log=True),
        Axis(COMPRESSION, reverse=True, reach=tuple(reach)),
        tuple(traces),
        tuple(notes),
        row=increment.stage.get("id", str(increment.number)),
        legend="lower right" if increment.swells else "upper right",
        inset=increment.findings("log_time", "t50"),
    )


def as_pick(value: float) -> str:
    """A time or a pressure as it is typed."""
    return f"{value:.12f}".rstrip("0").rstrip(".") if value < 1 else f"{value:.12g}"


def _picks(readings: Sequence[Point]) -> tuple[tuple[str, ...], ...]:
    """The reading at t = 0 is no part of the curve."""
    return tuple((as_pick(minutes),) if minutes else () for minutes, _ in readings)


def _minutes(reading: Document) -> float | None:
    minutes = number_or_none(reading.get("elapsed_min", ""))
    return None if minutes is None or minutes < 0 else float(minutes)


def _thinned(readings: Sequence[Point], axis: Callable[[float], float]) -> tuple[Point, ...]:
    """Of a dense log, one reading for each short stretch of the axis."""
    if len(readings) <= MOST_POINTS:
        return tuple(readings)
    along = [axis(minutes) for minutes, _ in readings]
    stretch = (max(along) - min(along)) / MOST_POINTS or 1
    return tuple({at // stretch: each for at, each in zip(along, readings, strict=True)}.values())


def _duration(minutes: float) -> str:
    return f"{minutes:.3g} min" if minutes < 120 else f"{round(minutes / 60, 1):g} h"
