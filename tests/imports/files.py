"""Small tables of our own, and the forms in which people save them."""

import csv
import io
import struct

from openpyxl import Workbook

from labsite.exchange.imports.readings.mapping import require_readings
from labsite.exchange.imports.services import read_delivery
from labsite.exchange.imports.tables.table import Choices, Table
from labsite.worksheets.method.registry import method_named

SAMPLES = [
    ["Borehole", "Depth (m)", "Sample no.", "Type", "Description", "Date sampled"],
    ["BH-7", 2.25, "007", "UDS", "Stiff clay, ochré", "02/03/2026"],
    ["BH-7", 4.5, "U-2", "UDS", 'Silt; "soapy"', "25/03/2026"],
    ["TP-2", 0.6, "B-1", "Bulk", "Gravel", "26/03/2026"],
]
LONG = [
    ["Stage", "Pressure (kPa)", "Elapsed time (s)", "Settlement (mm)"],
    *([1, 25, s, mm] for s, mm in [(0, 0), (15, 0.12), (3600, 0.98), (86400, 1.125)]),
    *([2, 50, s, mm] for s, mm in [(0, 1.125), (15, 1.25), (3600, 2.04), (86400, 2.3)]),
]
WIDE = [
    ["Time (min)", "0.1 kg/cm²", "0.2 kg/cm²", "0.4 kg/cm²"],
    [0, 1800, 1742, 1650],
    [0.25, 1791.5, 1730, 1633],
    [1440, 1742, 1650, 1512],
]
SHEAR = [
    ["Specimen", "Normal load (kgf)", "Horizontal dial", "Proving ring"],
    *([1, 450, dial, ring] for dial, ring in [(0, 0), (500, 80.5), (1000, 120), (1500, 101)]),
    *([2, 900, dial, ring] for dial, ring in [(0, 0), (500, 150), (1000, 231.5), (1500, 190)]),
]


def as_csv(rows, encoding="utf-8", **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, **other_tabs):
    book = Workbook()
    for tab, lines in [
        (book.active, rows),
        *((book.create_sheet(n), r) for n, r in other_tabs.items()),
    ]:
        for line in lines:
            tab.append(line)
    book.save(content := io.BytesIO())
    return content.getvalue()


def as_xls(rows):
    """Excel 97: one tab of BIFF8 records, in the least compound file that holds them."""

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def begin(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def cell(row, column, value):
        at = struct.pack("<HHH", row, column, 0)
        if isinstance(value, str):
            return record(0x204, at + struct.pack("<HB", len(value), 1) + value.encode("utf-16-le"))
        return record(0x203, at + struct.pack("<d", value))

    def book(tab_at):
        return begin(5) + record(0x85, struct.pack("<IHBB", tab_at, 0, 1, 0) + b"A") + record(10)

    def entry(name, kind, child, sector, size):
        name = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBBiii36xiQ", name, len(name), kind, 1, -1, -1, child, sector, size)

    cells = b"".join(cell(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row))
    stream = (book(len(book(0))) + begin(16) + cells + record(10)).ljust(4096, b"\0")
    head = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10xIi4xIiIiIi", 62, 3, 0xFFFE, 9, 6, 1, 1, 4096, -2, 0, -2, 0, 0
    )
    sectors = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    directory = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    return (
        head.ljust(512, b"\xff")
        + sectors.ljust(512, b"\xff")
        + directory.ljust(512, b"\0")
        + stream
    )


def as_ags(**groups):
    """Each group is its headings, then its rows."""
    lines = []
    for name, (headings, *rows) in groups.items():
        blank = [""] * len(headings)
        lines += [["GROUP", name], ["HEADING", *headings], ["UNIT", *blank], ["TYPE", *blank]]
        lines += [*(["DATA", *row] for row in rows), []]
    return as_csv(lines, quoting=csv.QUOTE_ALL)


def schedule(*tests):
    """Two locations and two samples. The tests are all on the first sample."""
    key = ["LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID"]
    first = ["BH/01", "1.20", "08", "U", "K-77"]
    return as_ags(
        LOCA=[["LOCA_ID"], ["BH/01"], ["DP 2"]],
        SAMP=[
            [*key, "SAMP_DESC", "SAMP_DTIM"],
            [*first, "Soft grey CLAY", "2026-02-03T10:30"],
            ["BH/01", "1.20", "08", "D", "", "", ""],
        ],
        LBST=[[*key, "LBST_TEST"], *([*first, test] for test in tests)],
    )


def log_of(kind, content, **choices):
    readings = require_readings(method_named(kind))
    content = content if isinstance(content, bytes) else as_csv(content)
    return readings.read(Table(content, readings.fields, Choices(**choices)))


def lines(text):
    """A table written in one string, with a bar between its rows."""
    return text.replace("|", "\n").encode() + b"\n"


def notes_on(kind, content, **choices):
    if kind == "samples":
        return " ".join(read_delivery(content, Choices(**choices)).notes)
    readings = require_readings(method_named(kind))
    readings.read(table := Table(content, readings.fields, Choices(**choices)))
    return " ".join(table.notes)


def read(kind, content, **choices):
    """A list of samples, or a method's document."""
    if kind != "samples":
        return {"method": kind} | log_of(kind, content, **choices).document
    content = content if isinstance(content, bytes) else as_csv(content)
    delivery = read_delivery(content, Choices(**choices))
    return [delivery.as_json(key) for key in delivery.samples]
