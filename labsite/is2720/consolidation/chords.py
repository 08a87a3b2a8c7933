"""First loading as chords on the plot of void ratio against log pressure, and its smooth curve."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import log10

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from .lines import Pair

SHORTEST_CHORD = Decimal("1.2")  # ratio of pressures; over less, creep outweighs the load
STEEPEST_TANGENT = 3  # times the flatter chord; any more, and the curve would have to rise first
DRAWING_STEPS = 16


@dataclass(frozen=True)
class Point:
    pressure: Decimal  # as typed, which is how a pick names it
    kgf_cm2: float
    void_ratio: float

    @property
    def x(self) -> float:
        return log10(self.kgf_cm2)


Run = Sequence[Point]  # rising loads, with no loop and no held load between them


@dataclass(frozen=True)
class Chord:
    start: Point
    end: Point

    @property
    def cycles(self) -> float:
        return self.end.x - self.start.x

    @property
    def fall(self) -> float:
        """The fall in e per log cycle."""
        return (self.start.void_ratio - self.end.void_ratio) / self.cycles


def chords_of(runs: Sequence[Run]) -> Iterator[Chord]:
    for start, *later in runs:
        for point in later:
            if point.pressure >= SHORTEST_CHORD * start.pressure:
                yield Chord(start, point)
                start = point


def fall_between(left: Chord, right: Chord) -> float:
    """The curve's fall per log cycle where two chords meet: that of the parabola through them."""
    share = left.cycles / (left.cycles + right.cycles)
    fall, flatter = left.fall + share * (right.fall - left.fall), min(left.fall, right.fall)
    return min(fall, STEEPEST_TANGENT * flatter) if flatter >= 0 else fall


def smooth_curve(chords: Sequence[Chord]) -> list[list[Pair]]:
    """A cubic over each chord, with the slopes of `fall_between`. It breaks where the chords do."""
    inner = list(map(fall_between, chords, chords[1:]))
    falls = [chords[0].fall, *inner, chords[-1].fall] if chords else []
    pieces: list[list[Pair]] = []
    for n, chord in enumerate(chords):
        start, end = chord.start, chord.end
        cubic = CubicHermiteSpline(
            [start.x, end.x], [start.void_ratio, end.void_ratio], [-falls[n], -falls[n + 1]]
        )
        xs = np.linspace(start.x, end.x, DRAWING_STEPS + 1)[1:-1]
        if not n or chords[n - 1].end is not start:
            pieces.append([(start.kgf_cm2, start.void_ratio)])
        pieces[-1] += zip((10**xs).tolist(), cubic(xs).tolist(), strict=True)
        pieces[-1].append((end.kgf_cm2, end.void_ratio))
    return pieces
