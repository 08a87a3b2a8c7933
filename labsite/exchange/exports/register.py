"""The register of samples received, in Excel."""

from django.http import HttpResponse

from labsite.accounts.access import Request, for_staff
from labsite.overview.register import Entry, RegisterForm
from labsite.web.pages import download

from .cells import Value, figure
from .services import XLSX
from .workbook import Book, Box

MOST_SAMPLES = 5000
#: Each heading, with its column's width.
COLUMNS = {
    "Lab no.": 9,
    "Received": 13,
    "Project": 14,
    "Client": 26,
    "Location": 14,
    "Depth (m)": 9,
    "To (m)": 9,
    "Reference": 13,
    "Type": 8,
    "Client's sample ID": 14,
    "Description": 32,
    "SPT N": 8,
    "Sampled": 13,
    "Sampled by": 18,
    "Condition": 18,
    "Tests": 40,
    "State": 12,
    "Due": 13,
}


@for_staff
def register_xlsx(request: Request) -> HttpResponse:
    form = RegisterForm(request.GET)
    entries, book = form.all_entries(MOST_SAMPLES), Book()
    tab = book.tab("Samples received", list(COLUMNS.values()), landscape=True)
    tab.add([Box(f"Samples received by {request.lab.name}: {form.scope}", "title", len(COLUMNS))])
    tab.add_list(list(COLUMNS), map(_row, entries), held=1)
    return download(book.content(), "samples-received.xlsx", XLSX)


def _row(entry: Entry) -> list[Value]:
    sample, project = entry.sample, entry.sample.project
    return [
        *(
            sample.number,
            sample.received_on,
            project.code,
            project.client.name,
            sample.location.name,
        ),
        *(figure(sample.depth), figure(sample.depth_to), sample.reference, sample.type),
        *(sample.client_sample_id, sample.description, figure(sample.spt_n), sample.sampled_on),
        *(sample.sampled_by, sample.condition, entry.tests, entry.state, project.due_on),
    ]
