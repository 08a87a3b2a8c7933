from labsite.exchange.imports.readings.cylinder import FIELDS, SETTINGS, read_cylinders
from labsite.exchange.imports.readings.mapping import Log, Readings
from labsite.exchange.imports.readings.ring import NO_LOADS, readings_with_peak
from labsite.exchange.imports.readings.runs import log_of
from labsite.exchange.imports.schedule import Names
from labsite.exchange.imports.tables.table import Table

SCHEDULED_AS = Names(
    "unconfined|ucs|ucc|uct|luct|2720 (part|pt) (10|x)",
    unless="rock|isrm|uniaxial|point load|rucs|9143|d7012|concrete|cube|cores?|modulus|young s",
)


def read(table: Table) -> Log:
    header, specimens = read_cylinders(table)
    rows = [{"readings": readings_with_peak(each)} for each in specimens]
    return log_of(header | {"specimens": rows}, specimens)


READINGS = Readings(
    series="specimens",
    loads=NO_LOADS,
    settings=SETTINGS,
    fields=FIELDS,
    read=read,
    template=(
        ("Specimen no.", "Compression dial (div)", "Proving ring (div)"),
        ("1", "0", "0"),
        ("1", "50", "31"),
        ("2", "0", "0"),
        ("2", "50", "29"),
    ),
    layout="One reading to a row: specimen number, the compression in divisions or mm, and the "
    "proving ring or a load cell's force.",
)
