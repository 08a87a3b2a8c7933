"""Appendix A of Part 39/Sec 1, with the a and b sub-columns of Amendment 2."""

from dataclasses import replace

from labsite.is2720.schema import Document
from labsite.is2720.shear import calculate
from labsite.is2720.shear.sheet import STRESS_SUFFIXES
from labsite.is2720.units import Unit, Units
from labsite.worksheets.blocks.common import CAN_LINES
from labsite.worksheets.blocks.dials import dial_unit
from labsite.worksheets.blocks.long_logs import readings_to_print
from labsite.worksheets.blocks.proving_ring import (
    DIAL_RESET,
    LEAST_COUNT,
    RING_ZERO,
    certificate,
    force_line,
    force_unit,
    ring_lines,
)
from labsite.worksheets.blocks.stresses import stress_line
from labsite.worksheets.method.proforma import Block, Derived, Each, Fields, Rows, Typed

from .boxes import is_small
from .stresses import typed_units

NEW_SPECIMEN: Document = {"cans": [{}], "shear_zone_cans": [{}], "readings": [{}]}


def blocks(document: Document, units: Units) -> list[Block]:
    force = force_unit(document)
    load = Typed("normal_load", "Normal load applied", force)
    specimen: list[Fields | Rows] = [
        _before_shearing(document, load, units),
        Rows("Initial water content", "cans", CAN_LINES),
        _dial_zeros(dial_unit(document)),
        _numbered_for(document, _shear_stage(document, units)),
        _after_shearing(document),
        Rows("Water content at the shear zone", "shear_zone_cans", CAN_LINES),
    ]
    return [
        _set_up(document, typed_units(document, units.stress)),
        certificate(document),
        DIMENSIONS,
        Each("Specimens", "specimens", specimen, caption=load, new_row=NEW_SPECIMEN, annex=True),
        _numbered_for(document, _summary(units)),
    ]


def _numbered_for(document: Document, table: Rows) -> Rows:
    """The columns' numbers are those of Part 39 alone."""
    if not is_small(document):
        return table
    return replace(table, lines=[replace(line, number="") for line in table.lines])


BOX = Typed("box", "Box", choices={"large": "Large (Part 39)", "small": "Small (Part 13)"})
DRAINAGE = Typed(
    "drainage",
    "Drainage",
    choices={
        "not_stated": "",
        "undrained": "Undrained",
        "consolidated_undrained": "Consolidated undrained",
        "drained": "Drained",
    },
    setup=True,
)


def _set_up(document: Document, field_units: list[Unit]) -> Fields:
    with_drainage = is_small(document) or "drainage" in document
    return Fields(
        "Set-up",
        [
            BOX,
            *([DRAINAGE] if with_drainage else []),
            Typed(
                "condition",
                "Condition",
                choices={"natural": "Natural moisture", "saturated": "Saturated"},
            ),
            Typed("force_unit", "Unit of loads and ring", setup=True),
            Typed("rate_mm_min", "Rate of shearing", "mm/min", setup=True),
            *ring_lines(document),
            Typed("frame_weight", "Weight of loading frame", force_unit(document), setup=True),
            Typed("lever_ratio", "Lever ratio", aside=True, setup=True),
            LEAST_COUNT,
            Typed(
                "vertical_dial_on_compression",
                "On compression, vertical dials",
                choices={"falls": "Fall", "rises": "Rise"},
                setup=True,
                lab_default=True,
            ),
            Typed("area_correction", "Correct the area", aside=True, setup=True, lab_default=True),
            *(
                Typed(
                    f"field_normal_stress{STRESS_SUFFIXES[unit]}",
                    "Field stress, if the envelope curves",
                    unit.label,
                    aside=True,
                )
                for unit in field_units
            ),
        ],
    )


DIMENSIONS = Fields(
    "Soil specimen measurements",
    [
        Typed("length_mm", "Length, along the shear", "mm", setup=True),
        Typed("width_mm", "Width", "mm", setup=True),
        Typed("thickness_mm", "Thickness", "mm", setup=True),
        Typed("largest_particle_mm", "Largest particle", "mm"),
        Derived("area_cm2", "Area of specimen", "cm²", step="0.1"),
        Derived("volume_cm3", "Volume of specimen", "cm³", step="1"),
    ],
)


