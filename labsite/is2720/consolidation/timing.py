"""From a stage's timed readings and picks to its constructions, and the checks on them."""

from bisect import bisect_left
from dataclasses import replace
from decimal import Decimal

from ..checks import Checks
from ..schema import RowJudgement
from .heights import Step
from .increment import Failure, Increment, construct
from .lines import Pair
from .log_time import LogTime, LogTimePicks
from .picks import choice_for, has_slip, report_failure
from .root_time import RootTime, RootTimePicks
from .sheet import Consolidation

READINGS_BEFORE_60_PCT = 3
LEAST_DIVISIONS = 40  # from d0 to d90; with fewer, a single one can move cv by over a quarter
WIDEST_GAP = 5  # ratio of successive times; the widest in 4.3.2 is 4
MISTYPED = Failure("one of them is mistyped")


def construct_stage(
    sheet: Consolidation, step: Step, points: tuple[Pair, ...], checks: Checks
) -> Increment | None:
    """None for a stage that was not timed, or whose dials cannot be put into mm yet."""
    root_choice = choice_for(step.stage, sheet.adjustments.root_time)
    log_choice = choice_for(step.stage, sheet.adjustments.log_time)
    if not points or not (step.dials.is_timed or root_choice or log_choice):
        return None
    increment = construct(
        points,
        RootTimePicks(*_times(root_choice, RootTimePicks._fields)),
        LogTimePicks(*_times(log_choice, LogTimePicks._fields)),
    )
    if has_slip(root_choice):
        increment = replace(increment, root_time=MISTYPED)
    if has_slip(log_choice):
        increment = replace(increment, log_time=MISTYPED)

    if sheet.is_under_way(step.stage) and not (root_choice or log_choice):
        return increment  # too soon to say what its readings lack

    at, root, log = step.stage.path, increment.root_time, increment.log_time
    if isinstance(root, Failure) and root == log and not (root_choice or log_choice):
        report_failure("t90 or t50", root.why, at, None, "6.1", checks)
    else:
        if isinstance(root, Failure):
            report_failure("t90", root.why, at, root_choice, "6.1.1", checks)
        if isinstance(log, Failure):
            report_failure("t50", log.why, at, log_choice, "6.1.2", checks)
    _check_schedule(increment, points[-1][0], at, checks)
    if isinstance(root, RootTime):
        _check_movement(root, sheet.dial_least_count_mm, at, checks)
    _check_gaps(increment, [minutes for minutes, _ in points if minutes], at, checks)
    return increment


def _times(chosen: RowJudgement | None, keys: tuple[str, ...]) -> list[float | None]:
    typed = (getattr(chosen, key, None) for key in keys)
    return [None if minutes is None else float(minutes) for minutes in typed]


def _check_schedule(increment: Increment, last_min: float, at: str, checks: Checks) -> None:
    early = increment.readings_before_60_pct
    if early is not None and early < READINGS_BEFORE_60_PCT:
        checks.consequence(
            "too-fast-to-read",
            at,
            f"The straight part needs {READINGS_BEFORE_60_PCT} readings before 60 % consolidation "
            f"and has {early}, so cv is uncertain. Read the next stage sooner and more often.",
            "4.3.2",
            of=at,
        )
    if increment.primary_incomplete:
        checks.consequence(
            "primary-incomplete",
            at,
            f"Primary consolidation was still going on at the last reading, {last_min:g} min. "
            "Leave the load on for longer.",
            "4.3.2",
            of=at,
        )


def _check_movement(
    root: RootTime, least_count_mm: Decimal | None, at: str, checks: Checks
) -> None:
    if least_count_mm is None or least_count_mm >= 1:  # readings in mm have no divisions
        return
    divisions = round(abs(root.d90_mm - root.d0_mm) / float(least_count_mm))
    if divisions < LEAST_DIVISIONS:
        checks.consequence(
            "too-small-to-read",
            at,
            f"The dial moved only {divisions} divisions from d0 to d90, so cv is "
            "uncertain. Give more weight to the stages that moved further.",
            "6.1.1",
            of=at,
        )


def _check_gaps(increment: Increment, times: list[float], at: str, checks: Checks) -> None:
    root, log = increment.root_time, increment.log_time
    read_off = {"t90": root.t90_min} if isinstance(root, RootTime) else {}
    read_off |= {"t50": log.t50_min, "d100": log.t100_min} if isinstance(log, LogTime) else {}
    for name, minutes in read_off.items():
        n = bisect_left(times, minutes)
        if 0 < n < len(times) and times[n] > WIDEST_GAP * times[n - 1]:
            checks.consequence(
                "gap-in-readings",
                at,
                f"Nothing was read between {times[n - 1]:g} and {times[n]:g} min, where {name} "
                "falls, so cv rests on a guessed curve. Keep to the standard's times.",
                "4.3.2",
                of=at,
            )
            return
