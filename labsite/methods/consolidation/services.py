"""Changes to the plan of a test that touch many cells at once."""

from decimal import Decimal
from itertools import count

from labsite.accounts.models import User
from labsite.is2720.numbers import number_or_none
from labsite.is2720.rounding import significant
from labsite.is2720.schema import Document
from labsite.is2720.units import KPA, KPA_PER_KGF_CM2
from labsite.web.refusals import RefusalError
from labsite.worksheets.editing.services import editing
from labsite.worksheets.models import Worksheet

from . import schedule
from .proforma import UNITS, typed_unit

PRESSURE_KEYS = ("seating_pressure", "pressure", "from_pressure", "to_pressure")
PRESSURE_PICKS = ("compression_index", "swelling_index", "preconsolidation")
CLOSE_ENOUGH = Decimal("0.00001")  # as a share: far finer than any weight


def convert_pressures(sheet: Worksheet, unit: str, *, by: User) -> None:
    """Put every pressure into another unit. While all are only planned, they stay round numbers."""
    if unit not in UNITS:
        raise RefusalError(f"Pressures are typed in {' or '.join(UNITS)}.")
    with editing(sheet, by=by) as document:
        if typed_unit(document) != UNITS[unit]:
            stages, picks = document.get("stages", []), document.get("adjustments", {})
            applied = any(map(_is_begun, stages))
            ratio = KPA_PER_KGF_CM2 if applied else Decimal(schedule.ROUND_KPA_PER_KGF_CM2)
            for row in (document, *stages, *(picks.get(name, {}) for name in PRESSURE_PICKS)):
                _scale(row, ratio if UNITS[unit] == KPA else 1 / ratio)
        document["pressure_unit"] = unit


def plan_times(sheet: Worksheet, number: int, sequence: str, *, by: User) -> None:
    """Give a stage other reading times, and likewise the later stages that were planned as it was."""
    if sequence not in schedule.SEQUENCES:
        raise RefusalError(f"The sequences of times are {', '.join(schedule.SEQUENCES)}.")
    with editing(sheet, by=by) as document:
        stages = document.get("stages", [])[number - 1 :] if number else []
        if not stages or not _is_only_planned(stages[0]):
            raise RefusalError(f"Stage {number} is begun or gone, so its times stay as they are.")
        planned = _times(stages[0])
        for stage in stages:
            if _is_only_planned(stage) and _times(stage) == planned:
                # A time that both plans have keeps its row, for a dial that is still on its way.
                readings = stage.get("readings", ())
                kept = {
                    "0" if _is_start(each) else each.get("elapsed_min"): each
                    for each in reversed(readings)
                }
                fresh = schedule.stage(schedule.SEQUENCES[sequence])["readings"]
                stage["readings"] = [kept.get(each["elapsed_min"], each) for each in fresh]


def _scale(row: Document, factor: Decimal) -> None:
    for key in PRESSURE_KEYS:
        if key not in row:
            continue
        pressure = number_or_none(row[key])
        if pressure is None:
            raise RefusalError(f"The pressure “{row[key]}” is not a number. Correct it first.")
        row[key] = _shortest(pressure * factor)


def _shortest(pressure: Decimal) -> str:
    """In the fewest figures that come close enough, so that converting back gives what was typed."""
    rounded = (Decimal(significant(pressure, figures)) for figures in count(1))
    found = next(each for each in rounded if abs(each - pressure) <= CLOSE_ENOUGH * abs(pressure))
    return f"{found.normalize():f}"


def _is_begun(stage: Document) -> bool:
    return any(reading.keys() & {"dial", "at"} for reading in stage.get("readings", ()))


def _is_start(reading: Document) -> bool:
    return number_or_none(reading.get("elapsed_min", "")) == 0


def _is_only_planned(stage: Document) -> bool:
    """Whether new times would lose nothing that was typed. The row at t = 0 is kept."""
    readings = stage.get("readings", [])
    later = readings[1:] if readings and _is_start(readings[0]) else readings
    return all(reading.keys() <= {"id", "elapsed_min"} for reading in later)


def _times(stage: Document) -> list[str]:
    return [each["elapsed_min"] for each in stage.get("readings", ()) if "elapsed_min" in each]
