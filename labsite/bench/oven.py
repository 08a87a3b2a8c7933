"""The cans that have a wet mass and wait for their dry one."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.db.models import OuterRef, Subquery
from django.utils import timezone

from labsite.history.models import Change
from labsite.worksheets.method.proforma import noun
from labsite.worksheets.models import Can, Row, State
from labsite.worksheets.models.rows import IN_THE_OVEN


def waiting_cans() -> list[dict[str, Any]]:
    """Longest in the oven first. A can went in when its wet mass was first typed."""
    weighed = Change.objects.filter(
        sheet_id=OuterRef("sheet_id"), row=OuterRef("uid"), after__has_key="can_wet_g"
    )
    cans = list(
        Can.objects.filter(
            IN_THE_OVEN, sheet__state=State.DRAFT, sheet__sample__location__project__archived=False
        )
        .annotate(since=Subquery(weighed.order_by("pk").values("at")[:1]))
        .select_related("sheet__sample__location__project")
        .defer("sheet__values", "sheet__checks")
        .order_by("since", "pk")
    )
    parents = _parents(cans)
    found = []
    for can in cans:
        rows: list[Row] = [parents[can.sheet_id, can.parent], can] if can.parent else [can]
        if not rows[0].discarded:
            found.append(
                {
                    "number": can.can_no,
                    "url": can.sheet.get_absolute_url(),
                    "path": [(row.series, row.uid) for row in rows],
                    "project": can.sheet.project.code,
                    "sample": str(can.sheet.sample),
                    "sheet": str(can.sheet),
                    "row": ", ".join(f"{noun(row.series)} {row.position + 1}" for row in rows),
                    "wet": can.cells["can_wet_g"],
                    "dry": can.cells.get("can_dry_g", ""),
                    "time": _time_since(can.since),
                }
            )
    return found


def _parents(cans: Sequence[Can]) -> dict[tuple[int, str], Row]:
    nested = [can for can in cans if can.parent]
    tables = {
        table for can in nested for series, table in can.sheet.method.tables.items() if series
    } - {Can}
    sheets, uids = {can.sheet_id for can in nested}, {can.parent for can in nested}
    return {
        (row.sheet_id, row.uid): row
        for table in tables
        for row in table._default_manager.filter(sheet__in=sheets, uid__in=uids)
    }


def _time_since(moment: datetime | None) -> str:
    if moment is None:
        return ""
    hours, minutes = divmod(int((timezone.now() - moment).total_seconds() // 60), 60)
    return f"{hours} h {minutes:02} min"
