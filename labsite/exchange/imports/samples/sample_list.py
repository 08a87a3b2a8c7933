"""A client's list of samples, one to a row."""

import re
from decimal import Decimal
from typing import Any

from ..files.grids import Row
from ..tables.cells import is_nothing
from ..tables.columns import Column
from ..tables.fields import Field, Meaning, Unit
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
_RANGE = re.compile(
    r"(.*\d(?: ?(?:[cm]?m|ft))?) ?(?:[-\u2010-\u2015\u2212~]|to) ?([\d.,]+\D*)", re.I
)
_GROUND_LEVEL = re.compile(r"^[en]?\.?g\.?l\b\.?", re.I)

LOCATION = Field(
    "location",
    "Location",
    f"(location|loca|bore( hole)?|hole|b h|(trial |test )?pit|t p|chainage|bh tp|bore hole pit){_NUMBERED}",
)
DEPTH = Field(
    "depth",
    "Depth",
    "(sample |sampling |top |from )?depth( of sample| from( to)?| range| top| below (e )?g l)?"
    "|from|top|samp top",
    (METRES, *_OTHER_LENGTHS),
    usual=METRES,
)
BOTTOM = Field(
    "depth_to_m",
    "Depth to",
    "(sample |sampling )?(depth (to|bottom|base)|(to|bottom|base) depth)|to|bottom|(samp )?base",
    DEPTH.units,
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
SPT_N = Field(
    "spt_n",
    "SPT N",
    "(observed |field )?(s p t( n)?( value| blows| blow count)?|n value)|ispt nval",
)
SAMPLER = Field("sampled_by", "Sampled by", "(sampled|collected|taken) by|samp who")
CONDITION = Field(
    "condition",
    "Condition on receipt",
    "(sample )?condition( of (the )?sample)?( (on|at) receipt| (when|as) received)?|samp cond",
)
FIELDS = (
    *(LOCATION, DEPTH, BOTTOM, REFERENCE, TYPE, CLIENT_ID, DESCRIPTION),
    *(SPT_N, SAMPLED, SAMPLER, RECEIVED, CONDITION),
)

TEMPLATE = (
    ("Location", "Depth (m)", "Sample no.", "Type", "Description", "Date sampled", "Date received"),
    ("BH-1", "1.50-1.95", "UDS-1", "UDS", "Brown silty clay", "14/11/2026", "16/11/2026"),
    ("BH-1", "3.00", "DS-2", "DS", "Grey clayey sand", "14/11/2026", "16/11/2026"),
)


def read_sample_list(table: Table) -> Delivery:
    delivery = Delivery(notes=table.notes, takes_without_depth=table.choices.without_depth)
    place = table.column(LOCATION, needed=True)
    depth, bottom = (
        table.column(DEPTH, needed=not delivery.takes_without_depth),
        table.column(BOTTOM),
    )
    labels = [table.column(field) for field in (REFERENCE, TYPE, CLIENT_ID)]
    texts = {field.key: table.column(field) for field in (DESCRIPTION, SPT_N, SAMPLER, CONDITION)}
    dates = {field.key: table.column(field) for field in (SAMPLED, RECEIVED)}
    unit = table.unit(depth) if depth else METRES
    if bottom and not BOTTOM.named_units(bottom.heading):
        bottom.meaning = Meaning(BOTTOM, unit)
    location, carried = "", 0
    for row in table.rows():
        assert place
        carried += not table.text(row, place)
        location = table.text(row, place) or location
        if not location:
            table.require(row, place)
        top_m, bottom_m = _depths(table, row, depth)
        cells: dict[str, Any] = {key: table.text(row, column) for key, column in texts.items()}
        cells |= {key: table.date(row, column) for key, column in dates.items()}
        cells[BOTTOM.key] = _depths(table, row, bottom)[0] or bottom_m
        if is_nothing(cells[SPT_N.key]):
            cells[SPT_N.key] = ""
        if location:
            key = Key(location, top_m, *(table.text(row, column) for column in labels))
            delivery.add_sample(key, Details(**cells), row[0], table.problems)
    if carried:
        delivery.notes.append(f"Rows without a location ({carried:,}) take the one above them.")
    delivery.finish()
    return delivery


def _depths(table: Table, row: Row, column: Column | None) -> tuple[Decimal | None, Decimal | None]:
    """In metres, both ends of `1.50-1.95`; or the one depth, or none."""
    if column is None:
        return None, None
    unit = table.unit(column)

    def metres(text: str) -> Decimal | None:
        depth = table.number((row[0], [""] * column.index + [text]), column)
        return depth if depth is None or unit is METRES else round(depth * unit.factor, 3)

    text = _GROUND_LEVEL.sub("0", table.text(row, column))
    top, bottom = ends.groups() if (ends := _RANGE.fullmatch(text[:80])) else (text, "")
    return metres(top), metres(bottom)
