"""Appendices A and B, in the order in which the test fills them in."""

from dataclasses import replace
from functools import cache

from labsite.is2720.schema import Document
from labsite.is2720.units import CM2_KGF, CM2_MIN, KGF_CM2, KPA, M2_MN, M2_YEAR, Unit, Units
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

from . import schedule

VOID_RATIO = "0.001"
UNITS = {"kgf/cm2": KGF_CM2, "kPa": KPA}


def typed_unit(document: Document) -> Unit:
    """The unit in which this sheet's pressures are typed, which need not be the project's."""
    return KPA if document.get("pressure_unit", "").lower() == "kpa" else KGF_CM2


@cache
def proforma(typed: Unit, units: Units, dial: str) -> list[Block]:
    return [
        _setup(typed),
        _specimen(dial),
        TRIMMINGS,
        _increments(typed, units, dial),
        AFTER_THE_TEST,
        Rows(
            "Pressure and void ratio (Appendix A)",
            "stages",
            _appendix_a(typed, units, dial),
            fixed=True,
        ),
        Rows("Coefficients by both methods", "stages", _coefficients(typed, units), fixed=True),
    ]


def _setup(typed: Unit) -> Fields:
    return Fields(
        "Set-up",
        [
            Typed("frame_no", "Loading frame no."),
            Typed(
                "ring",
                "Cell",
                choices={"fixed": "Fixed ring", "floating": "Floating ring"},
                setup=True,
                lab_default=True,
            ),
            Typed("preparation", "Specimen preparation", wide=True, setup=True),
            Typed("water_type", "Type of water", wide=True, setup=True),
            Typed("dial_least_count_mm", "Least count of dial", "mm", setup=True, lab_default=True),
            Typed(
                "dial_on_compression",
                "On compression, the dial",
                choices={"falls": "Falls", "rises": "Rises"},
                setup=True,
                lab_default=True,
            ),
            Typed(
                "pressure_unit",
                "Pressures are typed in",
                choices={word: unit.label for word, unit in UNITS.items()},
                setup=True,
            ),
            Typed("seating_pressure", "Seating pressure", typed.label, aside=True, setup=True),
        ],
    )


def _specimen(dial: str) -> Fields:
    return Fields(
        "Specimen (Appendix A)",
        [
            Typed("diameter_mm", "Diameter, D", "mm", setup=True),
            Typed("height_mm", "Height, H0", "mm", setup=True),
            Derived("area_cm2", "Area, A", "cm²", step="0.01"),
            Derived("volume_ml", "Volume", "ml", step="0.01"),
            Typed("ring_g", "Ring, W1", "g"),
            Typed("ring_wet_g", "Ring + specimen, W2", "g"),
            Derived("initial_bulk_density_g_ml", "Bulk density", "g/ml", figures=3),
            *GRAVITY_LINES,
            Typed(
                "water_content_pct",
                "Known water content of trimmings",
                "%",
                aside=True,
                borrows="water_content_pct",
            ),
            Typed(
                "initial_dial", "Dial under the seating pressure", dial, aside=True, on_paper=True
            ),
            Typed("flooded_dial", "Dial after flooding", dial, aside=True, on_paper=True),
            Derived("flooding_swell_pct", "Swell on flooding", "%", figures=3),
        ],
    )


TRIMMINGS = Columns("Water content of trimmings", "cans", CAN_LINES)

AFTER_THE_TEST = Fields(
    "After the test (Appendix A)",
    [
        Typed("final_ring_wet_g", "Ring + final wet specimen, W3", "g"),
        Typed("ring_dry_g", "Ring + dry specimen, W4", "g", later=True),
        Typed("final_tare_g", "Tare of W3 and W4, if not the ring", "g", aside=True),
        Derived("dry_mass_g", "Dry specimen, Ws", "g", step="0.01"),
        Derived("solids_height_cm", "Height of solids, Hs", "cm", step="0.001"),
        Derived("initial_water_content_pct", "Initial water content", "%", figures=3),
        Derived("final_water_content_pct", "Final water content", "%", figures=3),
        Derived("initial_dry_density_g_ml", "Initial dry density", "g/ml", figures=3),
        Derived("initial_saturation_pct", "Initial saturation", "%", figures=3),
        Derived("final_saturation_pct", "Final saturation", "%", figures=3),
        Derived("initial_void_ratio", "Initial void ratio, e0", step=VOID_RATIO, strong=True),
    ],
)


