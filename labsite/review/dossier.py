"""What a reviewer is shown."""

from typing import Any

from django.db.models import QuerySet

from labsite.accounts.models import User
from labsite.worksheets import apparatus, borrowing, cross_checks, history
from labsite.worksheets.adjustments import set_by_hand
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.screen import located
from labsite.worksheets.services import worked
from labsite.worksheets.tables import row_notes, tabulate
from labsite.worksheets.views.live import figure_url

from .lifecycle import nonconformities


def waiting() -> QuerySet[Worksheet]:
    """The review queue, oldest first."""
    return (
        Worksheet.objects.for_lists()
        .live()
        .filter(state=State.SUBMITTED)
        .order_by("submitted_at", "pk")
    )


def dossier(sheet: Worksheet, reviewer: User) -> dict[str, Any]:
    snapshot, method = worked(sheet), sheet.method
    document, typists = snapshot.document, list(history.typists(sheet))
    return {
        "sheet": sheet,
        "heading": method.heading(document),
        "typists": typists,
        "own": reviewer in typists,
        "checks": [
            *(
                check
                for check in located(sheet.checks, document)
                if check["code"] not in sheet.deviations
            ),
            *borrowing.outdated(sheet, document, borrowing.loans(sheet)),
            *cross_checks.of_sheet(sheet),
        ],
        "deviations": [
            (message, sheet.deviations[code])
            for code, message in nonconformities(sheet).items()
            if code in sheet.deviations
        ],
        "corrections": [event for event in history.events(sheet) if event.is_correction],
        "unsettled": sheet.refused_edits.filter(settled=False).select_related("by"),
        "notes": [
            *method.statements(snapshot),
            *set_by_hand(method, snapshot),
            *row_notes(document),
            *filter(None, [document.get("remarks")]),
        ],
        "equipment": [use.calibration.item for use in apparatus.uses(sheet)],
        "figures": [(plot.title, figure_url(sheet, plot)) for plot in method.figures(snapshot)],
        "tables": tabulate(method, snapshot),
    }
