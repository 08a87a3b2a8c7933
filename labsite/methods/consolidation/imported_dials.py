"""What a file leaves unsaid about its gauge: which way is compression, and where it was reset."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import pairwise
from math import sqrt
from typing import Any

import numpy as np

from labsite.exchange.imports.readings.mapping import Log
from labsite.exchange.imports.readings.runs import Run, plain
from labsite.exchange.imports.tables.table import Table
from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document

TIME, READING, WAY = "elapsed_min", "dial", "dial_on_compression"
SIGNS = {"rises": 1, "falls": -1}
SLIGHT = 0.1  # of a movement: less than this is scatter


class Gauge(Enum):
    DIAL = "dial"  # which may start anywhere
    SETTLEMENT = "settlement"  # from zero, for the test or for each stage
    WITHIN_STAGE = "within stage"
    SINCE_START = "since start"


@dataclass(frozen=True)
class Course:
    """A stage's readings, from the file or from the sheet."""

    minutes: Sequence[float]
    dials: Sequence[float]
    pressure: float | None

    @classmethod
    def of_run(cls, run: Run) -> "Course":
        return cls(run.cells[TIME], run.cells[READING], run.loads[-1] if run.loads else None)

    @classmethod
    def of_row(cls, row: Document) -> "Course":
        pairs = ((_number(each, TIME), _number(each, READING)) for each in row.get("readings", ()))
        taken = [(t, dial) for t, dial in pairs if t is not None and dial is not None]
        return cls([t for t, _ in taken], [dial for _, dial in taken], _number(row, "pressure"))

    @property
    def moved(self) -> float:
        return self.dials[-1] - self.dials[0]

    @property
    def start(self) -> float:
        """The reading at t = 0, carried back along the root of time if it was not taken."""
        first = sqrt(self.minutes[0])
        n = next((n for n, t in enumerate(self.minutes) if sqrt(t) >= 1.4 * first and n), None)
        if n is None or not first:
            return self.dials[0]
        slope = (self.dials[n] - self.dials[0]) / (sqrt(self.minutes[n]) - first)
        return self.dials[0] - slope * first

    @property
    def starts_near_zero(self) -> bool:
        return abs(self.start) <= abs(self.dials[-1]) / 2

    def is_unloading(self, before: "Course") -> bool:
        return None not in (self.pressure, before.pressure) and (
            (self.pressure or 0) < (before.pressure or 0)
        )

    def falls_back(self, before: "Course", sign: int) -> bool:
        """Whether it begins well behind the last stage's end, as soil under more load cannot."""
        behind = sign * (before.dials[-1] - self.dials[0])
        gone = abs(before.moved or before.dials[-1])
        return not self.is_unloading(before) and behind > SLIGHT * gone and sign * self.moved >= 0

    def is_reset(self, before: "Course", origin: float, sign: int) -> bool:
        """For a stage that was read at t = 0. `origin` is where the test began."""
        jump = abs(self.dials[0] - before.dials[-1])
        if jump <= abs(before.moved) / 2:
            return False
        if min(abs(self.dials[0]), abs(self.dials[0] - origin)) <= SLIGHT * jump:
            return True
        # One wrong reading on either side is a slip, which the sheet points out.
        ends, starts = before.dials[-2:], self.dials[:2]
        return len(starts) > 1 and all(sign * (a - b) > 0 for a in ends for b in starts)


