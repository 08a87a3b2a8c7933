"""The smooth curve of dry density against water content (6.3)."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import groupby
from statistics import fmean

import numpy as np
from scipy.interpolate import Akima1DInterpolator

from ..rounding import settled

SAME_WATER_CONTENT_PCT = Decimal("0.3")
NEARLY_DRY_PCT = 2

Pair = tuple[float, float]  # water content in per cent, dry density in g/ml


def groups(points: Iterable[tuple[Decimal, Decimal]]) -> list[list[tuple[Decimal, Decimal]]]:
    """The points from dry to wet, with those within 0.3 % of each other together."""
    found: list[list[tuple[Decimal, Decimal]]] = []
    for point in sorted(points):
        if found and settled(point[0] - found[-1][0][0]) <= SAME_WATER_CONTENT_PCT:
            found[-1].append(point)
        else:
            found.append([point])
    return found


def merge(points: Iterable[tuple[Decimal, Decimal]]) -> list[Pair]:
    """The mean of each of their `groups`."""
    merged = (
        (float(settled(fmean(w for w, _ in near))), float(settled(fmean(d for _, d in near))))
        for near in groups(points)
    )
    # Absurd water contents can differ as decimals and still be one float.
    return list(dict(merged).items())


def missing_side(points: list[Pair]) -> str | None:
    """Where a point is lacking, "drier" or "wetter", if the densest one is at an end."""
    if len(points) < 2:
        return None
    driest, *inner, wettest = (density for _, density in points)
    if inner and max(inner) >= max(driest, wettest):
        return None
    return "drier" if driest > wettest else "wetter"


def past_dry_branch(points: list[Pair]) -> list[Pair]:
    """The points in which to look for the optimum.

    A clean sand can be densest when nearly dry, loosen as it is damped, and then rise to a peak.
    Its optimum is that peak, so the points before the trough are left out.
    """
    if missing_side(points) != "drier" or points[0][0] >= NEARLY_DRY_PCT:
        return points
    trough = 1
    while trough + 1 < len(points) and points[trough + 1][1] <= points[trough][1]:
        trough += 1
    return points[trough:]


def peak_count(points: list[Pair]) -> int:
    """How often the density rises and then falls."""
    levels = [density for density, _ in groupby(density for _, density in points)]
    return sum(a < b > c for a, b, c in zip(levels, levels[1:], levels[2:], strict=False))


class Curve:
    """Modified Akima interpolation through three or more merged points. It never extrapolates."""

    def __init__(self, points: list[Pair]) -> None:
        self._water = np.array([water for water, _ in points])
        densities = [density for _, density in points]
        self._spline = Akima1DInterpolator(self._water, densities, method="makima")

    def top(self, from_pct: float) -> Pair:
        """The highest place that is at least this wet."""
        turns = self._spline.derivative().roots(extrapolate=False)
        water = np.sort(np.concatenate([self._water, turns[np.isfinite(turns)]]))
        water = water[water >= from_pct]
        density = self._spline(water)
        highest = float(np.nanmax(density))
        level = water[density >= highest * (1 - 1e-12)]
        middle = (level[0] + level[-1]) / 2
        # A flat top has its optimum in the middle; of two equal peaks the drier is taken.
        flat = self._spline(middle) >= highest * (1 - 1e-12)
        return float(middle if flat else level[0]), highest

    def span_above(self, density: float, around: float) -> tuple[float | None, float | None] | None:
        """The water contents, either side of `around`, at which the curve falls to `density`.

        A side is `None` where the curve ends first. There is no span if `around` is not above it.
        """
        if not self._spline(around) >= density:
            return None
        crossings = self._spline.solve(density, extrapolate=False)
        drier, wetter = crossings[crossings < around], crossings[crossings > around]
        return (
            float(drier.max()) if drier.size else None,
            float(wetter.min()) if wetter.size else None,
        )

    def trace(self, samples: int = 60) -> list[Pair]:
        water = np.union1d(np.linspace(self._water[0], self._water[-1], samples), self._water)
        return list(zip(water.tolist(), self._spline(water).tolist(), strict=True))
