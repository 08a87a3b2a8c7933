"""Properties of water that change with its temperature."""

from decimal import Decimal


def viscosity_poise(temperature_c: Decimal) -> Decimal:
    """Dynamic viscosity of liquid water, from 0 to 100 °C, by Vogel's equation."""
    return Decimal("2.414e-4") * 10 ** (Decimal("247.8") / (temperature_c + Decimal("133.15")))