def interpret(table: Table, stages: list[Run], gauge: Gauge) -> tuple[list[int], dict[str, Any]]:
    """The positions of the stages that begin with a reset, and the facts for `fit_to_sheet`.

    A stage that counts from zero, and has no reading at t = 0, is given one.
    """
    courses = [Course.of_run(stage) for stage in stages]
    way, is_sure = _way(courses, gauge)
    sign, first = SIGNS.get(way, 1), courses[0]
    if way == "falls" and gauge is not Gauge.DIAL:
        table.notes.append(
            "The settlement falls under load, as on a gauge that counts compression as negative, "
            "so a fall is read as compression."
            + ("" if is_sure else " If the soil swelled, change the dial's way on the sheet.")
        )
    untimed = [n for n, each in enumerate(courses) if each.minutes[0]]
    from_zero = _counts_from_zero(table, courses, gauge, sign)
    resets = [
        n
        for n, (before, course) in enumerate(pairwise(courses), 1)
        if gauge is not Gauge.SINCE_START
        if (from_zero if n in untimed else course.is_reset(before, first.dials[0], sign))
    ]
    if timed := [n for n in resets if n not in untimed]:
        table.notes.append(
            f"The readings start afresh in {_stages(timed)} of the file, and not where the stage "
            "before ended, so the dial is marked there as reset."
        )
    _point_out_the_unlikely(table, courses, resets, sign)
    facts = {"way": way, "way_is_sure": is_sure, "gauge": gauge.value, "zero_added": False}
    zeroed = untimed if from_zero else []
    is_from_rest = first.starts_near_zero or not first.moved
    if first.minutes[0] and not from_zero and gauge is not Gauge.DIAL and is_from_rest:
        zeroed, facts["zero_added"] = [0], True
        table.notes.append("The file has no reading at t = 0, so the settlement counts from 0.")
    for n in zeroed:
        stages[n].begin_with({TIME: 0, READING: 0})
    return resets, facts


def _way(courses: list[Course], gauge: Gauge) -> tuple[str, bool]:
    """Soil is compressed by the greatest of a rising series of pressures, whatever else it does.

    Without such a series the way is a guess: that the stage compressed, unless unloading follows.
    """
    top = int(np.argmax([each.pressure or 0 for each in courses]))
    course = courses[top]
    if course.moved:
        moved = course.moved
    elif gauge is not Gauge.DIAL:
        moved = course.dials[-1] or 1
    else:
        moved = course.dials[-1] - courses[top - 1].dials[-1] if top else 0
    return ("" if moved == 0 else "rises" if moved > 0 else "falls"), top > 0


def _counts_from_zero(table: Table, courses: list[Course], gauge: Gauge, sign: int) -> bool:
    """Whether the stages that have no reading at t = 0 each begin again from nothing."""
    if gauge in (Gauge.WITHIN_STAGE, Gauge.SINCE_START):
        return gauge is Gauge.WITHIN_STAGE
    if gauge is Gauge.DIAL and not courses[0].starts_near_zero:
        return False
    afresh, onwards = list[int](), list[int]()
    greatest = max(abs(each.dials[-1]) for each in courses)
    for n, (before, course) in enumerate(pairwise(courses), 1):
        end = before.dials[-1]
        if course.minutes[0] and abs(end) > SLIGHT**2 * greatest:
            nearer_zero = bool(course.moved) and abs(course.start) < abs(course.start - end)
            (afresh if nearer_zero or course.falls_back(before, sign) else onwards).append(n)
    if len(afresh) > len(onwards):
        n = afresh[0]
        table.notes.append(
            "Each stage is read as counting from zero, and is given a reading of 0 at t = 0. The "
            f"file has no such rows, but its stage {n + 1} begins at {plain(courses[n].dials[0])} "
            f"where stage {n} ended at {plain(courses[n - 1].dials[-1])}."
        )
        return True
    if afresh:
        table.problems.add(
            f"The readings seem to count from zero in {_stages(afresh)}, but to carry on in "
            f"{_stages(onwards)}. Add each stage's reading at t = 0, or say in the preview "
            "whether the settlement is within the stage or since the start"
        )
        table.problems.stop_if_any()
    if onwards and gauge is Gauge.SETTLEMENT:
        table.notes.append(
            "The settlement is read as counting from the start of the test, as each stage begins "
            "at or beyond the end of the last. If it is each stage's own, say so under “Read as”."
        )
    return False


