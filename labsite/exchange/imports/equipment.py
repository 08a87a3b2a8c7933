"""A file of cans or other items. It fills the register's grid, to be checked there and saved."""

from itertools import islice

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_engineers
from labsite.equipment.batches import BATCH_KINDS, batch_page
from labsite.equipment.kinds import CONSTANTS
from labsite.web.grids import MOST_ROWS

from .files.text import FileError
from .tables.fields import Field, Unit, words
from .tables.table import Table

LARGEST_BYTES = 2 * 2**20
_ITEM = "(can|tin|container|bottle|dish|mould|ring|item|equipment)"
NUMBER = Field("number", "Number", f"({_ITEM} )?(number|id|mark)|{_ITEM}( no)?|no")
DESCRIPTION = Field("description", "Description", "description|make|remarks?")
_NAMES = {
    "mass_g": f"(empty |tare |{_ITEM} )?(mass|weight|wt|tare)( of)?( empty)?( {_ITEM})?",
    "volume_ml": "volume|vol|capacity",
    "diameter_mm": "(inner |internal )?(diameter|dia)",
}
_SPELLINGS = {"g": "g|gms?|grams?", "ml": "ml|cc|cm3"}


@for_engineers
@require_POST
def import_items(request: Request, kind: str) -> HttpResponse:
    if kind not in BATCH_KINDS:
        raise Http404
    file = request.FILES.get("file")
    try:
        if file is None or (file.size or 0) > LARGEST_BYTES:
            raise FileError(f"Choose an Excel or CSV file of up to {LARGEST_BYTES >> 20} MB.")
        rows = read_items(kind, file.read())
    except FileError as error:
        messages.error(request, str(error))
        return redirect("add-items", kind)
    messages.info(
        request, f"{file.name} is read, but not saved. Check the rows, and then save them."
    )
    return batch_page(request, kind, None, rows)


def read_items(kind: str, content: bytes) -> list[dict[str, str]]:
    constants = [_constant(key, label) for key, label in CONSTANTS[kind].items()]
    table = Table(content, [NUMBER, *constants, DESCRIPTION])
    number, description = table.column(NUMBER, needed=True), table.column(DESCRIPTION)
    columns = {
        each.key: column for each in constants if (column := table.column(each, needed=True))
    }
    for column in columns.values():
        table.unit(column)
    rows = [
        {"number": table.text(row, number), "description": table.text(row, description)}
        | {
            key: f"{value:f}"
            for key, at in columns.items()
            if (value := table.number(row, at)) is not None
        }
        for row in islice(table.rows(), MOST_ROWS + 1)
    ]
    if not 0 < len(rows) <= MOST_ROWS:
        raise FileError(f"The file must list from 1 to {MOST_ROWS} items under its headings.")
    return rows


def _constant(key: str, label: str) -> Field:
    name, _, symbol = label.rpartition(", ")
    unit = Unit(symbol, _SPELLINGS.get(symbol, words(symbol)))
    return Field(
        key, name, "|".join(filter(None, (words(name), _NAMES.get(key)))), (unit,), usual=unit
    )
