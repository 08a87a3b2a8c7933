"""Whether the times of the readings bear out the rate of shearing."""

import re
from statistics import median

from ..checks import Checks
from ..dates import date_or_none
from ..rounding import significant
from ..schema import numbered
from .review import RATE_MM_MIN
from .sheet import Shear, Specimen
from .stage import Point

_TIME = re.compile(r"(?<![\d:])([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?(?:\.\d+)? ?([ap]m)?", re.I)
MINUTES_A_DAY = 1440
LONGEST_GAP_MIN = 240  # between times with no date; a longer one is taken for a slip
LEEWAY = 0.25  # the ring takes up some of the drive's travel
LEEWAY_MIN = 1  # a clock is read to the minute


def check_rate(sheet: Shear, specimen: Specimen, points: list[Point], checks: Checks) -> None:
    rate = sheet.rate_mm_min or (None if sheet.is_small else RATE_MM_MIN)
    timed = _timed(points)
    if rate is None or len(timed) < 3:
        return
    # Medians over half the test at a time, so that a mistyped time or a pause decides nothing.
    spans = list(zip(timed, timed[len(timed) // 2 :], strict=False))
    minutes = median(end - start for (start, _), (end, _) in spans)
    moved = median(end - start for (_, start), (_, end) in spans)
    expected = moved / float(rate)
    if min(minutes, moved) > 0 and abs(minutes - expected) > LEEWAY * expected + LEEWAY_MIN:
        checks.caution(
            "procedure",
            specimen.path_to("readings"),
            f"By the times of its readings, {numbered('specimen', [specimen])} was sheared at about "
            f"{significant(moved / minutes, 2)} mm/min, not {rate}.",
            sheet.clause("4.1"),
        )


def _timed(points: list[Point]) -> list[tuple[float, float]]:
    """Minutes and mm. A time with no date is taken to follow the one before."""
    timed: list[tuple[float, float]] = []
    first_day, midnight = None, 0.0
    for point in points:
        found, moved = _TIME.search(point.row.at), point.values.displacement_mm
        if not found or moved is None:
            continue
        hours, minutes, seconds = (int(part or 0) for part in found.groups()[:3])
        if found[4]:
            hours = hours % 12 + 12 * (found[4].lower() == "pm")
        since_midnight = 60 * hours + minutes + seconds / 60
        if day := date_or_none(point.row.at):
            first_day = first_day or day
            midnight = MINUTES_A_DAY * (day - first_day).days
        elif timed:
            gap = (since_midnight - timed[-1][0]) % (MINUTES_A_DAY / 2)  # 01:05 may follow 12:55
            if gap > LONGEST_GAP_MIN:
                continue
            midnight = timed[-1][0] + gap - since_midnight
        timed.append((midnight + since_midnight, float(moved)))
    return timed
