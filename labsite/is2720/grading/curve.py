"""The grading curve: straight lines between its points against log size, and nothing beyond them."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..rounding import settled
from .sizes import GRAVEL_MM

ALL = Decimal(100)


class Point(NamedTuple):
    size_mm: Decimal
    passing_pct: Decimal


class Curve:
    def __init__(self, points: Iterable[Sequence[Decimal | float]]) -> None:
        by_size = {settled(size): settled(passing) for size, passing in points}
        self.points = [Point(size, by_size[size]) for size in sorted(by_size, reverse=True)]

    def passing(self, size_mm: Decimal) -> Decimal | None:
        """The share of the sample that is finer than this size, in per cent."""
        if not self.points:
            return None
        coarsest, finest = self.points[0], self.points[-1]
        if size_mm > coarsest.size_mm:
            return ALL if coarsest.passing_pct >= ALL else None
        if size_mm <= finest.size_mm:
            known = size_mm == finest.size_mm or not finest.passing_pct
            return finest.passing_pct if known else None
        above, below = next(pair for pair in pairwise(self.points) if size_mm > pair[1].size_mm)
        along = (size_mm / above.size_mm).ln() / (below.size_mm / above.size_mm).ln()
        return settled(above.passing_pct + along * (below.passing_pct - above.passing_pct))

    def size(self, passing_pct: int) -> Decimal | None:
        """The size that this share passes, such as D10. It is sought from the sieves downwards."""
        if not self.points or self.points[0].passing_pct < passing_pct:
            return None
        for above, below in pairwise(self.points):
            if below.passing_pct < passing_pct:
                along = (above.passing_pct - passing_pct) / (above.passing_pct - below.passing_pct)
                return settled(above.size_mm * (below.size_mm / above.size_mm) ** along)
        finest = self.points[-1]
        return finest.size_mm if finest.passing_pct == passing_pct else None

    def parted_at(self, sizes_mm: Sequence[Decimal]) -> list[Decimal | None]:
        """The passing at each boundary of a set of fractions, from that of cobbles downwards.

        Stones on a coarsest sieve that is too fine to tell cobbles count as gravel. No boundary
        passes more than a coarser one, so scatter in the readings makes no fraction negative.
        """
        found = [self.passing(size) for size in sizes_mm]
        if self.points and GRAVEL_MM <= self.points[0].size_mm < sizes_mm[0]:
            found[0] = ALL
        most = ALL
        for n, passing in enumerate(found):
            if passing is not None:
                found[n] = most = min(most, passing)
        return found


def between(coarser_pct: Decimal | None, finer_pct: Decimal | None) -> Decimal | None:
    """The fraction between two boundaries, given the passing at each."""
    return None if coarser_pct is None or finer_pct is None else coarser_pct - finer_pct
