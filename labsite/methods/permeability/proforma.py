from decimal import Decimal

from labsite.is2720.schema import Document
from labsite.is2720.units import SI, Unit, Units
from labsite.worksheets.blocks.common import (
    CAN_LINES,
    GRAVITY_LINES,
    left_over,
)
from labsite.worksheets.method.proforma import Block, Columns, Derived, Fields, Line, Rows, Typed

STANDPIPE = Typed("standpipe_diameter_mm", "Bore of standpipe", "mm", setup=True)
FALLING = [
    Typed("start_head_cm", "Head at the start, h1", "cm"),
    Typed("end_head_cm", "Head at the end, h2", "cm"),
]
CONSTANT = [
    Typed("head_cm", "Loss of head, h", "cm"),
    Typed("volume_ml", "Water collected, Q", "ml"),
]
SPECIMEN = Fields(
    "Specimen, for its density",
    [
        Typed("mass_g", "Moist mass", "g"),
        *GRAVITY_LINES,
        Typed("water_content_pct", "Water content, if known", "%", aside=True),
        Derived("bulk_density_g_ml", "Bulk density", "g/ml", step="0.01"),
        Derived("saturation_pct", "Initial saturation", "%", step="1"),
    ],
)


def is_constant(document: Document) -> bool:
    return bool(document.get("head", "").lower() == "constant")


def speed_unit(units: Units) -> Unit:
    return Unit("m/s", Decimal("0.01")) if units == SI else Unit("cm/s")


def blocks(document: Document, units: Units) -> list[Block]:
    constant, unit = is_constant(document), speed_unit(units)
    heads = CONSTANT if constant else FALLING
    set_up: list[Line] = [
        Typed("head", "Head", choices={"falling": "Falling", "constant": "Constant"}, setup=True),
        Typed("length_mm", "Length of specimen, L", "mm", setup=True),
        Typed("diameter_mm", "Diameter of specimen", "mm", setup=True),
        Derived("area_cm2", "Area of specimen, A", "cm²", step="0.01"),
        *(left_over([STANDPIPE], [], [document]) if constant else [STANDPIPE]),
    ]
    run: list[Line] = [
        *heads,
        *left_over(FALLING + CONSTANT, heads, document.get("runs", [])),
        Typed("time_s", "Time, t", "s"),
        Typed("temperature_c", "Temperature of water", "°C"),
        Derived("at_test_temperature_cm_s", "As tested, kT", unit, figures=3, powers=True),
        Derived("viscosity_ratio", "Viscosity over that at 27 °C", step="0.001"),
        Derived("permeability_cm_s", "At 27 °C, k27", unit, figures=3, powers=True, strong=True),
    ]
    return [
        Fields("Set-up", set_up),
        SPECIMEN,
        Rows("Initial water content", "cans", CAN_LINES),
        Columns("Runs", "runs", run, singly=True),
    ]
