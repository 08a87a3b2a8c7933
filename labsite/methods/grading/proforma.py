"""Sieving, portion by portion, and then the hydrometer."""

from labsite.equipment.kinds import HYDROMETER_SCALES
from labsite.is2720.grading.sheet import Portion
from labsite.is2720.schema import Document, has_readings
from labsite.worksheets.blocks.common import CAN_LINES, GRAVITY_LINES
from labsite.worksheets.method.proforma import (
    Block,
    Columns,
    Derived,
    Each,
    Fields,
    Line,
    Rows,
    Typed,
)

TIMES_MIN = ("0.5", "1", "2", "4", "8", "15", "30", "60", "120", "240", "1440")
LEFT_IN_FOR = 4  # the first readings come too fast to take the hydrometer out between them
CANS = Rows("Cans for its water content", "cans", CAN_LINES, aside=True)


def planned_readings() -> list[Document]:
    return [
        {"elapsed_min": time} | ({"left_in": True} if n < LEFT_IN_FOR else {})
        for n, time in enumerate(TIMES_MIN)
    ]


def proforma(document: Document) -> list[Block]:
    return [_sieving(document), *_hydrometer(document)]


def _water(row_has_cans: bool) -> list[Line]:
    known = Typed("water_content_pct", "Its water content, if not oven-dry", "%")
    of_cans = Derived("water_content_pct", "Water content of the cans", "%", step="0.01")
    return [known, of_cans] if row_has_cans else [known]


def _sieving(document: Document) -> Each:
    portions = document.get("portions", [])
    masses = [
        Typed("mass_g", "Mass before any washing", "g"),
        *_water(any(portion.get("cans") for portion in portions)),
        Derived("dry_mass_g", "Dry mass", "g", step="0.1"),
        Typed("washed_dry_g", "Dry mass after washing", "g", later=True),
    ]
    sieves: list[Line] = [
        Derived("name", "IS sieve"),
        Typed("size_mm", "Size", "mm"),
        Typed("retained_g", "Retained", "g"),
        Derived("retained_pct", "Share of sample", "%", step="0.1"),
        Derived("passing_pct", "Passing", "%", step="0.1", strong=True),
        Typed("passing_pct", "Or a known passing", "%", aside=True),
    ]
    pan: list[Line] = [
        Typed("pan_g", "In the pan", "g"),
        Derived("loss_pct", "Lost in sieving", "%", step="0.1"),
    ]
    return Each(
        "Sieving",
        "portions",
        [
            Fields("", masses),
            CANS,
            Rows("Sieves", "sieves", sieves),
            Fields("Pan", pan),
        ],
        caption=Typed("mass_g", "Mass", "g"),
        new_row={"sieves": [{}]},
        across=2 if sum(has_readings(Portion, each) for each in portions) > 1 else 1,
    )


def _hydrometer(document: Document) -> list[Block]:
    unit = "g/l" if document.get("hydrometer_scale", "").lower() == "grams_per_litre" else ""
    soil = [
        Typed("hydrometer_soil_g", "Soil for the hydrometer", "g", gate=True),
        Typed("hydrometer_passing_mm", "Sieve it had passed when weighed", "mm", setup=True),
        *_water(bool(document.get("cans"))),
        Typed("pretreatment_loss_pct", "Loss in pretreatment", "%", aside=True, on_paper=True),
        Derived("hydrometer_dry_soil_g", "Dry soil, Wb", "g", step="0.01"),
        *GRAVITY_LINES,
        Typed("cylinder_no", "Cylinder no.", aside=True, on_paper=True),
        Typed("settling_from", "Stood down at", aside=True, on_paper=True, wide=True),
    ]
    readings: list[Line] = [
        Typed("elapsed_min", "Time", "min"),
        Typed("reading", "Hydrometer", unit),
        Typed("temperature_c", "Temperature", "°C", repeats_with="reading"),
        Typed("blank", "Blank", unit, repeats_with="reading"),
        Typed("left_in", "Left in", aside=True),
        Derived("depth_cm", "Depth, H", "cm", step="0.01"),
        Derived("net_reading", "Net, Rc", unit, step="0.1"),
        Derived("size_mm", "Size, D", "mm", figures=3),
        Derived("passing_pct", "Finer", "%", step="0.1", strong=True),
        Typed("at", "Read at", aside=True, wide=True, dated=True),
    ]
    rows = document.get("readings", ())
    unused = "hydrometer_soil_g" not in document and not any("reading" in row for row in rows)
    if "dispersant_correction" in document or any("temperature_correction" in row for row in rows):
        readings.insert(4, Typed("temperature_correction", "Or a temperature correction", unit))
    constants = [
        Typed("hydrometer_scale", "Scale", choices=HYDROMETER_SCALES, setup=True),
        Typed("meniscus_correction", "Meniscus correction", unit, setup=True),
        Typed("bulb_height_cm", "Height of bulb, h", "cm", setup=True),
        Typed("bulb_volume_ml", "Volume of bulb", "ml", setup=True),
        Typed("cylinder_area_cm2", "Area of cylinder", "cm²", setup=True),
        Typed(
            "dispersant_correction",
            "With no blank: dispersant correction",
            unit,
            aside=True,
            setup=True,
        ),
    ]
    marks = [
        Typed("reading", "Reading", unit, setup=True),
        Typed("above_bulb_cm", "Height above the bulb", "cm", setup=True),
    ]
    return [
        Fields("Hydrometer, if it is used" if unused else "Hydrometer", soil, unused=unused),
        CANS,
        Rows("Hydrometer readings", "readings", readings, ends_early=True),
        Fields("The hydrometer's calibration", constants, unused=unused),
        Columns("Marks on its stem", "hydrometer_marks", marks, heading="Mark", unused=unused),
    ]
