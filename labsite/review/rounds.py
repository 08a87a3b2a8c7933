"""A sheet that is back for review: why it went, and what has been done to it since."""

from collections.abc import Sequence
from dataclasses import dataclass

from labsite.reports.models import Report
from labsite.reports.rechecks import UNCOMPARED, Difference, compared
from labsite.worksheets.method.faults import contained
from labsite.worksheets.models import Transition
from labsite.worksheets.presenting import history, standing
from labsite.worksheets.presenting.history import CellChange, Event

from .lifecycle import Action
from .summaries import Summary

_WORK = ("equipment", "enclosed", "adjusted")  # the events, besides readings, that change a report


@dataclass(frozen=True)
class Round:
    steps: list[Transition]  # a reopening, or one or more returns
    changes: list[CellChange]  # since the last of them
    events: list[Event]
    report: Report | None  # the one that a reopening is to amend
    differences: list[Difference]  # from that report


def rounds(summary: Summary, changes: Sequence[CellChange]) -> list[Round]:
    sheet, found = summary.sheet, []
    for action in (Action.REOPEN, Action.RETURN):
        if steps := [step for step in summary.sent_back if step.action == action]:
            left = steps[-1].at
            events = [
                e for e in history.besides_readings(sheet) if e.at > left and e.action in _WORK
            ]
            report = sheet.reports.listed().first() if action == Action.REOPEN else None
            differences = _differences(report, summary) if report else []
            found.append(Round(steps, standing.since(changes, left), events, report, differences))
    return found


def _differences(report: Report, summary: Summary) -> list[Difference]:
    then, now = (
        f"{each.verdict.capitalize()} ({each.name})" if each else "none"
        for each in (report.conformity, summary.conformity)
    )
    verdict = [("Verdict", then, now)] if then != now else []
    with contained(report.sheet_id):
        return [*compared(report, summary.sheet.reported), *verdict]
    return [UNCOMPARED]
