"""The masses and volumes of one soil pat (5.2 to 5.5, 6.1 and 6.2)."""

from dataclasses import dataclass
from decimal import Decimal

from ..checks import Checks
from ..rounding import round_to, settled
from ..weighings import net_mass
from .sheet import Determination, Shrinkage

# The cells that give a volume: the dish with mercury, the dish alone, or the volume itself.
WET_VOLUME = ("filling_mercury_dish_g", "filling_dish_g", "wet_volume_ml")
DRY_VOLUME = ("displaced_mercury_dish_g", "displaced_dish_g", "dry_volume_ml")


@dataclass
class Pat:
    """The comments give the rows of Appendix A: (a) remoulded, (b) undisturbed."""

    dry_soil_g: Decimal | None = None  # a6, b5
    water_g: Decimal | None = None  # a7
    filling_mercury_g: Decimal | None = None  # a12
    wet_volume_ml: Decimal | None = None  # a13
    displaced_mercury_g: Decimal | None = None  # a17, b9
    dry_volume_ml: Decimal | None = None  # a18, b10


def measure(sheet: Shrinkage, row: Determination, checks: Checks) -> Pat:
    _need_readings(sheet, row, checks)
    pat = Pat(dry_soil_g=net_mass(row, "dish_dry_g", "dish_g", checks))
    pat.displaced_mercury_g, pat.dry_volume_ml = _volume(sheet, row, DRY_VOLUME, checks)
    if sheet.remoulded:
        pat.water_g = _water(row, checks)
        pat.filling_mercury_g, pat.wet_volume_ml = _volume(sheet, row, WET_VOLUME, checks)
        _check_that_it_shrank(row, pat, checks)
    return pat


def _need_readings(sheet: Shrinkage, row: Determination, checks: Checks) -> None:
    checks.need(row, "dish_g", "dish_dry_g")
    volumes = [DRY_VOLUME]
    if sheet.remoulded and not sheet.limit_is_from_gravity(row):
        checks.need(row, "dish_wet_g")
        volumes.insert(0, WET_VOLUME)
    for gross_key, tare_key, volume_key in volumes:
        if gross_key in row.typed or volume_key not in row.typed:
            checks.need(row, gross_key, tare_key)


def _water(row: Determination, checks: Checks) -> Decimal | None:
    wet, dry = row.dish_wet_g, row.dish_dry_g
    net_mass(row, "dish_wet_g", "dish_g", checks)  # a slip shows before the pat is dry
    if wet is None or dry is None:
        return None
    if dry > wet:
        checks.impossible(
            row.path_to("dish_dry_g"),
            f"The dish weighs more with the dry pat ({dry} g) than with the wet one ({wet} g). "
            "Were they swapped?",
        )
        return None
    return wet - dry


def _volume(
    sheet: Shrinkage, row: Determination, keys: tuple[str, str, str], checks: Checks
) -> tuple[Decimal | None, Decimal | None]:
    """The mercury in g and its volume in ml. Mercury, once weighed, outranks a typed volume."""
    gross_key, tare_key, volume_key = keys
    if gross_key not in row.typed:
        return None, getattr(row, volume_key)
    if volume_key in row.typed:
        checks.caution(
            "two-volumes",
            row.path_to(volume_key),
            "Both a mercury weighing and a volume are typed. The weighing is used; "
            "clear one of them.",
        )
    mercury = net_mass(row, gross_key, tare_key, checks)
    if mercury is None or sheet.mercury_g_ml is None:
        return mercury, None
    return mercury, mercury / sheet.mercury_g_ml


def _check_that_it_shrank(row: Determination, pat: Pat, checks: Checks) -> None:
    wet, dry = pat.wet_volume_ml, pat.dry_volume_ml
    if wet is not None and dry is not None and settled(dry) > settled(wet):
        checks.impossible(
            row.path,
            f"The dry pat ({round_to(dry, '0.01')} ml) is larger than the wet one "
            f"({round_to(wet, '0.01')} ml). Check both volumes: were they swapped?",
        )
