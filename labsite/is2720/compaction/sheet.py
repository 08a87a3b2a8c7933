"""The compaction worksheet document."""

from dataclasses import dataclass
from decimal import Decimal

from ..moisture import WithWaterContent
from ..schema import Judgement, Node, Row, Sheet, WithGravity, choice, group, number, rows


@dataclass(kw_only=True)
class Point(Row, WithWaterContent):
    mould_soil_g: Decimal | None = number("the mass of mould and soil", above=0)


@dataclass(kw_only=True)
class Optimum(Judgement):
    max_dry_density_g_ml: Decimal | None = number("the maximum dry density", above=0, at_most=5)
    optimum_water_content_pct: Decimal | None = number("the optimum water content", at_least=0)


@dataclass(kw_only=True)
class Adjustments(Node):
    optimum: Optimum = group(Optimum)


@dataclass(kw_only=True)
class Compaction(Sheet, WithGravity):
    effort: str | None = choice("the effort", "light", "heavy")
    procedure: str | None = choice("the procedure", "single", "separate")
    mould_volume_ml: Decimal | None = number("the volume of the mould", above=0)
    mould_g: Decimal | None = number("the mass of the mould", at_least=0)
    stone_retained_pct: Decimal | None = number("the stone retained", at_least=0, at_most=100)
    points: list[Point] = rows(Point)
    adjustments: Adjustments = group(Adjustments)
