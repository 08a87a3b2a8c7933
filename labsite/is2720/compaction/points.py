"""One compacted point: its densities, and whether a soil can have them."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from .. import moisture
from ..checks import Checks
from ..phases import USUAL_BULK_G_ML, air_voids_density, dry_density
from ..rounding import round_to, settled
from .sheet import Compaction, Point


@dataclass
class PointValues:
    discarded: bool
    soil_g: Decimal | None = None
    bulk_density_g_ml: Decimal | None = None
    water_content_pct: Decimal | None = None
    dry_density_g_ml: Decimal | None = None
    cans: list[moisture.CanValues] = field(default_factory=list)


class Plotted(NamedTuple):
    """A finished point."""

    row: Point
    water_pct: Decimal
    bulk_g_ml: Decimal
    dry_g_ml: Decimal


def bulk_density(soil_g: Decimal, mould_volume_ml: Decimal) -> Decimal:
    """Bulk density in g/ml (6.1)."""
    return soil_g / mould_volume_ml


def bulk_of(sheet: Compaction, point: Point) -> Decimal | None:
    soil = _soil(sheet, point)
    if soil is None or sheet.mould_volume_ml is None:
        return None
    return bulk_density(soil, sheet.mould_volume_ml)


def plotted(sheet: Compaction, point: Point) -> Plotted | None:
    if (bulk := bulk_of(sheet, point)) is None or (water := moisture.water_of(point)) is None:
        return None
    return Plotted(point, water, bulk, dry_density(bulk, water))


def finished(sheet: Compaction) -> list[Plotted]:
    return [each for row in sheet.points if not row.discarded and (each := plotted(sheet, row))]


def is_usual(bulk_g_ml: Decimal) -> bool:
    return USUAL_BULK_G_ML[0] <= bulk_g_ml <= USUAL_BULK_G_ML[1]


def is_too_dense(sheet: Compaction, point: Plotted) -> bool:
    """Whether the point lies above the line of no air voids."""
    gravity = sheet.specific_gravity
    if gravity is None:
        return False
    return settled(point.dry_g_ml) > settled(air_voids_density(gravity, point.water_pct))


def point_values(
    sheet: Compaction, point: Point, likely: moisture.Likely | None, checks: Checks
) -> PointValues:
    checks.need(point, "mould_soil_g")
    water, cans = moisture.measure(point, checks, likely=likely)
    bulk = bulk_of(sheet, point)
    dry = None if bulk is None or water is None else dry_density(bulk, water)
    return PointValues(bool(point.discarded), _soil(sheet, point), bulk, water, dry, cans)


def check_density(sheet: Compaction, point: Point, checks: Checks) -> None:
    if point.mould_soil_g is not None and sheet.mould_g is not None and not _soil(sheet, point):
        checks.impossible(
            point.path_to("mould_soil_g"),
            f"The mould with soil ({point.mould_soil_g} g) is no heavier than the empty mould "
            f"({sheet.mould_g} g). Check both masses.",
        )
    if (bulk := bulk_of(sheet, point)) is not None and not is_usual(bulk):
        checks.consequence(
            "unusual-density",
            point.path_to("mould_soil_g"),
            f"A bulk density of {round_to(bulk, '0.01')} g/ml is unlike any compacted soil. "
            "Check this mass, and the mould's mass and volume.",
            of=point.path,
        )
    if sheet.specific_gravity and (each := plotted(sheet, point)) and is_too_dense(sheet, each):
        limit = air_voids_density(sheet.specific_gravity, each.water_pct)
        checks.consequence(
            "above-zero-air-voids",
            point.path,
            f"The dry density, {round_to(each.dry_g_ml, '0.001')} g/ml, is above the "
            f"{round_to(limit, '0.001')} g/ml of a soil with no air in it. "
            "Check this point's weighings and the specific gravity.",
            of=point.path,
        )


def _soil(sheet: Compaction, point: Point) -> Decimal | None:
    if point.mould_soil_g is None or sheet.mould_g is None or point.mould_soil_g <= sheet.mould_g:
        return None
    return point.mould_soil_g - sheet.mould_g
