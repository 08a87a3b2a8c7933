"""Straight lines, as the constructions rule them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log10
from statistics import linear_regression
from typing import Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Pair = tuple[float, float]
Segment = tuple[Pair, Pair]  # the two ends of a line to draw, in the units of the plot's labels

HAIRLINE = 1e-9  # differences below this are the dust of floats, and must decide nothing


def log_steps(first: float, last: float, count: int) -> Floats:
    """`numpy.geomspace` for positive ends, in a tenth of its time."""
    steps: Floats = first * (last / first) ** (np.arange(count) / (count - 1))
    steps[-1] = last
    return steps


class NotDeterminableError(Exception):
    """A construction cannot be drawn. The text says why, as a clause for a message."""


@dataclass(frozen=True)
class Line:
    intercept: float
    slope: float

    @classmethod
    def through(cls, x: float, y: float, slope: float) -> Self:
        return cls(y - slope * x, slope)

    @classmethod
    def fitted(cls, xs: Sequence[float], ys: Sequence[float]) -> Self:
        """The least-squares line."""
        if len(xs) < 2 or max(xs) - min(xs) < HAIRLINE:
            raise NotDeterminableError("a line needs two separate points")
        slope, rise = linear_regression(xs, [y - ys[0] for y in ys])  # exactly 0 if it is level
        return cls(ys[0] + rise, slope)

    def at(self, x: float) -> float:
        return self.intercept + self.slope * x

    def meets(self, other: "Line") -> float:
        """The abscissa at which the two lines cross."""
        if abs(self.slope - other.slope) < HAIRLINE:
            raise NotDeterminableError("the two lines are parallel")
        return (other.intercept - self.intercept) / (self.slope - other.slope)

    def on_log_axis(self, *ends: float) -> Segment:
        """The stretch that spans all `ends`, for a line whose abscissa is their logarithm."""
        first, last = min(ends), max(ends)
        return (first, self.at(log10(first))), (last, self.at(log10(last)))
