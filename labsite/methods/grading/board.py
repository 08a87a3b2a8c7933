"""The cylinders that are settling, and when each is to be read."""

from collections import defaultdict
from decimal import Decimal

from labsite.bench.boards import Board, Run, moment
from labsite.worksheets.models import State, Worksheet

from .models import Header, Reading

CYLINDERS = Board(
    "Cylinders",
    "Every hydrometer test that is settling, the most urgent first.",
    "Cylinder",
    "No cylinder is settling. One is listed here once its timer is started on its grain size sheet.",
)


def settling_cylinders() -> list[Run]:
    """Each draft whose cylinder was timed, until its last planned reading is taken."""
    drafts = Worksheet.objects.live().filter(state=State.DRAFT)
    timed = Header.objects.filter(sheet__in=drafts, cells__has_key="settling_from")
    headers = dict(timed.values_list("sheet", "cells"))
    unread: dict[int, list[Decimal]] = defaultdict(list)
    readings = Reading.objects.filter(sheet__in=headers, discarded="", elapsed_min__gt=0)
    for sheet_id, minutes, cells in readings.order_by("elapsed_min").values_list(
        "sheet", "elapsed_min", "cells"
    ):
        # A reading that was passed over can no longer be taken.
        unread[sheet_id] = [] if "reading" in cells else [*unread[sheet_id], minutes or Decimal(0)]
    return [
        Run(
            number=headers[sheet.pk].get("cylinder_no", ""),
            sample=f"{sheet.project.code} · {sheet.sample}",
            url=sheet.get_absolute_url(),
            stage=sheet.number,
            started_ms=started.timestamp() * 1000,
            times_min=list(map(float, unread[sheet.pk])),
        )
        for sheet in Worksheet.objects.for_lists().filter(pk__in=headers).order_by("pk")
        if unread[sheet.pk] and (started := moment(headers[sheet.pk]["settling_from"]))
    ]
