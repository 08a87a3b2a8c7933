"""Whether the points, taken together, settle an optimum."""

from itertools import pairwise

from ..checks import Checks
from ..repeats import under_way
from ..rounding import round_to, settled
from .curve import Pair, groups, missing_side, past_dry_branch, peak_count
from .points import Plotted
from .sheet import Compaction

POINTS_NEEDED = 5
POINTS_FOR_A_CURVE = 3
REPEATS_WITHIN_G_ML = settled(0.05)
FLAT_G_ML = settled(0.02)
LEVEL_TOP_G_ML, LEVEL_TOP_PCT = 0.005, 2  # on such a top, a gram can move the optimum far
WIDEST_GAP_PCT = 6


def check_count(sheet: Compaction, merged: list[Pair], checks: Checks) -> None:
    made = sum(map(checks.counts, sheet.points))
    if sum(row.begun and not row.discarded for row in sheet.points) < POINTS_FOR_A_CURVE:
        checks.missing("points", "Compact at least three points, so that a curve can be drawn.")
    if under_way(checks, "points"):
        return
    if made < POINTS_NEEDED:
        message = f"Five points are needed, and this sheet has {made}. Compact more."
        checks.nonconforming("too-few-points", "points", message, "5.1.4")
    if lack := _lack(merged):
        checks.nonconforming("optimum-not-bracketed", "points", lack, "5.1.4")


def _lack(merged: list[Pair]) -> str | None:
    if len(merged) == 1:
        return "Only one water content is known so far. Add a drier and a wetter point."
    wetter = past_dry_branch(merged)
    if len(wetter) < len(merged):
        if len(wetter) >= POINTS_FOR_A_CURVE and not missing_side(wetter):
            return None
        return "The soil is densest when nearly dry, and has no peak yet. Add a wetter point."
    if side := missing_side(merged):
        return f"The {side[:-1]}st point is the densest, so the curve has no top yet. Add a {side} point."
    return None


def check_repeats(points: list[Plotted], checks: Checks) -> None:
    rows = {(each.water_pct, each.dry_g_ml): each.row for each in points}
    for near in groups(rows):
        densities = [density for _, density in near]
        if (spread := settled(max(densities) - min(densities))) > REPEATS_WITHIN_G_ML:
            last = [row for pair, row in rows.items() if pair in near][-1]
            checks.caution(
                "repeats-disagree",
                last.path,
                f"The points at {round_to(near[0][0], '0.1')} % water differ by "
                f"{round_to(spread, '0.001')} g/ml, and the curve takes their mean. "
                "Check them, and discard the one that is wrong.",
            )


def _level_stretch(merged: list[Pair]) -> str | None:
    densities = [density for _, density in merged]
    if (spread := settled(max(densities) - min(densities))) <= FLAT_G_ML:
        return f"All the points lie within {round_to(spread, '0.001')} g/ml"
    top = [n for n, density in enumerate(densities) if max(densities) - density <= LEVEL_TOP_G_ML]
    (driest, _), (wettest, _) = merged[top[0]], merged[top[-1]]
    # Two neighbours that are equally dense have the top between them, which is no fault.
    if top[-1] - top[0] > 1 and wettest - driest > LEVEL_TOP_PCT:
        return (
            f"The soil is as dense at {round_to(driest, '0.1')} % water "
            f"as at {round_to(wettest, '0.1')} %"
        )
    return None


def check_curve(merged: list[Pair], top: Pair | None, checks: Checks) -> None:
    judged = len(merged) >= POINTS_FOR_A_CURVE and not under_way(checks, "points")
    if judged and (level := _level_stretch(merged)):
        checks.caution("flat-curve", "points", f"{level}, so the optimum means little.")
    if (peaks := peak_count(merged)) > 1:
        message = (
            f"The curve has {peaks} peaks; the highest is taken. Check the points between them."
        )
        checks.consequence("irregular-curve", "points", message, "6.3", of="points")
    if top is None:
        return
    if len(past_dry_branch(merged)) < len(merged):
        water, density = merged[0]
        checks.caution(
            "densest-when-dry",
            "points",
            f"The soil is densest when nearly dry ({round_to(density, '0.01')} g/ml at "
            f"{round_to(water, '0.1')} %), as clean sands are. The result is its peak when moist.",
        )
    for (drier, _), (wetter, _) in pairwise(merged):
        if judged and drier < top[0] < wetter and settled(wetter - drier) > WIDEST_GAP_PCT:
            checks.consequence(
                "gap-in-readings",
                "points",
                f"The optimum lies between {round_to(drier, '0.1')} and {round_to(wetter, '0.1')} % "
                "water, where no point was taken. Add one there.",
                "Note 6",
                of="points",
            )
