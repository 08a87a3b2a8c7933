"""What a method supplies so that its readings can be imported: `READINGS` in its `imports.py`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from typing import Any

from labsite.is2720.schema import Document
from labsite.web.refusals import RefusalError
from labsite.worksheets.method import Method
from labsite.worksheets.method.registry import app_module

from ..tables.fields import DIVISIONS, MILLIMETRES, Field
from ..tables.table import Table

__all__ = ["DIVISIONS", "MILLIMETRES"]  # a method's columns are in these

#: A column in mm is stored as it stands, as a dial with this least count.
MM_AS_LEAST_COUNT = "1"


@dataclass
class Log:
    """What was read from a file. It holds only JSON, since it waits in the database."""

    document: Document
    counts: list[int]  # of each run's readings in the file, before thinning
    first_number: int | None = None  # where the file numbers its runs, that of the first
    facts: dict[str, Any] = field(default_factory=dict)  # for the method's `fit_to_sheet`


@dataclass(frozen=True)
class Setting:
    """A cell of the header that gives other cells their meaning, such as a least count."""

    key: str
    label: str
    governs: Sequence[str]
    _: KW_ONLY
    is_least_count: bool = False  # the file gives it only when its dials are in mm
    is_measured: bool = False  # to replace it is to overwrite a reading
    displaces: Sequence[str] = ()  # a table on the sheet that would outrank it


@dataclass(frozen=True)
class Loads:
    """The cell that gives each run's load, and how the sheet says what unit that is in."""

    key: str
    label: str
    unit_key: str
    units: Mapping[str, Decimal]  # each of the sheet's units, the default first, in any common one
    _: KW_ONLY
    also_in_unit: Sequence[str] = ()  # the header's other cells that are typed in that unit
    preset: Sequence[str] = ()  # those of them that a new sheet comes with
    goes_with: Sequence[str] = ()  # a run's cells that hold for its load alone


@dataclass(frozen=True)
class Readings:
    """A table of readings fills `series`, whose rows are *runs*: each has a load and `readings`."""

    series: str
    loads: Loads
    settings: Sequence[Setting]
    fields: Sequence[Field]
    read: Callable[[Table], Log]
    template: Sequence[Sequence[str]]
    layout: str  # what the import page says that the table should look like
    #: Given the sheet, the log and the position of its first run, it settles what the file alone
    #: cannot, changing either in place. It says what it did.
    fit_to_sheet: Callable[[Document, Log, int], list[str]] | None = None
    go_with_readings: Sequence[str] = ()  # a run's cells that no longer hold if those are replaced


def readings_of(method: Method) -> Readings | None:
    return getattr(app_module(method, "imports"), "READINGS", None)


def require_readings(method: Method) -> Readings:
    if (readings := readings_of(method)) is None:
        raise RefusalError(
            f"{method.title} has too few readings to need a file. Type or paste them."
        )
    return readings
