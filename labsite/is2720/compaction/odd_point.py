"""The point that does not belong with the others, and the slip that would explain it."""

from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from numpy.polynomial import Polynomial

from .. import moisture, slips
from ..checks import Checks, Level
from ..phases import dry_density
from ..rounding import round_to, settled
from .points import Plotted, bulk_of, check_density, finished, is_too_dense, is_usual, plotted
from .sheet import Compaction, Point

STANDS_OUT = "point-stands-out"
MOST_ABOVE_G_ML = Decimal("0.15")  # the top point, over the next densest
MOST_BELOW_G_ML = Decimal("0.1")  # a point, under both its neighbours
MOST_FALL_G_ML = Decimal("0.25")  # the driest or wettest point, under its neighbour
FAR_PCT, FAR_STEPS = Decimal(10), Decimal("2.5")  # a water content is far if it is beyond both
ON_CURVE_G_ML = 0.035
OTHERS_NEEDED = 3


class Oddity(NamedTuple):
    point: Plotted
    code: str
    finding: str


def likely(sheet: Compaction, point: Point) -> moisture.Likely | None:
    """What the curve leads one to expect of a point that has no water content yet."""
    if moisture.water_of(point) is not None or (bulk := bulk_of(sheet, point)) is None:
        return None
    fits = _fits_among(finished(sheet))
    return (lambda water: fits(water, dry_density(bulk, water))) if fits else None


def check_points(sheet: Compaction, checks: Checks) -> None:
    """Check each point's density. Where one alone is at fault, lead with its slip."""
    if any(check.at == "mould_g" and check.level is Level.INVALID for check in checks):
        return  # it alone is why no point has a density
    own = {row.path: Checks() for row in sheet.points}
    for row in sheet.points:
        check_density(sheet, row, own[row.path].on(row))
    points = finished(sheet)
    faulty = [row for row in sheet.points if list(own[row.path])]
    slip = None
    if odd := _oddity(points):
        _mark(sheet, odd, points, checks)
    elif len(faulty) == 1:
        slip = _find(sheet, faulty[0], points)
    for row in faulty:
        slips.pass_on(own[row.path], slip, checks, of=row.path)


def _oddity(points: list[Plotted]) -> Oddity | None:
    if len(points) <= OTHERS_NEEDED:
        return None
    in_order = sorted(points, key=lambda each: each.water_pct)
    return _far_in_water(in_order) or _far_above(points) or _far_below(in_order)


def _far_in_water(in_order: list[Plotted]) -> Oddity | None:
    for point, nearest, others in (
        (in_order[-1], in_order[-2], in_order[:-1]),
        (in_order[0], in_order[1], in_order[1:]),
    ):
        if abs(point.water_pct - nearest.water_pct) > max(FAR_PCT, FAR_STEPS * _step(others)):
            water, least, most = (
                moisture.percent(each.water_pct) for each in (point, others[0], others[-1])
            )
            finding = f"this point holds {water} of water, and the others from {least} to {most}"
            return Oddity(point, moisture.UNUSUAL, finding)
    return None


def _far_above(points: list[Plotted]) -> Oddity | None:
    *_, second, top = sorted(points, key=lambda each: each.dry_g_ml)
    if (rise := settled(top.dry_g_ml - second.dry_g_ml)) <= MOST_ABOVE_G_ML:
        return None
    return Oddity(top, STANDS_OUT, f"this point is {round_to(rise, '0.01')} g/ml above any other")


def _far_below(in_order: list[Plotted]) -> Oddity | None:
    for n, point in enumerate(in_order):
        beside = in_order[max(n - 1, 0) : n] + in_order[n + 1 : n + 2]
        fall = min(each.dry_g_ml for each in beside) - point.dry_g_ml
        if fall > (MOST_BELOW_G_ML if len(beside) == 2 else MOST_FALL_G_ML):
            finding = f"the curve drops {round_to(fall, '0.01')} g/ml to this point"
            return Oddity(point, STANDS_OUT, finding)
    return None


def _mark(sheet: Compaction, odd: Oddity, points: list[Plotted], checks: Checks) -> None:
    row = odd.point.row
    bulks = [each.bulk_g_ml for each in points if each.row is not row]
    if not min(bulks) - MOST_ABOVE_G_ML <= odd.point.bulk_g_ml <= max(bulks) + MOST_ABOVE_G_ML:
        at = row.path_to("mould_soil_g")
    else:
        at = moisture.place_of(row) if odd.code == moisture.UNUSUAL else row.path
    slips.mark(checks, odd.code, odd.finding, _find(sheet, row, points), at)


def _find(sheet: Compaction, row: Point, points: list[Plotted]) -> slips.Slip | None:
    fits = _fits_among([each for each in points if each.row is not row])
    if not fits or moisture.water_of(row) is None:
        # While the cans are in the oven, only a mass that no soil could give can be traced.
        if (bulk := bulk_of(sheet, row)) is not None and is_usual(bulk):
            return None
        among = slips.readings(row, "mould_soil_g")
        return slips.find(row, lambda tried: _like_the_other_bulks(sheet, tried), among)

    def in_line(tried: Point) -> bool:
        each = plotted(sheet, tried)
        if each is None or not fits(each.water_pct, each.dry_g_ml):
            return False
        return not is_too_dense(sheet, each)

    return slips.find(row, in_line, weighed=True)


def _like_the_other_bulks(sheet: Compaction, point: Point) -> bool:
    bulk = bulk_of(sheet, point)
    others = (bulk_of(sheet, row) for row in sheet.points if row.path != point.path)
    return bulk is not None and any(
        is_usual(other) and abs(bulk - other) <= MOST_ABOVE_G_ML for other in others if other
    )


def _fits_among(others: list[Plotted]) -> Callable[[Decimal, Decimal], bool] | None:
    """Whether a water content and dry density fill a place on a parabola through the others."""
    waters = sorted(float(each.water_pct) for each in others)
    if sum(b - a > 0.1 for a, b in pairwise(waters)) < OTHERS_NEEDED - 1:
        return None
    step = float(_step(others))
    water, dry = zip(*((float(p.water_pct), float(p.dry_g_ml)) for p in others), strict=True)
    parabola, _ = Polynomial.fit(water, dry, 2, full=True)

    def fits(water_pct: Decimal, dry_g_ml: Decimal) -> bool:
        at = float(water_pct)
        if not 0.4 * step <= min(abs(at - each) for each in waters) <= 1.5 * step:
            return False
        # Beyond the others, a parabola is a rougher guide.
        allowed = ON_CURVE_G_ML * (1 if waters[0] < at < waters[-1] else 2)
        return bool(abs(parabola(at) - float(dry_g_ml)) <= allowed)

    return fits


def _step(points: list[Plotted]) -> Decimal:
    """The mean rise in water content from one point to the next."""
    waters = [each.water_pct for each in points]
    return (max(waters) - min(waters)) / (len(waters) - 1)
