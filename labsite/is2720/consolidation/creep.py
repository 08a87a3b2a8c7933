"""When creep makes the root-time cv unsure.

Creep during primary consolidation keeps the curve ahead of the 1.15 line for longer, so t90 comes
late and its cv low. Casagrande's final line takes the creep out, and t50 suffers less.
"""

from math import log10

from ..checks import Checks
from .sheet import Consolidation
from .stages import StageValues

HEAVY_CREEP = 0.1  # movement in a log cycle, as a share of the primary
LOWEST_AGREEING = 0.94  # cv by root time over cv by log time


def is_delayed_by_creep(row: StageValues) -> bool:
    root, log, drawn = row.cv_root_time_cm2_min, row.cv_log_time_cm2_min, row.log_time
    if not (root and log and drawn):
        return False
    # From the line as drawn: a slow stage has one, though too few readings for a secondary index.
    (from_min, from_mm), (to_min, to_mm) = drawn.final_line
    per_cycle_mm = (to_mm - from_mm) / log10(to_min / from_min)
    creeps = abs(per_cycle_mm) > HEAVY_CREEP * abs(drawn.d100_mm - drawn.d0_mm)
    return creeps and root / log < LOWEST_AGREEING


def check_creep(sheet: Consolidation, rows: list[StageValues], checks: Checks) -> None:
    delayed = [
        (number, stage)
        for number, (stage, row) in enumerate(zip(sheet.stages, rows, strict=True), 1)
        if row.cv_method == "root_time"
        and is_delayed_by_creep(row)
        and not sheet.is_under_way(stage)
    ]
    if delayed:
        numbers = ", ".join(str(number) for number, _ in delayed)
        checks.consequence(
            "creep-delays-t90",
            delayed[0][1].path,
            f"Creep delays t90 in stage{'s' * (len(delayed) > 1)} {numbers}, so cv by root time is "
            "likely to be too low. Trust the log-time value, and choose that method for cv.",
            "6.1",
            of=delayed[0][1].path,
        )
