"""A client's list of samples, one to a row."""

import re
from decimal import Decimal

from ..tables.fields import Field, Unit
from ..tables.table import Table
from .delivery import Delivery, Details, Key

KIND = "samples"

METRES = Unit("m", "(m|metres?|meters?|mtrs?)( b g l| b e g l)?")
_OTHER_LENGTHS = (
    Unit("cm", "cm", Decimal("0.01")),
    Unit("mm", "mm", Decimal("0.001")),
    Unit("ft", "ft|feet", Decimal("0.3048")),
)
_NUMBERED = "( no| number| id| name| ref)?"
_RANGE = re.compile(r"(?<=\d)\s*(?:-|–|to)\s*[\d.,]+(?=\D*$)")

LOCATION = Field(
    "location",
    "Location",
    f"(location|loca|bore( hole)?|hole|b h|(trial |test )?pit|t p|chainage|bh tp|bore hole pit){_NUMBERED}",
)
DEPTH = Field(
    "depth",
    "Depth",
    "(sample |sampling |top )?depth( of sample| from| top| below (e )?g l)?|from|top|samp top",
    (METRES, *_OTHER_LENGTHS),
    usual=METRES,
)
REFERENCE = Field(
    "reference", "Sample no.", "(sample|samp)( no| number| ref| reference)?|ref(erence)?( no)?"
)
TYPE = Field("type", "Type", "(sample |samp )?type|(type|nature) of sample")
CLIENT_ID = Field("client_sample_id", "Client's sample ID", "(client( s)? )?(sample|samp) id")
DESCRIPTION = Field(
    "description", "Description", "(soil |sample |samp |visual )?desc(ription)?( of (soil|sample))?"
)
SAMPLED = Field(
    "sampled_on",
    "Date sampled",
    "date( sampled| of sampling| collected| of collection)?|sampled( on)?|(sampling|sample|sampled) date",
)
RECEIVED = Field("received_on", "Date received", "date (received|of receipt)|received( on| date)?")
FIELDS = (LOCATION, DEPTH, REFERENCE, TYPE, CLIENT_ID, DESCRIPTION, SAMPLED, RECEIVED)

TEMPLATE = (
    ("Location", "Depth (m)", "Sample no.", "Type", "Description", "Date sampled", "Date received"),
    ("BH-1", "1.50", "UDS-1", "UDS", "Brown silty clay", "14/11/2026", "16/11/2026"),
    ("BH-1", "3.00", "DS-2", "DS", "Grey clayey sand", "14/11/2026", "16/11/2026"),
)


def read_sample_list(table: Table) -> Delivery:
    place, depth = table.column(LOCATION, needed=True), table.column(DEPTH, needed=True)
    labels = [table.column(field) for field in (REFERENCE, TYPE, CLIENT_ID)]
    description, sampled, received = map(table.column, (DESCRIPTION, SAMPLED, RECEIVED))
    unit = table.unit(depth) if depth else METRES
    delivery, location, carried = Delivery(notes=table.notes), "", 0
    for row in table.rows():
        assert place
        assert depth
        carried += not table.text(row, place)
        location = table.text(row, place) or location
        if not location:
            table.require(row, place)
        table.require(row, depth)
        row[1][depth.index] = _RANGE.sub("", row[1][depth.index])  # 1.50-1.95 is known by its top
        top = table.number(row, depth)
        details = Details(
            table.text(row, description), table.date(row, sampled), table.date(row, received)
        )
        if top is not None and location:
            top = top if unit is METRES else round(top * unit.factor, 3)
            key = Key(location, top, *(table.text(row, column) for column in labels))
            delivery.add_sample(key, details, row[0], table.problems)
    if carried:
        delivery.notes.append(f"Rows without a location ({carried:,}) take the one above them.")
    return delivery
