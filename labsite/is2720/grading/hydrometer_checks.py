"""Finding the slips in a hydrometer's constants and readings."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import pairwise
from math import log10

from .. import slips
from ..checks import Checks
from ..rounding import round_to
from ..schema import Cell, Node, specs
from .hydrometer import HydrometerValues, divisions, marks_of, net_reading, stem_of
from .sheet import Grading, Reading
from .sizes import USUAL_SIEVES_MM, size_name

RISE_PCT = 2  # points by which a finer size may seem to pass more than a coarser one
#: The least and the most that is usual, and the unit.
USUAL = {
    "hydrometer_soil_g": ("15", "200", " g"),
    "water_content_pct": ("0", "20", " %"),
    "specific_gravity": ("2.1", "3.0", ""),
    "pretreatment_loss_pct": ("0", "25", " %"),
    "dispersant_correction": ("0", "10", ""),
    "meniscus_correction": ("0", "1.5", ""),
    "bulb_height_cm": ("10", "20", " cm"),
    "bulb_volume_ml": ("45", "120", " ml"),
    "cylinder_area_cm2": ("24", "45", " cm²"),
    "temperature_c": ("10", "45", " °C"),
    "temperature_correction": ("-4", "8", ""),
}
CM_PER_DIVISION = (Decimal("0.12"), Decimal("0.6"))
OFF_THE_STEM_CM = Decimal("0.3")
SCALE_DIVISIONS = (-6, 62)
BLANK_DIVISIONS = (-6, 10)
WARMING_C = 4  # between one reading and the next; twice as much across a wait of an hour or more
BLANK_PER_C = Decimal("-0.5")  # divisions at the most; warm water is lighter
PLUNGE = 3  # times as steep against log time as the steps beside it
PLUNGE_DIVISIONS = 5
MOST_READINGS_SEARCHED = 30

Fault = tuple[Node, str]  # the row where it shows, and a clause that says what is wrong


def check_hydrometer(sheet: Grading, values: HydrometerValues, checks: Checks) -> None:
    for node in (sheet, *sheet.taken):
        _check_usual(node, checks)
    for row in sheet.taken:
        _check_halves(row, checks)
    size = sheet.hydrometer_passing_mm
    if size and size not in USUAL_SIEVES_MM:
        slip = slips.find(
            sheet,
            lambda tried: tried.hydrometer_passing_mm in USUAL_SIEVES_MM,
            slips.readings(sheet, "hydrometer_passing_mm"),
        )
        finding = f"the soil had passed {size_name(size)}, which is no usual sieve"
        slips.mark(checks, "unusual-sieve", finding, slip, "hydrometer_passing_mm")

    def search(code: str, find: Callable[[Grading], Fault | None], *keys: str) -> None:
        """Raise the first such fault, at the cell whose correction would leave none."""
        if fault := find(sheet):
            row, finding = fault
            rows = sheet.marks if row in sheet.marks else sheet.taken
            suspects = [each for own in rows for each in slips.readings(own, *keys)]
            few = len(rows) <= MOST_READINGS_SEARCHED
            slip = slips.find(sheet, lambda tried: not find(tried), suspects) if few else None
            slips.mark(checks, code, finding, slip, row.path_to(keys[0]))

    search("unusual-calibration", _crooked_stem, "above_bulb_cm", "reading")
    search("times-out-of-order", _time_runs_back, "elapsed_min")
    if not any(check.at.endswith(".temperature_c") for check in checks):
        search("temperature-jumps", _temperature_jumps, "temperature_c")
    search("blank-jumps", _blank_jumps, "blank")
    rises = any(b - a > RISE_PCT for a, b in pairwise(_passing_in_turn(sheet, values)))
    search("curve-rises" if rises else "reading-stands-out", _reading_stands_out, "reading")


def _passing_in_turn(sheet: Grading, values: HydrometerValues) -> list[Decimal]:
    timed = zip((row.elapsed_min for row in sheet.readings), values.readings, strict=True)
    known = [(time, own.passing_pct) for time, own in timed if time and own.passing_pct is not None]
    return [passing for _, passing in sorted(known)]


def _check_usual(node: Node, checks: Checks) -> None:
    for key, (least, most, unit) in USUAL.items():

        def is_usual(tried: Node, key: str = key, ends: Sequence[str] = (least, most)) -> bool:
            value = getattr(tried, key, None)
            return value is None or Decimal(ends[0]) <= value <= Decimal(ends[1])

        if not is_usual(node) and isinstance(cell := specs(type(node))[key], Cell):
            slip = slips.find(node, is_usual, slips.readings(node, key))
            finding = f"{cell.name} is outside the usual {least} to {most}{unit}"
            slips.mark(checks, "unusual-value", finding, slip, node.path_to(key))


def _check_halves(row: Reading, checks: Checks) -> None:
    """Half a division is too little to stand out, but it moves the finest sizes."""
    for key in ("reading", "blank"):
        if getattr(row, key) is not None and (typed := row.typed[key]).endswith("."):
            at = row.path_to(key)
            slip = slips.Slip(at, f"“{typed}”", {at: f"{typed}5"})
            slips.mark(checks, "unfinished-number", "nothing follows the point", slip, at)


def _crooked_stem(sheet: Grading) -> Fault | None:
    if (stem := stem_of(sheet)) is None:
        return None
    marks, first = marks_of(sheet), sheet.marks[0]
    least, most = CM_PER_DIVISION
    if any(not SCALE_DIVISIONS[0] <= reading <= SCALE_DIVISIONS[1] for reading, _ in marks):
        return first, "a mark is beyond the ends of the scale that is chosen"
    if (off := max(abs(cm - stem.height_cm(at)) for at, cm in marks)) > OFF_THE_STEM_CM:
        return first, f"a mark is {round_to(off, '0.1')} cm off the line through them all"
    if not least <= -stem.cm_per_division <= most:
        return first, (
            f"each division is {round_to(-stem.cm_per_division, '0.01')} cm nearer the bulb, "
            f"where {least} to {most} cm is usual"
        )
    return None


def _time_runs_back(sheet: Grading) -> Fault | None:
    timed = [(row, row.elapsed_min) for row in sheet.taken if row.elapsed_min]
    for (_, before), (row, time) in pairwise(timed):
        if time <= before:
            return row, f"the reading at {time} min follows that at {before} min"
    return None


def _in_turn(sheet: Grading, key: str) -> list[tuple[Reading, Decimal, Decimal]]:
    """Each reading that has this cell, with its time and the cell's value, earliest first."""
    found = [(row, row.elapsed_min, getattr(row, key)) for row in sheet.taken]
    known = [(row, time, value) for row, time, value in found if time and value is not None]
    return sorted(known, key=lambda each: each[1])


