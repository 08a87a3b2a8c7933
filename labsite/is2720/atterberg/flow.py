"""The straight line through the liquid limit trials, for either apparatus."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from ..rounding import settled

Pair = tuple[Decimal, Decimal]  # drops or penetration, and water content in per cent


@dataclass(frozen=True)
class Apparatus:
    key: str  # the trial's cell that it fills
    unit: str
    liquid_limit_at: Decimal
    usual: tuple[int, int]
    scale: Callable[[Decimal], Decimal]  # the axis on which the trials lie straight
    rises: bool  # whether wetter soil gives a higher reading
    one_point: tuple[Decimal, Decimal]  # a and b of w / wL = a + b × the scaled reading

    def share_of_limit(self, reading: Decimal) -> Decimal:
        """w / wL of a trial with this reading, as the one-point method has it for every soil."""
        return self.one_point[0] + self.one_point[1] * self.scale(reading)

    def is_usual(self, reading: Decimal) -> bool:
        return self.usual[0] <= reading <= self.usual[1]


CASAGRANDE = Apparatus(
    "drops",
    "drops",
    liquid_limit_at=Decimal(25),
    usual=(15, 35),
    scale=lru_cache(maxsize=256)(Decimal.log10),  # slow, and a search for a slip repeats it
    rises=False,
    one_point=(Decimal("1.3215"), Decimal("-0.23")),
)
CONE = Apparatus(
    "penetration_mm",
    "mm",
    liquid_limit_at=Decimal(20),
    usual=(14, 28),
    scale=Decimal,
    rises=True,
    one_point=(Decimal("0.65"), Decimal("0.0175")),
)
APPARATUS = {"casagrande": CASAGRANDE, "cone": CONE}


@dataclass(frozen=True)
class FlowLine:
    """Water content against the apparatus's reading, by least squares."""

    apparatus: Apparatus
    trials: list[Pair]
    centre: Pair  # on the apparatus's scale
    slope: Decimal
    squares: Decimal  # of the trials' distances from the centre, on that scale

    def water_content_at(self, reading: Decimal) -> Decimal:
        return self.centre[1] + self.slope * (self.apparatus.scale(reading) - self.centre[0])

    def scatter(self) -> Decimal:
        """How far the farthest trial is from the line, in points of water content."""
        return max(abs(water - self.water_content_at(reading)) for reading, water in self.trials)

    def doubt_at(self, reading: Decimal) -> Decimal:
        """How many times the trials' own error another trial, made here, may miss the line by."""
        reach = (self.apparatus.scale(reading) - self.centre[0]) ** 2 / self.squares
        return (1 + Decimal(1) / len(self.trials) + reach).sqrt()

    def ends(self) -> list[Pair]:
        """Two points, far enough apart to take in every trial and the liquid limit."""
        readings = [self.apparatus.liquid_limit_at, *(reading for reading, _ in self.trials)]
        return [(end, self.water_content_at(end)) for end in (min(readings), max(readings))]

    def is_reversed(self) -> bool:
        """Whether the line is level, or says that the wetter soil was the stiffer."""
        first, last = (settled(water) for _, water in self.ends())
        return last <= first if self.apparatus.rises else last >= first


def fit(apparatus: Apparatus, trials: list[Pair]) -> FlowLine | None:
    """The line, once two readings differ. It stays in decimals so that an exact half is exact."""
    points = [(apparatus.scale(reading), water) for reading, water in trials]
    if len({settled(x) for x, _ in points}) < 2:
        return None
    mean_x = sum((x for x, _ in points), Decimal(0)) / len(points)
    mean_w = sum((w for _, w in points), Decimal(0)) / len(points)
    products = sum(((x - mean_x) * (w - mean_w) for x, w in points), Decimal(0))
    squares = sum(((x - mean_x) ** 2 for x, _ in points), Decimal(0))
    return FlowLine(apparatus, trials, (mean_x, mean_w), products / squares, squares)
