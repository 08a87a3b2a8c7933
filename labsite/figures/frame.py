"""Where a plot's axes begin and end, and so where each point lies on the picture."""

import math
from dataclasses import dataclass
from decimal import Decimal

from .plots import Axis, Plot, Point

Size = tuple[float, float]  # inches
HALF_PAGE: Size = (3.6, 2.38)  # four pairs fill a page
FULL_PAGE: Size = (7.2, 2.75)

MARGINS = {"left": 0.52, "right": 0.1, "bottom": 0.38, "top": 0.08}  # inches
LEGEND_LINE = 0.13
LEGEND_ENTRY_WIDTH = 1.6


@dataclass(frozen=True)
class Span:
    """An axis' limits. On a log axis they are exponents of ten."""

    axis: Axis
    low: float
    high: float

    @classmethod
    def around(cls, axis: Axis, values: list[float]) -> "Span":
        shown = [*values, *axis.reach]
        shown = [math.log10(value) for value in shown if value > 0] if axis.log else shown
        low, high = min(shown, default=0), max(shown, default=1)
        if axis.start is not None:
            low = math.log10(axis.start) if axis.log else axis.start
            high = max(high, low)
        room = 0.07 * (high - low)
        if room <= 1e-9 * abs(high):
            room = 0.5 if axis.log or not high else 0.02 * abs(high)
        return cls(axis, low if axis.start is not None else low - room, high + room)

    @property
    def limits(self) -> tuple[float, float]:
        low, high = (10**self.low, 10**self.high) if self.axis.log else (self.low, self.high)
        return (high, low) if self.axis.reverse else (low, high)

    def holds(self, value: float) -> bool:
        return (value > 0 or not self.axis.log) and -1e-9 <= self.share(value) <= 1 + 1e-9

    def share(self, value: float) -> float:
        along = ((math.log10(value) if self.axis.log else value) - self.low) / (
            self.high - self.low
        )
        return 1 - along if self.axis.reverse else along

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Each rule's place along the axis, from 0 to 1, and its label if it has one."""
        ticks = self._log_ticks() if self.axis.log else self._even_ticks(most)
        return [(self.share(float(at)), label) for at, label in ticks if self.holds(float(at))]

    def _even_ticks(self, most: int) -> list[tuple[Decimal, str]]:
        least = Decimal(f"{(self.high - self.low) / most:.6g}")
        steps = (Decimal(digit).scaleb(least.adjusted()) for digit in (1, 2, 5, 10))
        step = next(each for each in steps if each >= least).normalize()
        first = math.floor(self.low / float(step))
        values = (step * n for n in range(first, first + most + 2))
        return [(value, f"{value:z.{max(0, -step.adjusted())}f}") for value in values]

    def _log_ticks(self) -> list[tuple[Decimal, str]]:
        decades = self.high - self.low
        named = range(1, 10) if decades < 0.7 else (1, 2, 5) if decades < 2.7 else (1,)
        return [
            (value := Decimal(digit).scaleb(power), f"{value:f}" if digit in named else "")
            for power in range(math.floor(self.low), math.ceil(self.high) + 1)
            for digit in (range(1, 10) if decades < 8 else (1,))
        ]

    def widened_to(self, length: float) -> "Span":
        return Span(self.axis, self.low, self.low + length)


class Frame:
    def __init__(self, plot: Plot, size: Size) -> None:
        self.legend_columns = int(size[0] / LEGEND_ENTRY_WIDTH)
        entries = (
            sum(bool(trace.label and trace.points) for trace in plot.traces)
            if plot.legend == "below"
            else 0
        )
        below = LEGEND_LINE * math.ceil(entries / self.legend_columns)
        self.size = (size[0], size[1] + below)
        width = size[0] - MARGINS["left"] - MARGINS["right"]
        height = size[1] - MARGINS["bottom"] - MARGINS["top"]
        #: Left, bottom, width and height of the axes, as shares of the picture.
        self.box = (
            MARGINS["left"] / self.size[0],
            (MARGINS["bottom"] + below) / self.size[1],
            width / self.size[0],
            height / self.size[1],
        )
        shown = [
            point
            for trace in plot.traces
            if trace.style not in ("construction", "guide")
            for point in trace.points
        ]
        self.x = Span.around(plot.x, [x for x, _ in shown])
        self.y = Span.around(plot.y, [y for _, y in shown])
        if plot.equal_scales:
            per_inch = max((self.x.high - self.x.low) / width, (self.y.high - self.y.low) / height)
            self.x, self.y = (
                self.x.widened_to(per_inch * width),
                self.y.widened_to(per_inch * height),
            )

    def holds(self, point: Point) -> bool:
        return self.x.holds(point[0]) and self.y.holds(point[1])

    def place(self, point: Point) -> Point:
        """Where the point is, as shares of the picture from its left and from its top."""
        left, bottom, width, height = self.box
        return left + width * self.x.share(point[0]), 1 - bottom - height * self.y.share(point[1])
