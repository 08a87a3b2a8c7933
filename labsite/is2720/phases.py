"""Relations between solids, water and air. Water is taken as 1 g/ml."""

from decimal import Decimal

PI = Decimal("3.141592653589793238462643383")
USUAL_BULK_G_ML = (Decimal("0.8"), Decimal(3))  # outside this, suspect a slip


def dry_density(bulk_g_ml: Decimal, water_content_pct: Decimal) -> Decimal:
    """Dry density in g/ml (Part 7, 6.2, as corrected by Amendment 2)."""
    return 100 * bulk_g_ml / (100 + water_content_pct)


def air_voids_density(
    specific_gravity: Decimal, water_content_pct: Decimal, air_voids_pct: int = 0
) -> Decimal:
    """Dry density in g/ml of a soil with this share of its volume as air."""
    return (100 - air_voids_pct) * specific_gravity / (100 + water_content_pct * specific_gravity)


def void_ratio(specific_gravity: Decimal, dry_density_g_ml: Decimal) -> Decimal:
    return specific_gravity / dry_density_g_ml - 1


def saturation(specific_gravity: Decimal, water_content_pct: Decimal, voids: Decimal) -> Decimal:
    """The share of the voids that water fills, in per cent."""
    return water_content_pct * specific_gravity / voids


def circle_area_cm2(diameter_mm: Decimal) -> Decimal:
    """The cross-section of a cylindrical specimen, or of a pipe."""
    return PI * (diameter_mm / 10) ** 2 / 4


def air_voids(specific_gravity: Decimal, water_content_pct: Decimal, dry_g_ml: Decimal) -> Decimal:
    """The share of a soil's volume that is air, in per cent."""
    return 100 * (1 - dry_g_ml / air_voids_density(specific_gravity, water_content_pct))
