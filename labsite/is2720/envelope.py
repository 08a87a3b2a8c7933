"""Failure envelopes: lines and curves of strength against stress, in kgf/cm²."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from .rounding import settled

Pair = tuple[Decimal, Decimal]  # a point of a figure: across, then up
DUST = Decimal("1e-18")  # what division leaves of an intercept or a slope that is exactly zero


@dataclass(frozen=True)
class Line:
    """τ = c + σ tan φ."""

    cohesion: Decimal
    slope: Decimal

    @property
    def angle_deg(self) -> float:
        return math.degrees(math.atan(self.slope))

    def shear_at(self, normal: Decimal) -> Decimal:
        return self.cohesion + self.slope * normal

    def ends(self, up_to: Decimal) -> list[Pair]:
        return [(Decimal(0), self.cohesion), (up_to, self.shear_at(up_to))]


@dataclass(frozen=True)
class Curve:
    """τ = aσᵇ (Part 39, Note to 5.4)."""

    a: float
    b: float

    def shear_at(self, normal: Decimal) -> Decimal:
        return settled(self.a * math.pow(normal, self.b))

    def tangent_at(self, normal: Decimal) -> Line:
        shear, b = self.shear_at(normal), settled(self.b)
        return Line(cohesion=(1 - b) * shear, slope=b * shear / normal)

    def trace(self, up_to: Decimal, steps: int = 40) -> list[Pair]:
        """Points that crowd towards the origin, where the curve bends most."""
        normals = (up_to * step**2 / steps**2 for step in range(steps + 1))
        return [(normal, self.shear_at(normal)) for normal in normals]


def free_line(points: list[Pair]) -> Line:
    """The least-squares line through two or more normal stresses."""
    mean_x, mean_y = _centre(points)
    slope = _slope_from((mean_x, mean_y), points)
    return Line(_without_dust(mean_y - slope * mean_x), slope)


def line_from(cohesion: Decimal, points: list[Pair]) -> Line:
    """The least-squares line that has this intercept."""
    return Line(cohesion, _slope_from((Decimal(0), cohesion), points))


def admissible(points: list[Pair]) -> tuple[str, Line]:
    """The least-squares line, kept from sloping down and from a negative intercept; and its rule."""
    free = free_line(points)
    if free.slope < 0:
        return "level", Line(_centre(points)[1], Decimal(0))
    if free.cohesion < 0:
        return "through-origin", line_from(Decimal(0), points)
    return "least-squares", free


def power_curve(points: list[Pair]) -> Curve:
    """Least squares on the logarithms, with b kept from 0 to 1. All stresses must be positive."""
    logs = [(Decimal(math.log(normal)), Decimal(math.log(shear))) for normal, shear in points]
    fit = free_line(logs)
    if settled(float(fit.slope)) >= 1:
        return Curve(a=float(line_from(Decimal(0), points).slope), b=1)
    if fit.slope <= 0:
        return Curve(a=float(_centre(points)[1]), b=0)
    return Curve(a=math.exp(fit.cohesion), b=float(fit.slope))


def r_squared(points: list[Pair], shear_at: Callable[[Decimal], Decimal]) -> Decimal | None:
    """The share of the spread in τ that a fit explains, if there is any spread."""
    _, mean_shear = _centre(points)
    spread = sum(((shear - mean_shear) ** 2 for _, shear in points), Decimal(0))
    return 1 - len(points) * scatter(points, shear_at) ** 2 / spread if spread > DUST else None


def scatter(points: list[Pair], shear_at: Callable[[Decimal], Decimal]) -> Decimal:
    """The root mean square of what a fit misses by."""
    missed = sum(((shear - shear_at(normal)) ** 2 for normal, shear in points), Decimal(0))
    return _without_dust((missed / len(points)).sqrt())


def _centre(points: list[Pair]) -> Pair:
    count = Decimal(len(points))
    return sum(x for x, _ in points) / count, sum(y for _, y in points) / count


def _slope_from(pivot: Pair, points: list[Pair]) -> Decimal:
    """The slope of the least-squares line that is made to pass through `pivot`."""
    offsets = [(x - pivot[0], y - pivot[1]) for x, y in points]
    spread = sum((x * x for x, _ in offsets), Decimal(0))
    return _without_dust(sum(x * y for x, y in offsets) / spread) if spread else Decimal(0)


def _without_dust(value: Decimal) -> Decimal:
    return value if abs(value) > DUST else Decimal(0)