def _increments(typed: Unit, units: Units, dial: str) -> Each:
    as_typed = typed == units.stress
    pressure = Typed("pressure", "To" if as_typed else "Applied as", typed.label, setup=True)
    reached = Derived("pressure_kgf_cm2", "To", units.stress, figures=3, trimmed=True)
    before = replace(reached, key="pressure_from_kgf_cm2", label="From", figures=3 + as_typed)
    readings: list[Line] = [
        Typed("at", "Date and time", aside=True, on_paper=True, wide=True, dated=True),
        Typed("elapsed_min", "Elapsed time", "min", printed_to="0.01"),
        Typed("dial", "Dial reading", dial),
        Typed("dial_reset", "Reset", aside=True),
        Derived("planned_min", "Planned", "min", in_print=False),
    ]
    return Each(
        "Pressure increments (Appendix B)",
        "stages",
        [
            Fields(
                "",
                [
                    before,
                    *([] if as_typed else [reached]),
                    pressure,
                    Typed("apparatus_deflection_mm", "Frame deflection", "mm", aside=True),
                    Typed("dial_reset", "Dial was reset", aside=True),
                ],
            ),
            Rows("", "readings", readings, printed=schedule.printed),
        ],
        caption=pressure if as_typed else reached,
        new_row=schedule.stage(schedule.DOUBLING),
        across=4,
        annex=True,
    )


def _pressure(typed: Unit, units: Units, number: str = "") -> Derived:
    """As it was typed or, in another unit, to three figures."""
    as_typed = typed == units.stress
    return Derived(
        "pressure_kgf_cm2",
        "Applied pressure",
        units.stress,
        number=number,
        figures=6 if as_typed else 3,
        trimmed=as_typed,
    )


def _appendix_a(typed: Unit, units: Units, dial: str) -> list[Line]:
    return [
        _pressure(typed, units, "1"),
        Derived("final_dial", "Final dial", dial, number="2"),
        Derived("compression_cm", "ΔH", "cm", number="3", figures=3),
        Derived("height_cm", "Height, H", "cm", number="4", step="0.001"),
        Derived("void_ratio", "Void ratio, e", number="5", step=VOID_RATIO, strong=True),
        Derived("void_ratio_change", "de", number="6", step=VOID_RATIO),
        Derived("pressure_change_kgf_cm2", "dσ", units.stress, number="7", figures=3),
        Derived("av_cm2_kgf", "av", units.compressibility, number="8", figures=3),
        Derived("fitting_time_min", "t90 or t50", "min", number="9", figures=3),
        Derived("average_height_cm", "Hav", "cm", number="10", step="0.001"),
        Derived("cv_cm2_min", "cv", units.consolidation, number="11", figures=3, strong=True),
        Derived("remarks", "Remarks", number="12"),
    ]


def _coefficients(typed: Unit, units: Units) -> list[Line]:
    def in_both(key: str, label: str, *both: Unit) -> list[Derived]:
        return [Derived(key, label, unit, figures=3) for unit in both]

    return [
        _pressure(typed, units),
        *in_both("mv_cm2_kgf", "mv", CM2_KGF, M2_MN),
        Derived("t90_min", "t90", "min", figures=3),
        *in_both("cv_root_time_cm2_min", "cv, root time", CM2_MIN, M2_YEAR),
        Derived("t50_min", "t50", "min", figures=3),
        *in_both("cv_log_time_cm2_min", "cv, log time", CM2_MIN, M2_YEAR),
        Derived("secondary_compression_index", "Secondary index, Cα", figures=3),
    ]
