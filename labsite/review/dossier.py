"""What a reviewer is shown."""

from dataclasses import replace
from typing import Any

from django.db.models import QuerySet

from labsite.accounts.models import User
from labsite.reports.certificate import Particulars, remarks
from labsite.worksheets.borrowed import cross_checks
from labsite.worksheets.borrowed.cautions import cautions
from labsite.worksheets.documents.storage import worked
from labsite.worksheets.limits import verdicts
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.presenting import history
from labsite.worksheets.presenting.browser import located
from labsite.worksheets.presenting.tables import tabulate
from labsite.worksheets.views.live import figure_url

from .lifecycle import nonconformities


def waiting() -> QuerySet[Worksheet]:
    """The review queue, oldest first."""
    return (
        Worksheet.objects.for_verdicts()
        .filter(state=State.SUBMITTED)
        .order_by("submitted_at", "pk")
    )


def dossier(sheet: Worksheet, reviewer: User) -> dict[str, Any]:
    method, about = sheet.method, Particulars.of(sheet)
    snapshot = replace(worked(sheet), has_file=bool(about.attachments))
    document, typists = snapshot.document, about.typists
    return {
        "sheet": sheet,
        "heading": method.heading(document),
        "conformity": verdicts.of_sheet(sheet, document),
        "typists": typists,
        "own": reviewer in typists,
        "checks": [
            *(
                check
                for check in located(sheet.checks, document)
                if check["code"] not in sheet.deviations
            ),
            *cautions(sheet, document),
            *(e for e in cross_checks.of_sample(sheet.sample) if str(sheet) in e.sheets),
        ],
        "deviations": [
            (message, sheet.deviations[code])
            for code, message in nonconformities(sheet).items()
            if code in sheet.deviations
        ],
        "corrections": [event for event in history.events(sheet) if event.is_correction],
        "unsettled": sheet.refused_edits.filter(settled=False).select_related("by"),
        "statements": method.statements(snapshot),
        "remarks": remarks(method, snapshot, about),
        "equipment": about.equipment,
        "figures": [(plot.title, figure_url(sheet, plot)) for plot in method.figures(snapshot)],
        "enclosures": {"kept": sheet.enclosures.kept()},
        "tables": tabulate(method, snapshot),
    }
