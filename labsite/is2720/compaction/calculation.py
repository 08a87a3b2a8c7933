"""From the weighings to the maximum dry density and the optimum water content."""

from dataclasses import dataclass, field
from decimal import Decimal

from ..checks import Checks
from ..outcome import Outcome, outcome
from ..reading import read
from ..rounding import reported_to, round_to, settled
from . import odd_point, set_up, shape
from .curve import Curve, Pair, merge, missing_side, past_dry_branch
from .points import PointValues, finished, point_values
from .sheet import Compaction

SITE_SHARE = 0.95
FAR_FROM_TOP_G_ML = 0.05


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


def report_optimum(water_content_pct: Decimal | float | None) -> str | None:
    """The optimum as 7.3 rounds it. The unrounded value picks the step."""
    if water_content_pct is None:
        return None
    water = settled(water_content_pct)
    return round_to(water, "0.2" if water < 5 else "0.5" if water <= 10 else "1")


def calculate(document: object) -> Outcome:
    sheet, checks = read(Compaction, document)
    set_up.check_mould(sheet, checks)
    odd_point.check_points(sheet, checks)
    points = [
        point_values(sheet, point, odd_point.likely(sheet, point), checks.on(point))
        for point in sheet.points
    ]
    values = Values(points, sheet.stone_retained_pct)
    plotted = finished(sheet)
    merged = merge((each.water_pct, each.dry_g_ml) for each in plotted)
    curve = Curve(merged) if len(merged) >= shape.POINTS_FOR_A_CURVE else None
    top = _top(curve, merged) if curve else None
    shape.check_count(sheet, merged, checks)
    shape.check_repeats(plotted, checks)
    shape.check_curve(merged, top, checks)
    if top:
        values.optimum_water_content_pct = values.calculated_optimum_water_content_pct = top[0]
        values.max_dry_density_g_ml = values.calculated_max_dry_density_g_ml = top[1]
        set_up.check_air_voids(sheet, top, checks)
    _take_optimum_set_by_hand(sheet, merged, values, checks)
    set_up.check_stone(sheet, checks, has_result=values.max_dry_density_g_ml is not None)
    if curve:
        values.curve = curve.trace()
        _find_site_range(curve, values)
    return outcome(values, _reported(values), checks)


def _top(curve: Curve, merged: list[Pair]) -> Pair | None:
    candidates = past_dry_branch(merged)
    if len(candidates) < shape.POINTS_FOR_A_CURVE or missing_side(candidates):
        return None
    return curve.top(from_pct=candidates[0][0])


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
