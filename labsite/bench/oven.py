"""The cans that have a wet mass and wait for a sound dry one."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from django.db.models import OuterRef, Q, Subquery
from django.utils import timezone

from labsite.history.models import Change
from labsite.worksheets.method.proforma import noun
from labsite.worksheets.models import Can, Row, State, Worksheet
from labsite.worksheets.models.rows import IN_THE_OVEN
from labsite.worksheets.models.sheet import HAS_AN_ERROR

#: By a check's level. A dry mass that makes a can impossible may get another of its masses blamed.
_MASSES_IN_DOUBT = {"invalid": ("can_g", "can_wet_g", "can_dry_g"), "caution": ("can_dry_g",)}


def waiting_cans() -> list[dict[str, Any]]:
    """Longest in the oven first. A can went in when its wet mass was first typed."""
    weighed = Change.objects.filter(
        sheet_id=OuterRef("sheet_id"), row=OuterRef("uid"), after__has_key="can_wet_g"
    )
    slips = _slips()
    beside_a_slip = Q(sheet__in={pk for pk, _ in slips}, cells__has_key="can_wet_g", discarded="")
    cans = list(
        Can.objects.filter(IN_THE_OVEN | beside_a_slip)
        .filter(sheet__state=State.DRAFT, sheet__sample__location__project__archived=False)
        .annotate(since=Subquery(weighed.order_by("pk").values("at")[:1]))
        .select_related("sheet__sample__location__project")
        .defer("sheet__values", "sheet__checks")
        .order_by("since", "pk")
    )
    parents = _parents(cans)
    found = []
    for can in cans:
        rows: list[Row] = [parents[can.sheet_id, can.parent], can] if can.parent else [can]
        at = ".".join(f"{row.series}.{row.position}" for row in rows)
        slip = slips.get((can.sheet_id, at), "")
        if not rows[0].discarded and (slip or can.can_dry_g is None):
            found.append(
                {
                    "number": can.can_no,
                    "url": can.sheet.get_absolute_url(),
                    "path": [(row.series, row.uid) for row in rows],
                    "project": can.sheet.project.code,
                    "sample": str(can.sheet.sample),
                    "sheet": str(can.sheet),
                    "row": _place(rows[:-1] if can.can_no else rows),
                    "wet": can.cells["can_wet_g"],
                    "dry": can.cells.get("can_dry_g", ""),
                    "slip": slip,
                    "time": _time_since(can.since),
                }
            )
    return found


def _place(rows: Sequence[Row]) -> str:
    """Such as `trial 2`. A numbered can's own place is left out: it would read as its number."""
    return ", ".join(f"{noun(row.series)} {row.position + 1}" for row in rows)


def _slips() -> dict[tuple[int, str], str]:
    """By sheet and can, why its masses cannot be right or its dry mass is in doubt."""
    marked = HAS_AN_ERROR | Q(state=State.DRAFT, checks__contains=[{"level": "caution"}])
    found: dict[tuple[int, str], str] = {}
    for pk, checks in Worksheet.objects.filter(marked).values_list("pk", "checks"):
        for check in checks:
            can, _, key = check["at"].rpartition(".")
            if key in _MASSES_IN_DOUBT.get(check["level"], ()):
                found.setdefault((pk, can), check["message"])
    return found


def _parents(cans: Sequence[Can]) -> dict[tuple[int, str], Row]:
    nested = [can for can in cans if can.parent]
    tables = {
        table
        for can in nested
        for series, table in can.sheet.method.tables.items()
        if series and issubclass(table, Row)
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
