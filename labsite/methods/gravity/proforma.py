"""Part 3 has no pro forma. This one follows Part 6's, with the symbols of clause 5.1."""

from labsite.is2720.gravity import is_water
from labsite.is2720.schema import Document
from labsite.worksheets.method.proforma import Block, Columns, Derived, Fields, Line, Tare, Typed


def in_water(document: Document) -> bool:
    return is_water(document.get("liquid", "water"))


def proforma(document: Document) -> list[Block]:
    water = in_water(document)
    return [
        Fields("Conditions", _conditions(water)),
        Columns(
            "Determinations",
            "determinations",
            _determination(water),
            heading="Determination no.",
            number="1",
        ),
    ]


def _conditions(water: bool) -> list[Line]:
    return [
        Typed("liquid", "Liquid", aside=True, setup=True, wide=True),
        Typed("temperature_c", "Test temperature", "°C"),
        Typed("liquid_specific_gravity", "Specific gravity of liquid, GL", aside=water, setup=True),
        Derived("temperature_factor", "Correction to 27 °C, K", step="0.00001"),
        Typed("dried_at_low_temperature", "Dried at 80 °C or less"),
    ]


def _determination(water: bool) -> list[Line]:
    liquid = "water" if water else "liquid"
    return [
        Typed("bottle_no", "Bottle no.", number="2", tare=Tare("bottle", "bottle_g")),
        Typed("bottle_g", "Empty bottle, m1", "g", number="3"),
        Typed("bottle_soil_g", "Bottle + dry soil, m2", "g", number="4"),
        Typed("bottle_soil_liquid_g", f"Bottle + soil + {liquid}, m3", "g", number="5", later=True),
        Typed("bottle_liquid_g", f"Bottle + {liquid}, m4", "g", number="6", later=True),
        Derived("soil_g", "Dry soil, m2 − m1", "g", number="7", step="0.001"),
        Derived(
            "displaced_liquid_g",
            f"{liquid.capitalize()} displaced, (m4 − m1) − (m3 − m2)",
            "g",
            number="8",
            step="0.001",
        ),
        Derived(
            "specific_gravity_at_test_temperature",
            "G at the test temperature",
            number="9",
            step="0.001",
        ),
        Derived("specific_gravity", "G at 27 °C", number="10", step="0.001", strong=True),
    ]