def _mass(document: Document, name: str, label: str) -> list[Typed]:
    """In the box's own unit. One that was typed in the other stays in view."""
    own, other = (Typed(f"{name}_{unit}", label, unit) for unit in ("g", "kg"))
    if not is_small(document):
        own, other = other, own
    in_use = any(other.key in row for row in document.get("specimens", ()))
    return [own, replace(other, aside=True)] if in_use else [own]


def _before_shearing(document: Document, load: Typed, units: Units) -> Fields:
    return Fields(
        "Before shearing",
        [
            load,
            stress_line("initial_normal_stress_kgf_cm2", "Normal stress applied", units),
            *_mass(document, "initial_wet", "Initial wet mass"),
            Derived("bulk_density_g_ml", "Bulk density", "g/ml", step="0.01"),
            Derived("dry_density_g_ml", "Dry density", "g/ml", step="0.01"),
            Typed(
                "water_content_pct",
                "Water content, if known",
                "%",
                aside=True,
                borrows="water_content_pct",
            ),
            RING_ZERO,
        ],
    )


def _dial_zeros(dial: str) -> Fields:
    return Fields(
        "Dial zeros, if the first reading was taken on the move",
        [
            Typed("horizontal_a_zero", "Zero of shear dial a", dial, aside=True),
            Typed("horizontal_b_zero", "Zero of shear dial b", dial, aside=True),
            Typed("vertical_a_zero", "Zero of vertical dial a", dial, aside=True),
            Typed("vertical_b_zero", "Zero of vertical dial b", dial, aside=True),
        ],
    )


def _shear_stage(document: Document, units: Units) -> Rows:
    dial = dial_unit(document)
    return Rows(
        "Shear stage",
        "readings",
        [
            Typed("at", "Date and time", number="(1)", aside=True, wide=True, dated=True),
            Typed("horizontal_a", "Shear dial a", dial, number="(2a)"),
            Typed("horizontal_b", "Shear dial b", dial, number="(2b)"),
            Derived(
                "displacement_mm", "Average shear displacement", "mm", number="(3)", step="0.01"
            ),
            Typed("proving_ring", "Proving ring", "div", number="(4)"),
            force_line("shear_force_kgf", "Shear force", units, "(5)"),
            stress_line("shear_stress_kgf_cm2", "Shear stress", units, "(6)", fine=True),
            Typed("vertical_a", "Vertical dial a", dial, number="(7a)"),
            Typed("vertical_b", "Vertical dial b", dial, number="(7b)"),
            Derived(
                "vertical_displacement_mm",
                "Average vertical displacement",
                "mm",
                number="(8)",
                step="0.01",
            ),
            DIAL_RESET,
        ],
        printed=readings_to_print(document, calculate),
    )


def _after_shearing(document: Document) -> Fields:
    return Fields(
        "After shearing",
        [
            *_mass(document, "final_wet", "Final wet mass"),
            Typed(
                "shear_zone_water_content_pct",
                "Shear zone water content, if known",
                "%",
                aside=True,
            ),
        ],
    )


def _summary(units: Units) -> Rows:
    return Rows(
        "Summary of results",
        "specimens",
        [
            Derived("number", "Test no.", number="(1)"),
            stress_line("normal_stress_kgf_cm2", "Normal stress", units, "(2)"),
            stress_line("failure_shear_stress_kgf_cm2", "Shear stress at failure", units, "(3)"),
            Derived(
                "failure_displacement_mm",
                "Shear displacement at failure",
                "mm",
                number="(4)",
                step="0.01",
            ),
            Derived("water_content_pct", "Initial water content", "%", number="(5)", step="0.1"),
            Derived(
                "shear_zone_water_content_pct", "Final water content", "%", number="(6)", step="0.1"
            ),
            Derived("remark", "Remark", number="(7)"),
        ],
        fixed=True,
    )
