"""From the weighings to the maximum dry density and the optimum water content."""

from dataclasses import dataclass, field
from decimal import Decimal

from .. import moisture
from ..checks import Checks
from ..outcome import Outcome, outcome
from ..phases import USUAL_BULK_G_ML, air_voids_density, dry_density
from ..reading import read
from ..rounding import reported_to, round_to, settled
from .curve import Curve, Pair, merge, missing_side, peak_count
from .sheet import Compaction, Point

POINTS_NEEDED = 5
POINTS_FOR_A_CURVE = 3
SITE_SHARE = 0.95
FAR_FROM_TOP_G_ML = 0.05


@dataclass
class PointValues:
    discarded: bool
    soil_g: Decimal | None = None
    bulk_density_g_ml: Decimal | None = None
    water_content_pct: Decimal | None = None
    dry_density_g_ml: Decimal | None = None
    cans: list[moisture.CanValues] = field(default_factory=list)


@dataclass
class Values:
    points: list[PointValues]
    stone_retained_pct: Decimal | None
    max_dry_density_g_ml: Decimal | float | None = None
    optimum_water_content_pct: Decimal | float | None = None
    optimum_set_by_hand: bool = False
    calculated_max_dry_density_g_ml: float | None = None
    calculated_optimum_water_content_pct: float | None = None
    has_range_95: bool = False
    range_95_from_pct: float | None = None
    range_95_to_pct: float | None = None
    curve: list[Pair] = field(default_factory=list)


def bulk_density(soil_g: Decimal, mould_volume_ml: Decimal) -> Decimal:
    """Bulk density in g/ml (6.1)."""
    return soil_g / mould_volume_ml


def report_optimum(water_content_pct: Decimal | float | None) -> str | None:
    """The optimum as 7.3 rounds it. The unrounded value picks the step."""
    if water_content_pct is None:
        return None
    water = settled(water_content_pct)
    return round_to(water, "0.2" if water < 5 else "0.5" if water <= 10 else "1")


def calculate(document: object) -> Outcome:
    sheet, checks = read(Compaction, document)
    checks.need(sheet, "mould_volume_ml", "mould_g")
    points = [_point_values(sheet, point, checks.on(point)) for point in sheet.points]
    values = Values(points, sheet.stone_retained_pct)
    merged = merge(
        (each.water_content_pct, each.dry_density_g_ml)
        for each in points
        if not each.discarded
        and each.water_content_pct is not None
        and each.dry_density_g_ml is not None
    )
    _check_the_test(sheet, merged, checks)
    curve = Curve(merged) if len(merged) >= POINTS_FOR_A_CURVE else None
    if curve:
        values.curve = curve.trace()
    if curve and not missing_side(merged):
        water, density = curve.top()
        values.optimum_water_content_pct = values.calculated_optimum_water_content_pct = water
        values.max_dry_density_g_ml = values.calculated_max_dry_density_g_ml = density
    _take_optimum_set_by_hand(sheet, merged, values, checks)
    if curve:
        _find_site_range(curve, values)
    return outcome(values, _reported(values), checks)


def _point_values(sheet: Compaction, point: Point, checks: Checks) -> PointValues:
    values = PointValues(bool(point.discarded))
    checks.need(point, "mould_soil_g")
    values.water_content_pct, values.cans = moisture.measure(point, checks)
    if point.mould_soil_g is None or sheet.mould_g is None:
        return values
    if point.mould_soil_g <= sheet.mould_g:
        checks.impossible(
            point.path_to("mould_soil_g"),
            f"The mould with soil ({point.mould_soil_g} g) is no heavier than the empty mould "
            f"({sheet.mould_g} g). Check both masses.",
        )
        return values
    values.soil_g = point.mould_soil_g - sheet.mould_g
    if sheet.mould_volume_ml is None:
        return values
    values.bulk_density_g_ml = bulk_density(values.soil_g, sheet.mould_volume_ml)
    if values.water_content_pct is not None:
        values.dry_density_g_ml = dry_density(values.bulk_density_g_ml, values.water_content_pct)
    _check_density(sheet, point, values, checks)
    return values