def _temperature_jumps(sheet: Grading) -> Fault | None:
    for (_, earlier, before), (row, time, now) in pairwise(_in_turn(sheet, "temperature_c")):
        if abs(now - before) > WARMING_C * (2 if time - earlier >= 60 else 1):
            return row, f"the temperature changes by {abs(now - before)} °C between two readings"
    return None


def _blank_jumps(sheet: Grading) -> Fault | None:
    """Only the temperature moves a blank, give or take the half or whole division it is read to."""
    blanks = [(row, divisions(sheet, blank)) for row, _, blank in _in_turn(sheet, "blank")]
    for row, blank in blanks:
        if not BLANK_DIVISIONS[0] <= blank <= BLANK_DIVISIONS[1]:
            return row, "the blank is far from what a dispersant solution reads"
    for (above, before), (row, now) in pairwise(blanks):
        if row.temperature_c is None or above.temperature_c is None:
            continue
        drift = BLANK_PER_C * (row.temperature_c - above.temperature_c)
        step = Decimal("0.5") if now % 1 or before % 1 else Decimal(1)
        if not min(drift - step, -step) <= now - before <= max(drift + step, step):
            return row, (
                f"the blank changes by {round_to(abs(now - before), '0.1')} divisions between two "
                "readings, which the temperature does not explain"
            )
    return None


def _reading_stands_out(sheet: Grading) -> Fault | None:
    """A suspension only thins, and smoothly unless it flocculates."""
    steps = [
        (row, time, divisions(sheet, value)) for row, time, value in _in_turn(sheet, "reading")
    ]
    for row, time, value in steps:
        if not SCALE_DIVISIONS[0] <= value <= SCALE_DIVISIONS[1]:
            return row, f"the reading at {time} min is off the hydrometer's scale"
    falls = []
    for (above, earlier, before), (row, time, value) in pairwise(steps):
        fall, was, net = before - value, net_reading(sheet, above), net_reading(sheet, row)
        if fall < 0 and was is not None and net is not None:
            fall = max(fall, was - net)  # a cold night raises the blank as well
        falls.append((row, fall, float(fall) / max(log10(time / earlier), 0.1)))
    for row, fall, _ in falls:
        if fall < Decimal("-0.5"):
            return row, (
                f"the suspension is {round_to(-fall, '0.1')} divisions denser at "
                f"{row.elapsed_min} min than it was before"
            )
    for n, (row, fall, slope) in enumerate(falls):
        beside = [each for _, _, each in (*falls[max(n - 1, 0) : n], *falls[n + 1 : n + 2])]
        if fall > PLUNGE_DIVISIONS and beside and slope > PLUNGE * max(beside):
            return row, (
                f"the suspension thins by {round_to(fall, '0.1')} divisions at {row.elapsed_min} "
                "min, far faster than it does otherwise, as if it had flocculated"
            )
    return None
