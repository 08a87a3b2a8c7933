"""The moulds that are soaking, for Home."""

from collections import defaultdict
from datetime import datetime

from django.utils import timezone

from labsite.is2720.cbr.soaking import soaking_ends
from labsite.web.tags import moment
from labsite.worksheets.method import Reminder
from labsite.worksheets.models import State, Worksheet

from .models import Reading, Specimen


def soaking() -> list[Reminder]:
    """A line for the moulds of one sheet that are due in the same hour, the soonest first."""
    drafts = Worksheet.objects.for_lists().live().filter(state=State.DRAFT, method_key="cbr")
    tested = Reading.objects.filter(sheet__in=drafts, proving_ring__isnull=False).values("parent")
    moulds = Specimen.objects.filter(
        sheet__in=drafts, cells__has_key="soaked_from", swell_end=None, discarded=""
    ).exclude(uid__in=tested)
    batches: dict[tuple[datetime, int], list[tuple[datetime, str]]] = defaultdict(list)
    for mould in moulds.order_by("position"):
        if ends := soaking_ends(mould.cells["soaked_from"]):
            name = mould.cells.get("mould_no", str(mould.position + 1))
            batches[ends.replace(minute=0), mould.sheet_id].append((ends, name))
    sheets = drafts.in_bulk({pk for _, pk in batches})
    return [_reminder(sheets[pk], batches[hour, pk]) for hour, pk in sorted(batches)]


def _reminder(sheet: Worksheet, moulds: list[tuple[datetime, str]]) -> Reminder:
    ends = timezone.make_aware(min(moulds)[0])
    is_due = ends <= timezone.now()
    names = ", ".join(name for _, name in moulds)
    return Reminder(
        f"{sheet.sample}, {'moulds' if moulds[1:] else 'mould'} {names}",
        sheet.get_absolute_url(),
        f"{'Due out since' if is_due else 'Due out'} {moment(ends)}",
        is_due=is_due,
    )
