"""What a reviewer is shown of a sheet."""

from dataclasses import replace
from typing import Any

from labsite.accounts.models import User
from labsite.reports.certificate import Particulars, remarks
from labsite.worksheets.documents.storage import worked
from labsite.worksheets.method import Worked
from labsite.worksheets.method.faults import contained
from labsite.worksheets.models import Worksheet
from labsite.worksheets.presenting import history, standing
from labsite.worksheets.presenting.tables import tabulate
from labsite.worksheets.views.live import figure_url

from .rounds import rounds
from .summaries import Summary, summaries


def dossier(sheet: Worksheet, reviewer: User) -> dict[str, Any]:
    snapshot = worked(sheet)
    (summary,) = summaries({sheet: snapshot.document}, reviewer)
    return in_full(summary, snapshot)


def in_full(summary: Summary, snapshot: Worked) -> dict[str, Any]:
    sheet = summary.sheet
    about = Particulars.of(sheet)
    changes = list(history.cell_changes(sheet, snapshot.document))
    earlier = rounds(summary, changes)
    shown = {change for each in earlier for change in each.changes}
    corrections = standing.corrections(changes)
    return {
        "sheet": sheet,
        "summary": summary,
        "heading": sheet.method.heading(snapshot.document),
        "rounds": earlier,
        "corrections": [change for change in corrections if change not in shown],
        "folded": standing.overtaken(changes, [*corrections, *shown]),
        "equipment": about.equipment,
        "enclosures": {"kept": sheet.enclosures.kept()},
        **_workings(sheet, replace(snapshot, has_file=bool(about.attachments)), about),
    }


def _workings(sheet: Worksheet, snapshot: Worked, about: Particulars) -> dict[str, Any]:
    """If they cannot be made, the sheet can still be returned, and others looked over."""
    method = sheet.method
    with contained(sheet.pk) as faults:
        plots = method.figures(snapshot)
        return {
            "statements": method.statements(snapshot),
            "remarks": remarks(method, snapshot, about),
            "figures": [(e.title, figure_url(sheet, e)) for e in plots if not e.row],
            "row_figures": [(e.title, figure_url(sheet, e)) for e in plots if e.row],
            "tables": tabulate(method, snapshot),
        }
    return {"faults": faults}
