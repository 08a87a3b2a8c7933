"""After an upgrade: which approved sheets would now give another result (ISO/IEC 17025, 7.10).

No report changes. Each is worked out again from the readings that it was issued with.
"""

import time
from collections.abc import Iterator
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from labsite.accounts.access import require_engineer
from labsite.accounts.models import User
from labsite.is2720 import CALCULATION_VERSION
from labsite.worksheets.method.faults import contained
from labsite.worksheets.models import State

from .models import Recheck, Report

Difference = tuple[str, str, str]  # what it is, as issued, and now
UNCOMPARED: Difference = ("Results", "as printed", "they cannot be worked out")
NONE = "no result"


def unchecked() -> QuerySet[Report]:
    done = Recheck.objects.filter(report=OuterRef("pk"), calculation_version=CALCULATION_VERSION)
    return (
        Report.objects.with_status()
        .filter(~Exists(done), is_superseded=False, sheet__state=State.APPROVED)  # type: ignore[misc]
        .filter(calculation_version__lt=CALCULATION_VERSION)
    )


def recheck(seconds: float) -> None:
    """The newest first, for about this long."""
    until = time.monotonic() + seconds
    waiting = unchecked().select_related("sheet__sample__location__project").order_by("-pk")
    while time.monotonic() < until and (reports := waiting.defer("pdf", "values")[:20]):
        found = [
            Recheck(report=e, calculation_version=CALCULATION_VERSION, differences=_differences(e))
            for e in reports
        ]
        Recheck.objects.bulk_create(found, ignore_conflicts=True)


def differing() -> QuerySet[Recheck]:
    """Those whose sheets have not been reopened or voided since."""
    later = Report.objects.filter(
        sheet=OuterRef("report__sheet"), revision__gt=OuterRef("report__revision")
    )
    return Recheck.objects.filter(
        ~Exists(later),
        calculation_version=CALCULATION_VERSION,
        differences__isnull=False,
        report__sheet__state=State.APPROVED,
    )


def let_stand(found: Recheck, why: str, *, by: User) -> None:
    require_engineer(by, "decide on a report")
    found.decision, found.decided_by, found.decided_at = why, by, timezone.now()
    found.save()


def compared(report: Report, reported: dict[str, Any]) -> list[Difference]:
    """The results of the report's box that differ, or failing them any other reported figure."""
    sheet = report.sheet
    others = list(_changed(report.reported, reported))
    now = {each.label: each for each in sheet.method.results(reported, sheet.project.units)}
    boxed = [
        (", ".join(filter(None, (old.label, old.unit))), old.text or NONE, new or NONE)
        for old in (report.results if others else ())
        if (new := now[old.label].text if old.label in now else None) != old.text
    ]
    return boxed or others


def _differences(report: Report) -> list[Difference] | None:
    with contained(report.sheet_id):
        return compared(report, report.sheet.method.calculate(report.document)["reported"]) or None
    return [UNCOMPARED]


def _changed(old: Any, new: Any, name: str = "") -> Iterator[Difference]:
    """A result that a later release added is no difference."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            yield from _changed(old[key], new.get(key), f"{name} {key.replace('_', ' ')}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, pair in enumerate(zip(old, new, strict=True), 1):
            yield from _changed(*pair, f"{name.removesuffix('s')} {number},")
    elif old != new:
        yield name.strip().capitalize(), str(old or NONE), str(new or NONE)