def _point_out_the_unlikely(
    table: Table, courses: list[Course], resets: list[int], sign: int
) -> None:
    for n, (before, course) in enumerate(pairwise(courses), 1):
        if n not in resets and course.falls_back(before, sign):
            table.notes.append(
                f"Stage {n + 1} of the file begins at {plain(course.dials[0])}, behind the "
                f"{plain(before.dials[-1])} at which the last ended. It is read as it stands. If "
                "the dial was reset, mark that on the sheet, with its reading at t = 0."
            )
        elif course.is_unloading(before) and sign * course.moved > 0:
            table.notes.append(
                f"Stage {n + 1} of the file is read as compressing, though its pressure falls. "
                "If the file gives a rebound as positive, change its sign."
            )


def fit_to_sheet(sheet: Document, log: Log, start: int) -> list[str]:
    """Join the file's stages to those that the sheet has before and after them."""
    if not log.facts:  # an upload that has waited since before an upgrade
        return []
    rows, stages = sheet["stages"], log.document["stages"]
    earlier = [course for row in rows[:start] if (course := Course.of_row(row)).dials]
    seated = [dial for key in ("initial_dial", "flooded_dial") if (dial := _number(sheet, key))]
    if seated and not earlier:
        earlier = [Course([0], seated[-1:], None)]
    notes = _agree_on_way(sheet, log, earlier[-1] if earlier else None)
    sign = SIGNS.get(log.document.get(WAY) or sheet.get(WAY, "").lower(), -1)
    if earlier:
        notes += _join(log, earlier[-1], earlier[0].dials[0], sign, start + 1)
    end = start + len(stages)
    for row in rows[end : end + 1]:
        following, last = Course.of_row(row), Course.of_row(stages[-1])
        is_timed = following.dials and not following.minutes[0] and "dial_reset" not in row
        if is_timed and following.is_reset(last, last.dials[0], sign):
            row["dial_reset"] = True
            notes.append(f"Stage {end + 1} starts afresh, so its dial is marked as reset.")
    return notes


def _agree_on_way(sheet: Document, log: Log, before: Course | None) -> list[str]:
    """A guess gives way to what the sheet already knows."""
    theirs, ours = log.facts["way"], sheet.get(WAY, "").lower()
    course, is_dial = Course.of_row(log.document["stages"][0]), log.facts["gauge"] == "dial"
    if log.facts["way_is_sure"] or not theirs or theirs == (ours or "falls"):
        return []
    unloads = before and course.is_unloading(before)
    if not (unloads or (is_dial and ours) or (before and (is_dial or theirs == "falls"))):
        return []
    log.document.pop(WAY, None)
    return [
        f"On this sheet the dial {ours or 'falls'} on compression, so the file's first stage goes "
        "in as swelling." + ("" if unloads else " If it compressed, change that on the sheet.")
    ]


def _join(log: Log, before: Course, origin: float, sign: int, number: int) -> list[str]:
    stage, gauge = log.document["stages"][0], Gauge(log.facts["gauge"])
    end, readings = before.dials[-1], stage["readings"]
    if log.facts["zero_added"]:
        as_given = Course.of_row(stage | {"readings": readings[1:]})
        carries_on = abs(as_given.start - end) < abs(as_given.start)
        if gauge is Gauge.SINCE_START or (carries_on and not as_given.falls_back(before, sign)):
            del readings[0]
            log.counts[0] -= 1
            return [f"On this sheet it counts on from {plain(end)}, where the last stage ended."]
    course = Course.of_row(stage)
    if gauge is Gauge.SINCE_START:
        return []
    if course.minutes[0]:
        if gauge is Gauge.DIAL or not course.falls_back(before, sign):
            return []
        readings.insert(0, {TIME: "0", READING: "0"})
        log.counts[0] += 1
    elif not course.is_reset(before, origin, sign):
        return []
    stage["dial_reset"] = True
    return [
        f"Stage {number} starts from {plain(float(readings[0][READING]))}, but the reading before "
        f"it is {plain(end)}, so its dial is marked as reset."
    ]


def _number(row: Document, key: str) -> float | None:
    number = number_or_none(row.get(key, ""))
    return None if number is None else float(number)


def _stages(positions: list[int]) -> str:
    return f"stage{'s' * (len(positions) > 1)} {', '.join(str(n + 1) for n in positions)}"
