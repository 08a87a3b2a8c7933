"""The report of a sheet: a draft, issuing it, and the one that stands."""

from functools import partial

from labsite.accounts.models import User
from labsite.web.refusals import RefusalError
from labsite.worksheets.documents.storage import worked
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.limits import verdicts
from labsite.worksheets.method.faults import NOT_WORKED_OUT
from labsite.worksheets.models import Transition, Worksheet

from . import identity
from .as_issued import Past
from .certificate import Particulars, certificate
from .issuing import issue
from .models import Report


def issue_report(sheet: Worksheet, about: Particulars, *, by: User) -> Report:
    """Store the next revision of a locked sheet's report."""
    snapshot = worked(sheet)
    conformity = verdicts.of_sheet(sheet, snapshot.document)
    replaces = sheet.reports.listed().first()
    report = Report(
        sheet=sheet,
        amendment_reason=_why_amended(sheet, replaces) if replaces else "",
        tested_by=about.tested_by,
        title=", ".join(sheet.method.heading(snapshot.document)),
        headline=[vars(result) for result in sheet.headline],
        document=snapshot.document,
        deviations=sheet.deviations,
        limits=conformity and conformity.as_json(),
        calculation_version=sheet.calculation_version,
        **snapshot.outcome,
    )
    print_it = partial(certificate, sheet.method, snapshot, about)
    issue(report, print_it, replaces=replaces, project=sheet.project, by=by)
    return report


def _why_amended(sheet: Worksheet, earlier: Report) -> str:
    """The engineer's reason, and what was edited of the client, project or sample meanwhile."""
    reopened = sheet.transitions.filter(action=Transition.Action.REOPEN).last()
    reason, sample = reopened.reason if reopened else "", sheet.sample
    as_printed = Past([sample.pk]).sample(sample, earlier.issued_at)
    edits = identity.in_words(identity.changes(as_printed, sample))
    return reason if edits in reason else f"{reason.rstrip('.')}. {edits}"


def draft_pdf(sheet: Worksheet) -> tuple[bytes, str]:
    """The sheet as it stands, marked as a draft, and a name for the file."""
    sheet = prepare(sheet)
    if not sheet.is_worked_out:
        raise RefusalError(NOT_WORKED_OUT["message"])
    return certificate(sheet.method, worked(sheet), Particulars.of(sheet)), f"{sheet.number}-draft"


def sheet_pdf(sheet: Worksheet) -> tuple[bytes, str]:
    """The latest issued report, byte for byte; a draft if none has been issued."""
    report = sheet.reports.order_by("revision").last()
    return (bytes(report.pdf), report.file_name) if report else draft_pdf(sheet)
