"""The formulas of clause 7. Water is 1 g/ml, so a volume in ml is also a mass of water in g."""

from decimal import Decimal


def volume_lost(wet_ml: Decimal, dry_ml: Decimal, dry_soil_g: Decimal) -> Decimal:
    """What the pat shrank, as water in per cent of its dry mass: (V − Vo) / Wo × 100 (7.2)."""
    return 100 * (wet_ml - dry_ml) / dry_soil_g


def shrinkage_limit(water_content_pct: Decimal, volume_lost_pct: Decimal) -> Decimal:
    """ws in per cent (7.2). Row 20 of the pro forma misplaces the bracket."""
    return water_content_pct - volume_lost_pct


def shrinkage_limit_from_gravity(ratio: Decimal, specific_gravity: Decimal) -> Decimal:
    """ws in per cent (note to 7.2). It is also wsu (7.6), since Vos / Wos is 1 / R."""
    return 100 * (1 / ratio - 1 / specific_gravity)


def implied_specific_gravity(ratio: Decimal, limit_pct: Decimal) -> Decimal | None:
    """The note to 7.2 solved for G. `None` if the readings leave the solids no volume."""
    solids_ml_g = 1 / ratio - limit_pct / 100
    return 1 / solids_ml_g if solids_ml_g > 0 else None


def shrinkage_index(plastic_limit_pct: Decimal, limit_pct: Decimal) -> Decimal:
    """Is as 2.1.1 defines it."""
    return plastic_limit_pct - limit_pct


def shrinkage_index_from_ip(plasticity_index_pct: Decimal, limit_pct: Decimal) -> Decimal:
    """Is as 7.3 prints it, which is not what 2.1.1 defines."""
    return plasticity_index_pct - limit_pct


def shrinkage_ratio(dry_soil_g: Decimal, dry_ml: Decimal) -> Decimal:
    """R = Wo / Vo (7.4)."""
    return dry_soil_g / dry_ml


def volumetric_shrinkage(water_above_limit_pct: Decimal, ratio: Decimal) -> Decimal:
    """Vs = (w1 − ws) R, in per cent of the dry volume (7.5)."""
    return water_above_limit_pct * ratio
