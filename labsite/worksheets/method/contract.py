"""`Method`, of which each method app has one subclass in its `method.py`, and what it gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import timedelta
from decimal import Decimal
from enum import StrEnum
from typing import Any, ClassVar

from django.db.models import Model

from labsite.figures.plots import Plot
from labsite.is2720.cross_checks import Facts
from labsite.is2720.outcome import Outcome
from labsite.is2720.schema import Document, Sheet
from labsite.is2720.units import Units
from labsite.projects.models import Sample

from .proforma import Block, Typed

Values = dict[str, Any]  # of an outcome, or of one of its rows
#: A specification's band, coarsest first: each size in mm, with the least and most that may pass it.
Band = tuple[tuple[Decimal, Decimal, Decimal], ...]


class Group(StrEnum):
    """The headings under which tests are offered."""

    INDEX = "Index"
    EARTHWORKS = "Compaction and earthworks"
    STRENGTH = "Strength"
    CONSOLIDATION = "Consolidation"


@dataclass(frozen=True)
class Worked:
    """A document with its outcome, and the units to show them in."""

    document: Document
    outcome: Outcome
    units: Units
    has_file: bool = False  # an attached file holds its log, so a report may print a selection
    band: Band = ()

    @property
    def values(self) -> Values:
        return self.outcome["values"]

    def rows(self, series: str) -> list[tuple[Document, Values]]:
        """Each row of a top-level series, with its values."""
        return list(zip(self.document.get(series, ()), self.values.get(series, ()), strict=True))


@dataclass(frozen=True)
class Result:
    """A reported result. One with a `symbol` is a headline: grids and summaries show it too."""

    label: str
    text: str | None
    unit: str = ""
    symbol: str = ""

    def __str__(self) -> str:
        return f"{self.symbol or self.label} {self.text} {self.unit}".replace(" °", "°").strip()


@dataclass(frozen=True)
class Construction:
    """Something that an engineer can set by hand: `adjustments[name]`, for `row` if it has one."""

    name: str
    title: str
    lines: Sequence[Typed]  # numbers are picked in this order; those marked `aside` are only typed
    _: KW_ONLY
    row: str = ""
    figure: str = ""  # the plot that shows it, on which its points can be picked
    series: int | None = None  # only the points of this series of that plot can be picked
    hint: str = ""
    automatic: Mapping[str, str | None] = field(default_factory=dict)  # what its form starts from


@dataclass(frozen=True)
class Slot:
    """A place for one item of equipment. `fills` maps a cell's key to the constant that fills it."""

    name: str
    label: str
    kind: str
    fills: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Variant:
    """A form of a test that is scheduled by its own name. A sheet with these `choices` is one."""

    name: str
    title: str
    choices: Mapping[str, str]
    cells: Mapping[str, str] = field(default_factory=dict)  # what else a new sheet starts with
    rows: Mapping[str, int] = field(default_factory=dict)  # how many of the starter's it keeps


@dataclass(frozen=True)
class Reminder:
    """A line on Home."""

    text: str
    url: str
    detail: str = ""
    action: str = ""  # the words on its button; without them, its text is the link
    is_due: bool = False


BALANCE = Slot("balance", "Balance", "balance")
OVEN = Slot("oven", "Oven", "oven")


class Method:
    key: ClassVar[str]  # the document's `method`
    title: ClassVar[str]
    standard: ClassVar[str]
    group: ClassVar[Group] = Group.INDEX
    document: ClassVar[type[Sheet]]
    calculate: Callable[[object], Outcome]  # give it as a staticmethod
    #: The `Row` table for each series of the document, and under "" the one for its header.
    tables: ClassVar[Mapping[str, type[Model]]]
    equipment: ClassVar[Sequence[Slot]] = (BALANCE, OVEN)
    variants: ClassVar[Sequence[Variant]] = ()
    #: A static ES module that adds to the sheet's page: `export default (sheet) => …`.
    script: ClassVar[str] = ""
    #: Pages of the app's own `urls.py` to list in the menu, as {label: URL name}.
    pages: ClassVar[Mapping[str, str]] = {}
    #: Likewise for the tabs of a project that has this test. Their URLs take the project's id.
    project_pages: ClassVar[Mapping[str, str]] = {}
    #: The keys of methods whose sheets lend to this one from anywhere in the project.
    lenders: ClassVar[Sequence[str]] = ()

    #: The name of the figure that a sample's report shows. By default it is the first.
    main_figure: ClassVar[str] = ""
    overlay_most: ClassVar[int] = 8
    #: Whether a specification's band applies. If so, give `passing` and `with_sieves`.
    takes_band: ClassVar[bool] = False

    def starter(self, units: Units) -> Document:
        """The rows and preset cells that a new sheet opens with."""
        raise NotImplementedError

    def blank(self, units: Units) -> Document:
        """The rows of a pro forma that is printed to be written on."""
        return self.starter(units)

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        raise NotImplementedError

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        """The results in the order of the report's box. `reported` is empty on a new sheet."""
        raise NotImplementedError

    def summary(self, worked: Worked) -> list[Result]:
        """What a sample's report and a summary give. Its symbol puts each into its column."""
        return [e for e in self.results(worked.outcome["reported"], worked.units) if e.symbol]

    def heading(self, document: Document) -> tuple[str, str]:
        """The test's title and standard, where the document's choices bear on them."""
        return self.title, self.standard

    def statements(self, worked: Worked) -> list[str]:
        """Sentences that the report must carry: how the test was made, and what was assumed."""
        return []

    def least_duration(self, worked: Worked) -> timedelta:
        """How long the test must have taken, to judge by its readings."""
        return timedelta()

    def figures(self, worked: Worked) -> list[Plot]:
        return []

    def constructions(self, worked: Worked) -> list[Construction]:
        return []

    def fill(self, slot: Slot, constants: Mapping[str, Any], document: Document) -> None:
        """Write a chosen item's constants into the document."""
        document.update(
            {key: constants[name] for key, name in slot.fills.items() if name in constants}
        )

    def lends(self, outcome: Outcome) -> Mapping[str, str | None]:
        """Results that the sample's other tests may borrow, by the name that `Typed.borrows` gives."""
        return {}

    def passing(self, values: Values) -> Mapping[Decimal, float]:
        """The percentage that passed each sieve that was used, by its size in mm."""
        return {}

    def with_sieves(self, starter: Document, sizes_mm: Sequence[Decimal]) -> Document:
        """What a new sheet opens with if its sample has a band of these sieves."""
        return starter

    def on_home(self) -> Mapping[str, Sequence[Reminder]]:
        """What Home lists for this test, under each heading."""
        return {}

    def index_properties(self, reported: Mapping[str, Any]) -> Mapping[str, str]:
        """The results that classify the sample, by the keys of `is2720.classification`."""
        return {}

    def copy_rows(self, theirs: Document, document: Document) -> None:
        """Take over another sheet's set-up that lies deeper than `Typed.setup` reaches."""

    def facts(self, worked: Worked) -> Facts:
        """What the sample's cross-checks compare. The document lacks its rows of `readings`."""
        return Facts()

    def overlay(self, sheets: Sequence[tuple[Sample, Values]], units: Units) -> Plot | None:
        """One figure of up to `overlay_most` of a project's sheets together."""
        return None
