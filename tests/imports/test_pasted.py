"""A pasted block is read by its headings, whichever way round it lies."""

import pytest

from labsite.exchange.imports.pasted.block import read_block
from labsite.exchange.imports.pasted.names import Line
from labsite.is2720.units import METRIC
from labsite.worksheets.method.proforma import Derived, Each, Fields, Inner, unit_of
from labsite.worksheets.method.registry import method_named, methods
from tests.support import finished

CAN = {
    "Container No.": "cans.can_no",
    "Wt. of container + wet soil (g)": "cans.can_wet_g",
    "Weight of oven dried soil and tin, W3 gm": "cans.can_dry_g",
    "Mass of empty container (W1)": "cans.can_g",
    "Wt. of dry soil (g)": "",
    "Moisture content %": "",
}
HEADINGS = {
    ("water_content", "cans"): {name: line.removeprefix("cans.") for name, line in CAN.items()},
    ("compaction", "points"): {
        "Trial": "",
        "Weight of mould (g)": "",
        "Weight of mould + compacted soil (g)": "mould_soil_g",
        "Weight of compacted soil": "",
        **CAN,
        "Dry density (g/cc)": "",
    },
    ("atterberg", "trials"): {**CAN, "No. of blows": "drops"},
    ("atterberg", "threads"): {"Tin": "cans.can_no", "w (%)": "water_content_pct"},
    ("unconfined", "specimens"): {
        "Can": "cans.can_g",
        "Can #": "cans.can_no",
        "Can+wet": "cans.can_wet_g",
        "Dry + tare": "cans.can_dry_g",
    },
    ("gravity", "determinations"): {
        "Pycnometer no.": "bottle_no",
        "Wt of pycnometer full of water, W4 (g)": "bottle_liquid_g",
        "Wt of pycnometer + soil + water": "bottle_soil_liquid_g",
        "M2": "bottle_soil_g",
        "Weight of density bottle": "bottle_g",
    },
    ("shrinkage", "determinations"): {
        "Dish No": "dish_no",
        "Weight of shrinkage dish + wet soil pat": "dish_wet_g",
        "Weight of shrinkage dish + dry soil pat": "dish_dry_g",
        "Weight of shrinkage dish": "dish_g",
        "Volume of dry soil pat (cc)": "dry_volume_ml",
        "Weight of mercury filling shrinkage dish + evaporating dish": "filling_mercury_dish_g",
        "Weight of evaporating dish": "filling_dish_g",
        "Wt. of evaporating dish": "displaced_dish_g",
        "Volume of wet soil pat": "",
    },
    ("free_swell", "determinations"): {"Kerosene": "kerosene_ml", "Vd (ml)": "water_ml"},
    ("grading", "sieves"): {
        "IS Sieve": "size_mm",
        "Wt. retained (gm)": "retained_g",
        "% retained": "",
        "Cumulative weight retained": "",
        "% finer": "",
    },
    ("grading", "readings"): {
        "Temp °C": "temperature_c",
        "Elapsed time (min)": "elapsed_min",
        "Hydrometer reading Rh": "reading",
    },
    ("field_density", "holes"): {
        "Wt. of sand + cylinder after pouring": "cylinder_after_g",
        "Wt. of sand + cylinder before pouring": "cylinder_before_g",
        "Weight of wet soil from hole": "wet_soil_g",
        "Chainage": "chainage",
        "Moisture content (%)": "water_content_pct",
    },
    ("permeability", "runs"): {
        "Time (sec)": "time_s",
        "Final head h2 (cm)": "end_head_cm",
        "Initial head": "start_head_cm",
        "Temp": "temperature_c",
    },
    ("cbr", "readings"): {
        "Proving ring reading": "proving_ring",
        "Load (kg)": "",
        "Penetration in mm": "penetration_mm",
    },
    ("consolidation", "readings"): {
        "Dial gauge reading": "dial",
        "√t": "",
        "Time, minutes": "elapsed_min",
        "Settlement (mm)": "",
    },
    ("shear", "readings"): {
        "Horizontal dial": "horizontal_a",
        "Proving ring": "proving_ring",
        "Vertical dial": "vertical_a",
        "Vertical displacement b (mm)": "",
    },
    ("unconfined", "readings"): {"Load dial": "proving_ring", "Strain dial": "compression"},
    ("triaxial", "specimens"): {
        "Confining pressure (kg/cm2)": "cell_pressure",
        "Height": "length_mm",
        "Dia (mm)": "diameter_mm",
        "Weight (g)": "mass_g",
    },
}


