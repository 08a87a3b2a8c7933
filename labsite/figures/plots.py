"""What a figure shows, as plain values. `drawing` turns one into SVG."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

Point = tuple[float, float]

Style = Literal[
    "points",  # readings
    "joined",  # readings, with straight lines between them
    "curve",  # a fitted or interpolated line
    "mark",  # a result, ringed
    "discarded",  # readings that count for nothing
    "construction",  # a ruled line; like a guide, it does not widen the axes
    "guide",  # a faint line for reference
    "band",  # the outline of a tinted area, such as a specification's
]


@dataclass(frozen=True)
class Axis:
    label: str
    _: KW_ONLY
    log: bool = False  # points at or below zero are left off
    reverse: bool = False
    start: float | None = None  # a fixed lower limit, such as 0
    reach: tuple[float, ...] = ()  # values to keep in view besides the traces'
    zones: tuple[tuple[float, float, str], ...] = ()  # named stretches of x, headed above the frame


@dataclass(frozen=True)
class Trace:
    points: tuple[Point, ...]
    style: Style
    label: str = ""  # for the legend
    _: KW_ONLY
    series: int = 0  # picks the marker, dashes and colour
    #: For each point, what picking it types into an open construction's next fields.
    picks: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Note:
    """Text beside a point, on the `side` ("n", "se", or "" for on it) unless that is taken."""

    at: Point
    text: str
    side: str = "ne"
    on_white: bool = False  # hides the lines behind it


@dataclass(frozen=True)
class Plot:
    name: str  # unique on its sheet, and fit for a URL
    title: str
    x: Axis
    y: Axis
    traces: tuple[Trace, ...]
    notes: tuple[Note, ...] = ()
    _: KW_ONLY
    row: str = ""  # the id of the stage or specimen that it is about, if it is about one
    equal_scales: bool = False
    large: bool = False  # a report gives it the page's width, and height enough to rule on
    legend: str = "best"  # or a corner such as "lower right", or "below"
    inset: tuple[str, ...] = ()  # lines of text, in the legend's corner or else the lower left

    @property
    def digest(self) -> str:
        """Changes exactly when the picture does."""
        return hashlib.sha256(repr(self).encode()).hexdigest()[:16]


def points(pairs: Iterable[Sequence[float | None]]) -> tuple[Point, ...]:
    """The pairs in which both values are known."""
    return tuple((x, y) for x, y in pairs if x is not None and y is not None)
