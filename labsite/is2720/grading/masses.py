"""The dry mass of a portion, and what its sieves should add up to."""

from decimal import Decimal

from .. import moisture
from ..schema import spoilt
from .sheet import Portion


def oven_dry(mass_g: Decimal | None, soil: moisture.WithWaterContent) -> Decimal | None:
    """The mass less its water. With no water content, it was weighed oven-dry."""
    water = moisture.water_of(soil)
    awaited = any(can.begun and not can.discarded for can in soil.cans)
    if mass_g is None or (water is None and (awaited or spoilt(soil, "water_content_pct"))):
        return None
    return 100 * mass_g / (100 + (water or 0))


def on_sieves(portion: Portion) -> Decimal:
    return sum((sieve.retained_g for sieve in portion.used if sieve.retained_g), Decimal(0))


def dry_mass(portion: Portion) -> Decimal | None:
    """Before washing. The sieves and pan stand for it only where no fines were washed away."""
    if "mass_g" in portion.typed:
        return oven_dry(portion.mass_g, portion)
    if portion.pan_g is None or "washed_dry_g" in portion.typed:
        return None
    return on_sieves(portion) + portion.pan_g


def loss_pct(portion: Portion) -> Decimal | None:
    """How far the sieves and pan fall short of what was sieved, where that can be told."""
    if "washed_dry_g" in portion.typed:
        sieved = portion.washed_dry_g
    else:
        sieved = None if portion.pan_g is None else oven_dry(portion.mass_g, portion)
    if not sieved or any(sieve.retained_g is None for sieve in portion.used):
        return None
    return 100 * (sieved - on_sieves(portion) - (portion.pan_g or 0)) / sieved
