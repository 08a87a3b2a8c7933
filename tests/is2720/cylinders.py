"""Made-up unconfined and triaxial tests whose answers are known."""

import math

DIAMETER_MM, LENGTH_MM, CONSTANT = 40, 80, 0.05
AREA_CM2 = math.pi * 4


def peaked(strain, at=8):
    return 2 * (strain / at) / (1 + (strain / at) ** 2)


def bulging(strain):
    return 1.2 * strain / (strain + 4)  # 1 at 20 %


def cylinder(strength, shape=peaked, strains=range(15), **cells):
    """A specimen whose stress, in kgf/cm², is `strength` times its `shape` at each strain in %."""
    readings = [
        {
            "compression": round(LENGTH_MM * strain),
            "proving_ring": round(
                strength * shape(strain) * AREA_CM2 / (1 - strain / 100) / CONSTANT, 3
            ),
        }
        for strain in strains
    ]
    size = {"diameter_mm": DIAMETER_MM, "length_mm": LENGTH_MM}
    return {**size, "mass_g": 195.4, "water_content_pct": 27, "readings": readings, **cells}


def sheet(method, *specimens, **header):
    return {
        "method": method,
        "proving_ring_constant": CONSTANT,
        "specimens": [*specimens],
        **header,
    }


def on_envelope(cohesion, angle_deg, pressures=(0.5, 1, 2)):
    """A triaxial test by the textbook's σ1 = σ3 tan²(45° + φ/2) + 2 c tan(45° + φ/2)."""
    root = math.tan(math.radians(45 + angle_deg / 2))
    return sheet(
        "triaxial",
        *(cylinder(p * root**2 + 2 * cohesion * root - p, cell_pressure=p) for p in pressures),
    )
