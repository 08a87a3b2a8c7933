"""When no report may be issued: after a restore, and while the clock cannot be believed.

An admin lifts a hold by confirming the last numbers and the date.
"""

from datetime import UTC, datetime, timedelta

from django.utils import timezone

from labsite.accounts.models import User
from labsite.web.refusals import ConflictError
from labsite.web.tags import moment

from .models import Checkpoint, Report

FIRST_RELEASE_YEAR = datetime(2026, 1, 1, tzinfo=UTC)
DRIFT = timedelta(hours=1)  # between the clocks of a lab's servers
LONGEST_PAUSE = timedelta(days=366)
WHERE = "under The lab's profile › The last report numbers"


def require_no_hold() -> None:
    if cause := hold():
        raise ConflictError(f"No report can be issued yet. {cause}")


def hold() -> str:
    """Why no report can be issued, if that is so."""
    checkpoint, now = Checkpoint.objects.last(), timezone.now()
    if checkpoint and not checkpoint.confirmed_by_id:
        return (
            "The lab was restored from a backup, which lacks any later reports. "
            f"An admin must confirm the last numbers {WHERE}."
        )
    clock = f"The server's clock says {moment(now)}"
    if now < FIRST_RELEASE_YEAR:
        return f"{clock}. Have it set right."
    # An admin's word replaces the dates before it, which a wrong clock may have written.
    since = Report.objects.filter(pk__gt=checkpoint.last_report_id if checkpoint else 0)
    issued = since.values_list("issued_at", flat=True).order_by("pk").last()
    known = issued or (checkpoint.at if checkpoint else now)
    if known - DRIFT <= now <= known + LONGEST_PAUSE:
        return ""
    event = "last report was issued" if issued else "date was last confirmed"
    return (
        f"{clock}, but the {event} on {moment(known)}. "
        f"Have the clock set right. If it is right, an admin must confirm that {WHERE}."
    )


def hold_after_restore() -> None:
    Checkpoint.objects.create()


def confirm(*, by: User) -> None:
    last = Report.objects.values_list("pk", flat=True).order_by("pk").last()
    Checkpoint.objects.create(at=timezone.now(), confirmed_by=by, last_report_id=last or 0)
