"""Readings of the plunger from a table, one to a row."""

from labsite.exchange.imports.pasted.names import AND, SOIL
from labsite.exchange.imports.readings.mapping import MILLIMETRES, Log, Readings
from labsite.exchange.imports.readings.ring import (
    FORCE_UNITS,
    NO_LOADS,
    RING,
    RING_CONSTANT,
    SPECIMEN,
    read_specimens,
    readings_with_peak,
)
from labsite.exchange.imports.readings.runs import log_of
from labsite.exchange.imports.schedule import Names
from labsite.exchange.imports.tables.fields import Field
from labsite.exchange.imports.tables.table import Table

_CBR = "cbr|c b r|cbr[gt]|california(n)? bearing( ratio)?|bearing ratio|2720 (part|pt) (16|xvi)"
_IN_PLACE = "field|in situ|insitu|dcp|dynamic cone|plate|2720 (part|pt) (31|xxxi)"
_UNSOAKED = "(un|non|not|no|without) ?soak(ed|ing)?"
_NOT_ALSO_SOAKED = r"^(?!.*(?<!un )(?<!non )(?<!not )\bsoaked)"

SCHEDULED_AS = Names(_CBR, unless=rf"{_IN_PLACE}|{_NOT_ALSO_SOAKED}.*\b{_UNSOAKED}")
VARIANTS_SCHEDULED_AS = {"unsoaked": Names(rf"(?=.*\b{_UNSOAKED}).*\b({_CBR})", unless=_IN_PLACE)}

PENETRATION = Field(
    "penetration_mm",
    "Penetration",
    "(plunger )?(penetration|pen|displacement|disp|deformation)( depth| of( the)? plunger)?",
    (MILLIMETRES,),
    usual=MILLIMETRES,
)
LOAD = Field(
    "load",
    "Load",
    "((plunger|test|axial) )?(load|force)( on( the)? plunger)?|load cell",
    FORCE_UNITS,
)


def read(table: Table) -> Log:
    header, moulds = read_specimens(table, force=LOAD, travel=[PENETRATION])
    rows = [{"readings": readings_with_peak(each)} for each in moulds]
    return log_of(header | {"specimens": rows}, moulds)


READINGS = Readings(
    series="specimens",
    loads=NO_LOADS,
    settings=(RING_CONSTANT,),
    fields=(SPECIMEN, PENETRATION, RING, LOAD),
    read=read,
    template=(
        ("Specimen no.", "Penetration (mm)", "Proving ring (div)"),
        ("1", "0.5", "14"),
        ("1", "1.0", "26"),
        ("2", "0.5", "22"),
        ("2", "1.0", "39"),
    ),
    layout="One reading to a row: specimen number, the penetration in mm, and the proving ring "
    "or a load cell's force.",
)

PASTED_AS = {
    "blows": "((no|number)( of)? )?blows( per layer)?",
    "mould_soil_g": f"mou?ld({AND} base( plate)?)?{AND} ((wet|compacted) )*{SOIL}",
}
