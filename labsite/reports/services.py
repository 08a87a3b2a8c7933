from labsite.web.refusals import RefusalError
from labsite.worksheets.documents.storage import worked
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.method.faults import NOT_WORKED_OUT
from labsite.worksheets.models import Worksheet

from .certificate import Particulars, certificate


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
