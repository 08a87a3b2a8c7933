"""Sieving, the hydrometer, and what is read from their curve."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.grading import Grading, calculate

from .support import any_document, assert_sound, check, codes, offered, retyped, seeded, with_slips


def portion(sieves, **masses):
    rows = [{"size_mm": str(size), "retained_g": mass} for size, mass in sieves.items()]
    return {**masses, "sieves": rows}


def known(passing):
    rows = [{"size_mm": size, "passing_pct": share} for size, share in passing.items()]
    return {"portions": [{"sieves": rows}]}


def sieved(*portions):
    return calculate({"portions": portions})


SAND = {
    "portions": [
        portion(
            {4.75: "0", 2: "81.4", 0.6: "163.2", 0.3: "147.9", 0.15: "72.6", 0.075: "21.3"},
            mass_g="500",
            pan_g="12.7",
        )
    ]
}
RUN = {1: "29", 2: "27", 4: "24.5", 15: "20", 60: "16", 240: "12.5", 1440: "9.5"}
CLAY = {
    "portions": [portion({2: "0", 0.075: "25"}, mass_g="250", washed_dry_g="25.2", pan_g="0.2")],
    "specific_gravity": "2.6",
    "hydrometer_soil_g": "45",
    "hydrometer_passing_mm": "0.075",
    "meniscus_correction": "0.5",
    "bulb_height_cm": "14",
    "bulb_volume_ml": "60",
    "cylinder_area_cm2": "30",
    "hydrometer_marks": [
        {"reading": "30", "above_bulb_cm": "2"},
        {"reading": "0", "above_bulb_cm": "11"},
    ],
    "readings": [
        {"elapsed_min": str(time), "reading": reading, "temperature_c": "20", "blank": "3.5"}
        for time, reading in RUN.items()
    ],
}


def each_reading(document, change):
    return document | {"readings": [row | change(row) for row in document["readings"]]}


def test_sound_sheets_raise_no_check():
    assert calculate(SAND)["checks"] == calculate(CLAY)["checks"] == []


def test_fines_that_were_washed_away_still_count():
    found = sieved(portion({4.75: 0, 0.075: 90}, mass_g=318, water_content_pct=6, washed_dry_g=90))
    assert (found["values"]["fines_pct"], found["checks"]) == (70, [])


def test_a_later_portion_is_scaled_to_what_passed_the_one_before():
    found = sieved(
        portion({20: 500, 80: 0, 10: None, 4.75: 1500}, mass_g=10000),
        portion({4.75: 0, 0.075: 300}, mass_g=400),
    )
    passing = [each["passing_pct"] for each in found["values"]["portions"][0]["sieves"]]
    assert passing == [95, 100, None, 80]
    assert [found["reported"][f"{each}_pct"] for each in ("gravel", "sand", "fines")] == [
        "20",
        "60",
        "20",
    ]
    assert found["reported"]["sieves"][-1] == {"size_mm": "0.075", "passing_pct": "20"}


def test_sieves_and_pan_stand_for_the_mass_only_if_nothing_was_washed():
    assert sieved(portion({2: 0, 0.075: 90}, pan_g=10))["values"]["fines_pct"] == 10
    washed = sieved(portion({2: 0, 0.075: 90}, pan_g=10, washed_dry_g=100))
    assert washed["values"]["fines_pct"] is None
    assert check(washed, "missing-reading")["at"] == "portions.0.mass_g"


def test_nothing_is_worked_out_from_a_mass_whose_can_is_still_in_the_oven():
    cans = [{"can_g": 20, "can_wet_g": 70}]
    assert sieved(portion({2: 0, 0.075: 90}, mass_g=200, cans=cans))["values"]["fines_pct"] is None


def test_a_slip_in_one_portion_leaves_out_those_that_are_scaled_to_it():
    found = sieved(portion({4.75: "4oo"}, mass_g=2000), portion({0.075: 100}, mass_g=200))
    assert (found["values"]["curve"], codes(found)) == ([], {"not-a-number"})


def test_sizes_are_read_against_log_size_and_never_beyond_the_curve():
    found = calculate(known({8: 100, 0.5: 20}))
    assert (found["values"]["d60_mm"], found["values"]["d10_mm"]) == (pytest.approx(2), None)
    assert found["values"]["fines_pct"] is None
    assert "need the 75 µm sieve" in found["reported"]["off_the_curve"]
    silty = calculate(known({2: 100, 0.075: 18}))["reported"]
    assert silty["off_the_curve"] == "D10 is finer than 75 µm: it needs the hydrometer."


@pytest.mark.parametrize(
    ("top", "cobbles", "gravel"), [(75, "10", "40"), (40, "0", "50"), (2, None, None)]
)
def test_what_stays_on_the_coarsest_sieve_is_named_only_if_it_can_be(top, cobbles, gravel):
    reported = calculate(known({top: 90} | ({4.75: 50} if top > 5 else {}) | {0.075: 5}))[
        "reported"
    ]
    assert (reported["cobbles_pct"], reported["gravel_pct"]) == (cobbles, gravel)


def test_the_hydrometer_follows_stokes_law():
    at_an_hour = calculate(CLAY)["values"]["readings"][4]
    assert at_an_hour["depth_cm"] == pytest.approx(11 - 0.3 * 16.5 + (14 - 2) / 2)
    assert at_an_hour["size_mm"] == pytest.approx(
        (30 * 0.01002 * 12.05 / (980 * 1.6 * 60)) ** 0.5, 1e-3
    )
    assert at_an_hour["passing_pct"] == pytest.approx(90 * 2.6 * 12.5 / (45 * 1.6))
    left_in = calculate(retyped(CLAY, "readings.4.left_in", True))["values"]["readings"][4]
    assert left_in["depth_cm"] == pytest.approx(13.05)


def test_other_scales_and_corrections_give_the_same_curve():
    def density(text):
        return f"{1 + float(text) / 1000:.4f}"

    dense = each_reading(CLAY, lambda row: {key: density(row[key]) for key in ("reading", "blank")})
    dense["hydrometer_marks"] = [
        m | {"reading": density(m["reading"])} for m in CLAY["hydrometer_marks"]
    ]
    corrected = each_reading(CLAY, lambda row: {"blank": None, "temperature_correction": "-1.5"})
    for same in (
        dense | {"hydrometer_scale": "density"},
        corrected | {"dispersant_correction": "2.5"},
        CLAY | {"hydrometer_soil_g": "52", "water_content_pct": "4", "pretreatment_loss_pct": "10"},
    ):
        found = calculate(same)
        assert (found["values"]["curve"], found["checks"]) == (
            calculate(CLAY)["values"]["curve"],
            [],
        )


def test_a_scale_in_grams_per_litre_reads_the_soil_it_was_cut_for():
    found = calculate(CLAY | {"hydrometer_scale": "grams_per_litre", "specific_gravity": "2.65"})
    assert found["values"]["readings"][0]["passing_pct"] == pytest.approx(90 * 25.5 / 45)


def test_a_hydrometer_point_coarser_than_the_finest_sieve_stays_out_of_the_curve():
    values = calculate(retyped(CLAY, "readings.0.elapsed_min", "0.1"))["values"]
    assert values["settled"][0][0] > 0.075
    assert values["settled"][0] not in values["curve"]


def test_a_calibration_alone_asks_for_no_readings():
    assert (
        calculate(CLAY | {"readings": [{"elapsed_min": 1}], "hydrometer_soil_g": None})["checks"]
        == []
    )


def test_a_reading_needs_a_blank_or_a_dispersant_correction():
    found = calculate(retyped(CLAY, "readings.6.blank", ""))
    assert check(found, "missing-reading")["at"] == "readings.6.blank"
    assert "it needs a later reading" in found["reported"]["off_the_curve"]


def test_soil_said_to_have_passed_the_wrong_sieve_makes_a_step():
    silty_sand = CLAY | {"portions": [portion({2: 0, 0.075: 150}, mass_g=250)]}
    whole = each_reading(
        silty_sand, lambda row: {"reading": f"{float(row['reading']) / 3 + 3:.1f}"}
    )
    assert codes(calculate(whole)) == {"hydrometer-step"}
    assert codes(calculate(whole | {"hydrometer_passing_mm": "2"})) == set()
    assert codes(calculate(silty_sand | {"hydrometer_passing_mm": "2"})) == {"curve-rises"}


@pytest.mark.parametrize(
    ("document", "at", "typed", "code", "meant"),
    [
        (SAND, "portions.0.sieves.2.retained_g", "1632", "impossible-reading", "163.2"),
        (SAND, "portions.0.sieves.4.retained_g", "27.6", "sieving-loss", "72.6"),
        (SAND, "portions.0.mass_g", "5000", "sieving-loss", "500"),
        (SAND, "portions.0.sieves.2.size_mm", "600", "unusual-sieve", "0.600"),
        (SAND, "portions.0.sieves.3.size_mm", "0.6", "impossible-reading", None),
        (CLAY, "readings.2.reading", "42.5", "curve-rises", "24.5"),
        (CLAY, "readings.3.temperature_c", "2.0", "unusual-value", "20"),
        (CLAY, "readings.6.blank", "5.3", "blank-jumps", "3.5"),
        (CLAY, "readings.6.reading", "9.", "unfinished-number", "9.5"),
        (CLAY, "readings.3.elapsed_min", "150", "times-out-of-order", None),
        (CLAY, "hydrometer_marks.1.above_bulb_cm", "1.1", "unusual-calibration", None),
        (CLAY, "specific_gravity", "26", "impossible-reading", None),
        (CLAY, "portions.0.mass_g", "2550", "unusual-value", None),
        (CLAY, "bulb_height_cm", "140", "unusual-value", "14.0"),
    ],
)
def test_a_slip_is_marked_on_its_own_cell(document, at, typed, code, meant):
    first = calculate(retyped(document, at, typed))["checks"][0]
    assert (first["code"], first["at"]) == (code, at)
    assert meant is None or offered(first) == [(at, meant)]


def test_a_cold_night_that_raises_reading_and_blank_alike_is_no_slip():
    morning = {"elapsed_min": "1440", "reading": "13.5", "temperature_c": "13", "blank": "5"}
    assert calculate(CLAY | {"readings": [*CLAY["readings"][:-1], morning]})["checks"] == []


def test_a_half_sieved_portion_has_not_lost_anything_yet():
    assert sieved(portion({2: 10, 0.075: None}, mass_g=200, washed_dry_g=80))["checks"] == []


def test_big_stones_need_a_big_sample():
    found = sieved(portion({20: 900, 4.75: 1000}, mass_g=3000))
    assert "6.5 kg" in check(found, "sample-small")["message"]


@seeded
@given(st.lists(st.integers(0, 900), min_size=7, max_size=7), st.integers(1, 900), st.randoms())
def test_reported_fractions_add_up_in_whatever_order_the_sieves_are_typed(masses, pan, random):
    nest = list(zip((80, 20, 4.75, 2, 0.425, 0.15, 0.075), masses, strict=True))
    reported = sieved(portion(dict(nest), pan_g=pan))["reported"]
    assert (
        sum(int(reported[f"{each}_pct"]) for each in ("cobbles", "gravel", "sand", "fines")) == 100
    )
    random.shuffle(nest)
    assert sieved(portion(dict(nest), pan_g=pan))["reported"] == reported


@seeded
@given(any_document(Grading, 3) | with_slips(SAND) | with_slips(CLAY))
def test_no_document_makes_it_raise_or_gives_a_negative_fraction(document):
    found = calculate(document)
    assert_sound(found)
    assert all((value or 0) >= 0 for key, value in found["values"].items() if key.endswith("_pct"))
