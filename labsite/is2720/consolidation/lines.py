"""Straight lines, as the constructions rule them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Pair = tuple[float, float]
Segment = tuple[Pair, Pair]  # the two ends of a line to draw, in the units of the plot's labels

HAIRLINE = 1e-9  # differences below this are the dust of floats, and must decide nothing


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
    def fitted(cls, x: Floats | Sequence[float], y: Floats | Sequence[float]) -> Self:
        """The least-squares line."""
        xs, ys = np.asarray(x), np.asarray(y)
        if len(xs) < 2 or np.ptp(xs) < HAIRLINE:
            raise NotDeterminableError("a line needs two separate points")
        across = xs - xs.mean()
        slope = across @ (ys - ys[0]) / (across @ across)
        return cls.through(float(xs.mean()), float(ys.mean()), float(slope))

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
        return (first, self.at(float(np.log10(first)))), (last, self.at(float(np.log10(last))))