def tables(method):
    """Each table's series and lines, as the page describes them."""
    for outer in method.proforma(finished(method.key), METRIC):
        for block in outer.blocks if isinstance(outer, Each) else [outer]:
            if not isinstance(block, Fields):
                yield block.series, [*described(block.lines)]


def described(lines, inner=""):
    for line in lines:
        if isinstance(line, Inner):
            yield from described(line.lines, f"{line.series}.")
        else:
            kind = "derived" if isinstance(line, Derived) else "number"
            name = f"{'derived ' * (kind == 'derived')}{inner}{line.key}"
            about = {"label": line.label, "unit": unit_of(line), "repeats": bool(inner)}
            yield Line(name=name, key=line.key, kind=kind, **about)


def read(key, series, *rows):
    method = method_named(key)
    lines = next(lines for name, lines in tables(method) if name == series)
    return read_block(method, series, lines, rows)


@pytest.mark.parametrize(("key", "series"), HEADINGS)
def test_a_labs_own_headings_find_their_lines_either_way_round(key, series):
    expected = HEADINGS[key, series]
    rows = [[*expected], *([str(start + n) for n in range(len(expected))] for start in (20, 40))]
    for turned, cells in enumerate([rows, zip(*rows, strict=True)]):
        headed = read(key, series, *cells)
        assert {column.heading: column.line for column in headed.columns} == expected
        assert (headed.turned, headed.columns[1].values) == (turned, ["21", "41"])


@pytest.mark.parametrize("method", methods().values(), ids=methods())
def test_every_table_takes_back_its_own_headings(method):
    for series, lines in tables(method):
        wanted = [each for each in lines if not each.stands_in]
        headings = [f"{each.label} ({each.unit})" if each.unit else each.label for each in wanted]
        headed = read_block(method, series, lines, [headings, ["7"] * len(wanted)])
        typed = [each.name for each in wanted if each.kind != "derived"]
        assert [each.line for each in headed.columns if each.line] == typed


def test_titles_and_a_column_of_units_are_passed_and_other_units_are_converted():
    headed = read(
        "compaction",
        "points",
        ["", "Determination", "", "1", "2"],
        ["1", "Mould + soil", "kg", "6.075", "6,205"],
        ["2", "Water content", "%", "11.2 %", "-"],
    )
    assert [(each.line, each.converted) for each in headed.columns if each.line] == [
        ("mould_soil_g", ["6075", "6,205 kg"]),
        ("water_content_pct", ["11.2", ""]),
    ]


def test_sizes_keep_their_own_units_and_the_pan_and_total_are_no_sieves():
    rows = [["4.75 mm", "10"], ["600 µm", "20"], ["Pan", "5"], ["Total", "35"]]
    headed = read("grading", "sieves", ["Sieve analysis"], ["Sieve", "Retained"], *rows)
    assert (headed.columns[0].converted[:2], headed.footers) == (["4.75", "0.6"], [2, 3])


def test_several_specimens_in_one_block_get_a_caution():
    rows = [["Test no.", "Horizontal dial", "Ring"], ["1", "0", "0"], ["2", "0", "0"]]
    assert "“Test no.” changes" in read("shear", "readings", *rows).caution


def test_a_cans_number_is_no_heading():
    assert read("gravity", "determinations", ["M1", "30"], ["A2", "31"]) is None
