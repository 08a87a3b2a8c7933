"""The mould, the stone and G. A slip in one of them moves every point alike."""

from decimal import Decimal
from typing import NamedTuple

from .. import slips
from ..checks import Checks, Level
from ..moisture import water_of
from ..phases import air_voids, dry_density
from ..rounding import round_to, settled
from .curve import Pair
from .points import bulk_of, finished, is_too_dense, is_usual
from .sheet import Compaction

MOULDS_ML = (1000, 2250)
MOULD_TOLERANCE = Decimal("0.015")  # a calibrated volume is seldom the nominal one
MOST_STONE_PCT = 5
MOST_AIR_PCT = 25
DOUBTFUL_AIR_PCT = 15  # from here, a slip that would explain it is pointed out
USUAL_AIR_PCT = 12  # or less, at the densest point
USUAL_GRAVITY = (Decimal("2.4"), Decimal(3))
ASSUMED_GRAVITY = Decimal("2.65")
EVERY_CELL = ("mould_volume_ml", "mould_g", "specific_gravity")


class Fault(NamedTuple):
    code: str
    finding: str
    level: Level = Level.CAUTION
    suspects: tuple[str, ...] = EVERY_CELL


def check_mould(sheet: Compaction, checks: Checks) -> None:
    checks.need(sheet, "mould_volume_ml", "mould_g")
    volume = sheet.mould_volume_ml
    if volume is not None and not _is_standard(volume):
        message = f"The mould holds {volume} ml, where the method uses one of 1000 or 2250 ml."
        checks.caution("procedure", "mould_volume_ml", message, "3.1")
    if fault := _fault_of_every_point(sheet):
        code, finding, level, keys = fault
        if slip := _find(sheet, *keys):
            slips.mark(checks, code, finding, slip, slip.at, level=level)


def check_stone(sheet: Compaction, checks: Checks, *, has_result: bool) -> None:
    stone = sheet.stone_retained_pct
    if has_result and "stone_retained_pct" not in sheet.typed:
        message = "The stone retained on the sieve was not recorded."
        checks.caution("not-recorded", "stone_retained_pct", message, "7.4")
    if stone is not None and stone > MOST_STONE_PCT:
        checks.caution(
            "much-stone",
            "stone_retained_pct",
            f"{stone} % was retained as stone. Above 5 % the result may not "
            "stand for the whole soil; consider the 2250 ml mould.",
            "Note 2",
        )


def check_air_voids(sheet: Compaction, top: Pair, checks: Checks) -> None:
    gravity = sheet.specific_gravity or ASSUMED_GRAVITY
    air = air_voids(gravity, settled(top[0]), settled(top[1]))
    if settled(air) <= DOUBTFUL_AIR_PCT:
        return
    finding = f"the soil is {round_to(air, '1')} % air at its optimum if G is {gravity}"
    if slip := _find(sheet, *EVERY_CELL):
        slips.mark(checks, "air-voids-high", finding, slip, slip.at)
    elif settled(air) > MOST_AIR_PCT:
        checks.consequence(
            "air-voids-high",
            "mould_g",
            f"T{finding[1:]}. Few soils but clean sand keep over {MOST_AIR_PCT} %. "
            "Check the mould's mass and volume, and G.",
        )


def _is_standard(volume_ml: Decimal) -> bool:
    return any(abs(volume_ml - each) <= MOULD_TOLERANCE * each for each in MOULDS_ML)


def _fault_of_every_point(sheet: Compaction) -> Fault | None:
    weighed = [row for row in sheet.points if row.mould_soil_g and not row.discarded]
    if len(weighed) < 2 or sheet.mould_g is None or sheet.mould_volume_ml is None:
        return None
    bulks = [bulk for row in weighed if (bulk := bulk_of(sheet, row)) is not None]
    if not bulks:
        return Fault("impossible-reading", "the empty mould outweighs every point", Level.INVALID)
    if 2 * sum(map(is_usual, bulks)) < len(weighed):
        finding = (
            f"the highest bulk density is {round_to(max(bulks), '0.01')} g/ml, unlike a soil's"
        )
        return Fault("unusual-density", finding)
    points = finished(sheet)
    if 2 * (dense := sum(is_too_dense(sheet, each) for each in points)) > len(points) > 2:
        finding = f"{dense} points are denser than a soil with no air in it"
        # An assumed G is often a little low, which only the wetter points show.
        suspects = EVERY_CELL if dense == len(points) else ("specific_gravity",)
        return Fault("above-zero-air-voids", finding, suspects=suspects)
    return None


def _find(sheet: Compaction, *keys: str) -> slips.Slip | None:
    """The correction that leaves a standard mould, a usual G, and a usual soil in the mould."""
    kept = [(row, water_of(row)) for row in sheet.points if row.mould_soil_g and not row.discarded]

    def in_line(tried: Compaction) -> bool:
        gravity, volume = tried.specific_gravity or ASSUMED_GRAVITY, tried.mould_volume_ml
        if volume is None or not _is_standard(volume):
            return False
        if not USUAL_GRAVITY[0] <= gravity <= USUAL_GRAVITY[1]:
            return False
        points = []
        for row, water in kept:
            if (bulk := bulk_of(tried, row)) is None or not is_usual(bulk):
                return False
            if water is not None:
                dry = dry_density(bulk, water)
                points.append((dry, air_voids(gravity, water, dry)))
        if len(points) < len(kept):
            return True
        return min(air for _, air in points) >= 0 and max(points)[1] <= USUAL_AIR_PCT

    return slips.find(sheet, in_line, slips.readings(sheet, *keys), weighed=True)
