"""Readings of the shear stage from a table, one to a row."""

from decimal import Decimal

from labsite.exchange.imports.readings.mapping import Loads, Log, Readings, Setting
from labsite.exchange.imports.readings.pressures import KGF_CM2, PRESSURE_UNITS
from labsite.exchange.imports.readings.ring import (
    FORCE_UNITS,
    GAUGE,
    KGF_PER_UNIT,
    RING,
    RING_CONSTANT,
    SPECIMEN,
    dial,
    read_specimens,
    readings_with_peak,
)
from labsite.exchange.imports.readings.runs import log_of, plain
from labsite.exchange.imports.schedule import Names
from labsite.exchange.imports.tables.fields import Field
from labsite.exchange.imports.tables.table import Table
from labsite.is2720.schema import Document

from .imported_stresses import STRESSES, fit_to_sheet

_SHEAR_BOX = "direct shear|shear ?box|box shear|dst|shbg"
_SMALL = "small|60 ?(mm|x ?60\\w*)|100 ?(mm|x ?100\\w*)|2720 (part|pt) (13|xiii)"
_OTHERS = "rock|isrm|joint|in situ|field|sec(tion)? 2|interface|vane|ring|simple|residual"
SCHEDULED_AS = Names(f"{_SHEAR_BOX}|2720 (part|pt) (39|xxxix)", unless=f"{_SMALL}|{_OTHERS}")
VARIANTS_SCHEDULED_AS = {
    "small": Names(
        rf"({_SMALL})\b.*\b({_SHEAR_BOX})|({_SHEAR_BOX})\b.*\b({_SMALL})|small sbox"
        "|2720 (part|pt) (13|xiii)",
        unless=_OTHERS,
    )
}

_MOVEMENT = "( displacement| disp| deformation| movement| travel)?"
_ACROSS = (
    f"((horizontal|horiz|horz|hor|lateral|shear|h)( shear)?{_MOVEMENT}|displacement|strain dial)"
)
_UP = f"(vertical|vert|normal|v){_MOVEMENT}"
_APPLIED = "(applied |initial |total )?(normal|vertical)"
NORMAL_LOAD = Field(
    "normal_load", "Normal load", f"{_APPLIED} (load|force)( applied)?", FORCE_UNITS, in_titles=True
)
NORMAL_STRESS = Field(
    "normal_stress",
    "Normal stress",
    f"{_APPLIED} (stress|pressure|load)( applied)?( σ n?)?|(σ|sigma) n",
    PRESSURE_UNITS,
    in_titles=True,
)
DIALS = (
    dial("horizontal_a", "Horizontal dial a", f"{_ACROSS}{GAUGE}( a| 1| δ h?)?"),
    dial("horizontal_b", "Horizontal dial b", f"{_ACROSS}{GAUGE} (b|2)"),
    dial("vertical_a", "Vertical dial a", f"{_UP}{GAUGE}( a| 1| δ v?)?"),
    dial("vertical_b", "Vertical dial b", f"{_UP}{GAUGE} (b|2)"),
)
FORCE = Field(
    "shear_force", "Shear force", "(shear(ing)?|horizontal) (force|load)|load cell", FORCE_UNITS
)


def read(table: Table) -> Log:
    loads = table.column(NORMAL_LOAD)
    stresses = None if loads else table.column(NORMAL_STRESS)
    unit = table.unit(column) if (column := loads or stresses) else None
    header, specimens = read_specimens(
        table,
        force=FORCE,
        travel=DIALS[:2],
        others=DIALS[2:],
        loads=column,
        force_unit=unit.label if loads and unit else "",
    )
    rows: list[Document] = [{"readings": readings_with_peak(each)} for each in specimens]
    facts = {}
    if loads:
        rows = [each.load("normal_load") | row for each, row in zip(specimens, rows, strict=True)]
    elif unit:
        given = [each.load(STRESSES)[STRESSES] for each in specimens]
        facts[STRESSES] = [
            plain(Decimal(each) * unit.factor / KGF_CM2.factor, 12) for each in given
        ]
        table.notes.append(
            f"The file gives normal stresses ({', '.join(given)} {unit.label}), not loads. The "
            "loads need the box's area, so they are worked out on a sheet, or must be typed."
        )
    elif specimens[1:]:
        table.notes.append("The file gives no normal loads. Those on the sheet are kept.")
    return log_of(header | {"specimens": rows}, specimens, **facts)


_DIAL_CELLS = [cell for each in DIALS for cell in (each.key, f"{each.key}_zero")]

READINGS = Readings(
    series="specimens",
    loads=Loads(
        "normal_load",
        "normal load",
        "force_unit",
        KGF_PER_UNIT,
        also_in_unit=("proving_ring_constant", "proving_ring_table", "frame_weight"),
    ),
    settings=(
        Setting("dial_least_count_mm", "The least count in mm", _DIAL_CELLS, is_least_count=True),
        RING_CONSTANT,
    ),
    fields=(SPECIMEN, NORMAL_LOAD, NORMAL_STRESS, *DIALS, RING, FORCE),
    read=read,
    fit_to_sheet=fit_to_sheet,
    template=(
        (
            *("Specimen no.", "Normal load (kgf)", "Horizontal dial a (div)"),
            *("Horizontal dial b (div)", "Proving ring (div)"),
            *("Vertical dial a (div)", "Vertical dial b (div)"),
        ),
        ("1", "400", "0", "0", "0", "1000", "1000"),
        ("1", "400", "100", "102", "38", "996", "997"),
        ("2", "850", "0", "0", "0", "1000", "1000"),
        ("2", "850", "100", "99", "64", "993", "994"),
    ),
    layout="One reading to a row: specimen number, normal load or stress, one or two horizontal dials, the "
    "proving ring or the shear force, and the vertical dials if they were read.",
)
