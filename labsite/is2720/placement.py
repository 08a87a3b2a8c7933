"""How well a soil was packed, against the maximum dry density of a compaction test."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from . import moisture, slips
from .checks import Checks
from .likelihood import Range, blame, check_usual, typical
from .phases import dry_density
from .rounding import round_to
from .schema import Node, number, text

W = TypeVar("W", bound=moisture.WithWaterContent)

USUAL_DRY_DENSITY_G_ML = Range.of("1.0", "2.5")
MOST_SOIL_TO_CAN = 25  # by mass; a tin holds about five times its own, and a foil dish twenty


@dataclass(kw_only=True)
class WithMaximumDensity(Node):
    max_dry_density_g_ml: Decimal | None = number("the maximum dry density", above=0)
    max_dry_density_g_ml_source: str = text()


@dataclass
class Packing:
    water_content_pct: Decimal | None
    cans: list[moisture.CanValues]
    bulk_density_g_ml: Decimal | None = None
    dry_density_g_ml: Decimal | None = None
    compaction_pct: Decimal | None = None


def relative_compaction(dry_density_g_ml: Decimal, maximum_g_ml: Decimal) -> Decimal:
    """The dry density in per cent of the maximum."""
    return 100 * dry_density_g_ml / maximum_g_ml


def packing(
    node: moisture.WithWaterContent,
    soil_g: Decimal | None,
    volume_ml: Decimal | None,
    maximum_g_ml: Decimal | None,
    checks: Checks,
    *,
    needed: bool,
) -> Packing:
    """The densities of this much moist soil. `needed` says whether a result waits on them."""
    found = Packing(*moisture.measure(node, checks, needed=needed))
    if soil_g is not None and volume_ml is not None:
        found.bulk_density_g_ml = soil_g / volume_ml
        if found.water_content_pct is not None:
            found.dry_density_g_ml = dry_density(found.bulk_density_g_ml, found.water_content_pct)
    if found.dry_density_g_ml is not None and maximum_g_ml is not None:
        found.compaction_pct = relative_compaction(found.dry_density_g_ml, maximum_g_ml)
    return found


def check_maximum(sheet: WithMaximumDensity, checks: Checks) -> None:
    key = "max_dry_density_g_ml"
    check_usual(sheet, key, USUAL_DRY_DENSITY_G_ML, "g/ml", "unusual-density", checks)


def check_rows(
    rows: Sequence[W],
    pack: Callable[[W], Packing],
    mass_keys: Sequence[str],
    spread_g_ml: Decimal,
    checks: Checks,
) -> None:
    """Mark each mould or hole whose water content or dry density is unlike the others', or any soil's.

    `mass_keys` are the cells that give a row's bulk density, the likeliest to slip first.
    """
    packed = [pack(row) for row in rows]
    moisture.check_alike(rows, checks)
    density = typical(each.dry_density_g_ml for each in packed)
    for row, own in zip(rows, packed, strict=True):
        if not _has_a_suspect(row, checks):
            _check_tares(row, checks)
        if _has_a_suspect(row, checks) or (dry := own.dry_density_g_ml) is None:
            continue
        finding = f"the dry density is {round_to(dry, '0.01')} g/ml"
        expected = USUAL_DRY_DENSITY_G_ML if density is None else Range.about(density, spread_g_ml)
        if not USUAL_DRY_DENSITY_G_ML.holds(dry):
            code, finding = "unusual-density", f"{finding}, outside {USUAL_DRY_DENSITY_G_ML}"
        elif density is not None and not expected.holds(dry):
            code = "density-stands-out"
            finding += f", and the others are near {round_to(density, '0.01')}"
        else:
            continue
        if density is not None and not USUAL_DRY_DENSITY_G_ML.holds(density):
            checks.consequence(code, row.path, f"As typed, {finding}. Check the set-up.")
            continue
        among = slips.readings(row, *mass_keys)
        if density is None:  # with fewer rows, nothing has vouched for the water content
            among += slips.readings(row, "water_content_pct")
        blame(
            row,
            lambda t: pack(t).dry_density_g_ml,
            expected,
            code,
            finding,
            checks,
            mass_keys[0],
            among,
        )


def _has_a_suspect(row: Node, checks: Checks) -> bool:
    return any(each.is_cause and each.at.startswith(row.path_to("")) for each in checks)


def _check_tares(row: moisture.WithWaterContent, checks: Checks) -> None:
    """A can that is typed too light moves the water content too little to show in it."""
    for can in row.cans:
        tare, full = can.can_g, can.can_wet_g
        if tare and full and full - tare > MOST_SOIL_TO_CAN * tare and checks.counts(can):
            finding = f"a can of {tare} g is very light to hold {full - tare} g of soil"
            slips.mark(checks, "light-can", finding, None, can.path_to("can_g"))