def _check_density(sheet: Compaction, point: Point, values: PointValues, checks: Checks) -> None:
    bulk, water, dry = values.bulk_density_g_ml, values.water_content_pct, values.dry_density_g_ml
    if bulk is not None and not USUAL_BULK_G_ML[0] <= bulk <= USUAL_BULK_G_ML[1]:
        checks.caution(
            "unusual-density",
            point.path_to("mould_soil_g"),
            f"A bulk density of {round_to(bulk, '0.01')} g/ml is unlike any compacted soil. "
            "Check this mass, and the mould's mass and volume.",
        )
    if sheet.specific_gravity is None or water is None or dry is None:
        return
    limit = air_voids_density(sheet.specific_gravity, water)
    if settled(dry) > settled(limit):
        checks.caution(
            "above-zero-air-voids",
            point.path,
            f"The dry density, {round_to(dry, '0.001')} g/ml, is above the "
            f"{round_to(limit, '0.001')} g/ml of a soil with no air in it. "
            "Check the specific gravity and this point's weighings.",
        )


def _check_the_test(sheet: Compaction, merged: list[Pair], checks: Checks) -> None:
    made = sum(map(checks.counts, sheet.points))
    if made < POINTS_FOR_A_CURVE:
        checks.missing("points", "Compact at least three points, so that a curve can be drawn.")
    if made < POINTS_NEEDED:
        checks.nonconforming(
            "too-few-points",
            "points",
            f"Five points are needed, and this sheet has {made}. Compact more.",
            "5.1.4",
        )
    if side := missing_side(merged):
        checks.nonconforming(
            "optimum-not-bracketed",
            "points",
            f"The {side[:-1]}st point is the densest, so the curve has no top yet. "
            f"Add a {side} point.",
            "5.1.4",
        )
    elif len(merged) == 1 and made >= POINTS_FOR_A_CURVE:
        checks.nonconforming(
            "optimum-not-bracketed",
            "points",
            "Only one water content is known so far. Add a drier and a wetter point.",
            "5.1.4",
        )
    if (peaks := peak_count(merged)) > 1:
        checks.caution(
            "irregular-curve",
            "points",
            f"The curve has {peaks} peaks; the highest is taken. Check the points between them.",
            "6.3",
        )
    if sheet.stone_retained_pct is not None and sheet.stone_retained_pct > 5:
        checks.caution(
            "much-stone",
            "stone_retained_pct",
            f"{sheet.stone_retained_pct} % was retained as stone. Above 5 % the result may not "
            "stand for the whole soil; consider the 2250 ml mould.",
            "Note 2",
        )


def _take_optimum_set_by_hand(
    sheet: Compaction, merged: list[Pair], values: Values, checks: Checks
) -> None:
    chosen = sheet.adjustments.optimum
    if not chosen.begun:
        return
    checks.need(chosen, "max_dry_density_g_ml", "optimum_water_content_pct")
    water, density = chosen.optimum_water_content_pct, chosen.max_dry_density_g_ml
    if water is None or density is None:
        return
    values.optimum_water_content_pct, values.max_dry_density_g_ml = water, density
    values.optimum_set_by_hand = True
    if not merged or not merged[0][0] <= water <= merged[-1][0]:
        checks.caution(
            "optimum-outside-tests",
            chosen.path,
            f"The optimum set by hand, {water} %, lies outside the water contents tested.",
        )
    elif abs(float(density) - (densest := max(each for _, each in merged))) > FAR_FROM_TOP_G_ML:
        checks.caution(
            "optimum-outside-tests",
            chosen.path,
            f"The maximum set by hand, {density} g/ml, is far from the densest point's "
            f"{round_to(densest, '0.01')} g/ml.",
        )


def _find_site_range(curve: Curve, values: Values) -> None:
    water, density = values.optimum_water_content_pct, values.max_dry_density_g_ml
    if water is None or density is None:
        return
    if span := curve.span_above(SITE_SHARE * float(density), around=float(water)):
        values.has_range_95 = True
        values.range_95_from_pct, values.range_95_to_pct = span


def _reported(values: Values) -> dict[str, str | None]:
    reported = {
        "max_dry_density_g_ml": reported_to(values.max_dry_density_g_ml, "0.01"),
        "optimum_water_content_pct": report_optimum(values.optimum_water_content_pct),
        "stone_retained_pct": reported_to(values.stone_retained_pct, "1"),
        "range_95_from_pct": None,
        "range_95_to_pct": None,
        "calculated_max_dry_density_g_ml": reported_to(
            values.calculated_max_dry_density_g_ml, "0.01"
        ),
        "calculated_optimum_water_content_pct": report_optimum(
            values.calculated_optimum_water_content_pct
        ),
    }
    if values.has_range_95:
        driest = reported_to(values.range_95_from_pct, "0.1")
        wettest = reported_to(values.range_95_to_pct, "0.1")
        reported["range_95_from_pct"] = driest or "drier than tested"
        reported["range_95_to_pct"] = wettest or "wetter than tested"
    return reported
