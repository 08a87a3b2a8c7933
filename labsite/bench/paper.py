"""What is printed for the bench."""

from collections.abc import Iterable

from labsite.accounts.models import Lab
from labsite.is2720.documents import tidy
from labsite.projects.models import Sample
from labsite.reports.certificate import Particulars, page_context
from labsite.reports.layout import printable
from labsite.reports.pdf import qr_code, render_pdf
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing.setups import copy_cells
from labsite.worksheets.method import Worked
from labsite.worksheets.models import Worksheet
from labsite.worksheets.presenting.tables import tabulate


def labels(samples: Iterable[Sample], site_url: str) -> bytes:
    """Labels of 63.5 × 38 mm, 21 to an A4 page, each with a QR code that opens its sample."""
    cards = [
        (sample, qr_code(site_url.rstrip("/") + sample.get_absolute_url())) for sample in samples
    ]
    return render_pdf("bench/labels.html", {"cards": cards})


def blank_proforma(sheet: Worksheet) -> bytes:
    """The pro forma to write on, with the sample's identity and the sheet's set-up filled in."""
    method, units, typed = sheet.method, sheet.project.units, load(sheet)
    document = tidy(method.document, sheet.offering.preset(method.blank(units)))
    copy_cells(sheet, typed, document)
    filled = {key for slot in method.equipment for key in slot.fills}
    document = tidy(method.document, document | {key: typed.get(key) for key in filled})
    worked = Worked(document, method.calculate(document), units)
    context = page_context(method, worked, Particulars(Lab.current(), sheet))
    tables = [printable(table) for table in tabulate(method, worked, blank=True)]
    return render_pdf("bench/blank.html", context | {"tables": tables})
