import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.compaction import Compaction, calculate

from .support import any_document, assert_sound, check, codes, offered, retyped, seeded, with_slips

CURVE = [(9, 1.70), (11, 1.78), (13, 1.82), (15, 1.78), (17, 1.70)]


def sheet(curve=CURVE, **header):
    points = [
        {"mould_soil_g": f"{4000 + 10 * dry * (100 + water):.4f}", "water_content_pct": water}
        for water, dry in curve
    ]
    return {
        "mould_volume_ml": 1000,
        "mould_g": 4000,
        "stone_retained_pct": 0,
        "points": points,
        **header,
    }


def test_a_point_is_worked_from_its_cans():
    cans = [
        {"can_g": 20, "can_wet_g": 75, "can_dry_g": 70},
        {"can_g": 20, "can_wet_g": 77, "can_dry_g": 70},
    ]
    outcome = calculate(sheet(points=[{"mould_soil_g": 6016, "cans": cans}]))
    point = outcome["values"]["points"][0]
    assert (point["bulk_density_g_ml"], point["water_content_pct"]) == (2.016, 12)
    assert point["dry_density_g_ml"] == 1.8


def test_a_symmetric_curve_peaks_at_its_middle_point():
    outcome = calculate(sheet())
    assert outcome["reported"]["max_dry_density_g_ml"] == "1.82"
    assert outcome["reported"]["optimum_water_content_pct"] == "13"
    assert outcome["checks"] == []


@pytest.mark.parametrize(
    ("optimum", "reported"), [(4.5, "4.4"), (5.2, "5.0"), (9.8, "10.0"), (10.4, "10"), (12.5, "12")]
)
def test_the_optimum_is_rounded_to_the_step_of_its_range(optimum, reported):
    curve = [(round(water - 13 + optimum, 1), dry) for water, dry in CURVE]
    assert calculate(sheet(curve))["reported"]["optimum_water_content_pct"] == reported


def test_a_flat_top_has_its_optimum_in_the_middle():
    curve = [(8, 1.7), (10, 1.8), (12, 1.8), (14, 1.7)]
    assert calculate(sheet(curve))["values"]["optimum_water_content_pct"] == pytest.approx(11)


@pytest.mark.parametrize(("curve", "side"), [(CURVE[:3], "wetter"), (CURVE[2:], "drier")])
def test_a_curve_without_a_top_gives_no_result_and_says_where_to_add_a_point(curve, side):
    outcome = calculate(sheet(curve))
    assert outcome["values"]["max_dry_density_g_ml"] is None
    assert f"Add a {side} point" in check(outcome, "optimum-not-bracketed")["message"]


def test_the_site_range_is_never_extrapolated():
    reported = calculate(sheet(CURVE[1:]))["reported"]
    assert reported["range_95_from_pct"] == "drier than tested"
    assert 16 < float(reported["range_95_to_pct"]) < 17


def test_an_optimum_set_by_hand_keeps_the_calculated_one():
    optimum = {"max_dry_density_g_ml": "1.83", "optimum_water_content_pct": 14, "reason": "Judged"}
    reported = calculate(sheet(adjustments={"optimum": optimum}))["reported"]
    assert reported["max_dry_density_g_ml"] == "1.83"
    assert reported["calculated_max_dry_density_g_ml"] == "1.82"


def test_an_optimum_set_by_hand_needs_a_reason():
    optimum = {"max_dry_density_g_ml": "1.83", "optimum_water_content_pct": 14}
    outcome = calculate(sheet(adjustments={"optimum": optimum}))
    assert check(outcome, "missing-reading")["at"] == "adjustments.optimum.reason"


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (sheet(CURVE[:4]), "too-few-points"),
        (sheet(stone_retained_pct="5.1"), "much-stone"),
        (sheet(specific_gravity="2.35"), "above-zero-air-voids"),
        (sheet([*CURVE, (19, 1.74), (21, 1.6)]), "irregular-curve"),
        (sheet(mould_volume_ml=100), "unusual-density"),
        (sheet(mould_g=7000), "impossible-reading"),
        (sheet(effort="medium"), "impossible-reading"),
    ],
)
def test_each_fault_raises_its_check(document, code):
    assert code in codes(calculate(document))


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (sheet([*CURVE[:2], (13, 1.94), *CURVE[3:]]), "point-stands-out"),
        (sheet([*CURVE[:3], (15, 1.58), CURVE[4]]), "point-stands-out"),
        (sheet([*CURVE[:4], (38, 1.3)]), "unusual-water-content"),
        (sheet([(water, dry - 0.4) for water, dry in CURVE]), "air-voids-high"),
        (sheet([*CURVE, (13.2, 1.88)]), "repeats-disagree"),
        (sheet([(water, 1.8 + (dry - 1.7) / 8) for water, dry in CURVE]), "flat-curve"),
        (sheet([(9, 1.7), (11, 1.8), (13, 1.802), (15, 1.8), (17, 1.7)]), "flat-curve"),
        (sheet([(9, 1.8), (11, 1.79), (13, 1.801), (15, 1.78), (17, 1.7)]), "flat-curve"),
        (sheet([(6, 1.7), (9, 1.78), (16, 1.79), (18, 1.74), (20, 1.68)]), "gap-in-readings"),
        (sheet(stone_retained_pct=None), "not-recorded"),
        (sheet(mould_volume_ml=944), "procedure"),
    ],
)
def test_each_doubt_raises_its_caution_and_no_other(document, code):
    assert [(each["code"], each["level"]) for each in calculate(document)["checks"]] == [
        (code, "caution")
    ]


def test_a_calibrated_mould_is_a_standard_one():
    assert calculate(sheet(mould_volume_ml="996.4"))["checks"] == []


SAND = [(0.8, 1.76), (4, 1.66), (7, 1.68), (10, 1.73), (13, 1.68)]


def test_a_sand_that_is_densest_when_dry_takes_its_peak_when_moist():
    outcome = calculate(sheet(SAND))
    assert outcome["reported"]["max_dry_density_g_ml"] == "1.73"
    assert outcome["values"]["optimum_water_content_pct"] == pytest.approx(10, abs=0.5)
    assert codes(outcome) == {"densest-when-dry"}


@pytest.mark.parametrize(
    ("curve", "side"), [([*SAND[:4], (13, 1.74)], "wetter"), ([(2, 1.76), *SAND[1:]], "drier")]
)
def test_without_such_a_peak_or_so_dry_a_point_there_is_no_result(curve, side):
    outcome = calculate(sheet(curve))
    assert outcome["values"]["max_dry_density_g_ml"] is None
    assert f"Add a {side} point" in check(outcome, "optimum-not-bracketed")["message"]


@pytest.mark.parametrize("document", [sheet([]), sheet(CURVE[:2]), sheet(CURVE[:3])])
def test_more_points_are_not_asked_for_until_those_begun_can_be_judged(document):
    if len(document["points"]) == 3:
        document = document | {"points": [*document["points"], {"mould_soil_g": 6047}]}
    assert codes(calculate(document)) == {"missing-reading"}


WEIGHED = {
    "mould_volume_ml": "1000",
    "mould_g": "4172",
    "specific_gravity": "2.71",
    "stone_retained_pct": "1",
    "points": [
        {"mould_soil_g": mass, "cans": [{"can_g": "18.64", "can_wet_g": wet, "can_dry_g": dry}]}
        for mass, wet, dry in [
            ("6025", "79.31", "74.30"),
            ("6148", "83.57", "77.14"),
            ("6229", "81.92", "74.64"),
            ("6219", "86.13", "77.33"),
            ("6161", "84.75", "75.14"),
        ]
    ],
}


@pytest.mark.parametrize(
    ("at", "typed", "meant"),
    [
        ("mould_g", "4712", "4172"),
        ("mould_g", "41172", "4172"),
        ("mould_g", "1472", "4172"),
        ("specific_gravity", "2.17", "2.71"),
        ("points.1.mould_soil_g", "6418", "6148"),
        ("points.3.mould_soil_g", "2619", "6219"),
        ("points.2.cans.0.can_dry_g", "47.64", "74.64"),
        ("points.2.cans.0.can_wet_g", "8192", "81.92"),
    ],
)
def test_a_slip_leads_the_checks_and_what_follows_from_it_is_held_back(at, typed, meant):
    assert calculate(WEIGHED)["checks"] == []
    found = calculate(retyped(WEIGHED, at, typed))["checks"]
    assert (found[0]["at"], offered(found[0])) == (at, [(at, meant)])
    assert found[1:] == []


@seeded
@given(
    st.lists(st.floats(-0.012, 0.012), min_size=5, max_size=5),
    st.sampled_from([0.001, 0.003, 0.008]),
    st.floats(11, 15),
    st.integers(0, 4),
    st.sampled_from([("mould_soil_g", 2), ("mould_soil_g", -2), ("water_content_pct", 0.1)]),
)
def test_a_small_change_moves_the_optimum_little_or_raises_a_check(scatter, bend, top, n, change):
    waters = [water for water, _ in CURVE]
    document = sheet(
        [(w, 1.8 - bend * (w - top) ** 2 + e) for w, e in zip(waters, scatter, strict=True)]
    )
    key, amount = change
    nudged = retyped(document, f"points.{n}.{key}", float(document["points"][n][key]) + amount)
    before, after = calculate(document), calculate(nudged)
    if not before["checks"] and not after["checks"]:
        for value, most in (("optimum_water_content_pct", 1), ("max_dry_density_g_ml", 0.005)):
            assert after["values"][value] == pytest.approx(before["values"][value], abs=most)


def test_a_slip_is_marked_at_its_cell_and_the_rest_still_calculates():
    document = sheet()
    document["points"].append({"mould_soil_g": "61o0", "water_content_pct": 19})
    outcome = calculate(document)
    assert check(outcome, "not-a-number")["at"] == "points.5.mould_soil_g"
    assert outcome["reported"]["max_dry_density_g_ml"] == "1.82"


def test_rows_that_were_never_begun_are_not_missing_anything():
    document = sheet()
    document["points"].append({"cans": [{"can_no": "A4"}]})
    assert calculate(document)["checks"] == []


@seeded
@given(st.permutations(CURVE))
def test_the_order_of_points_changes_no_result(curve):
    assert calculate(sheet(curve))["reported"] == calculate(sheet())["reported"]


@seeded
@given(any_document(Compaction, longest=2))
def test_a_discarded_point_equals_an_absent_one(other):
    document = sheet()
    document["points"] += [{**point, "discarded": "spilt"} for point in other.get("points", [])]
    outcome, plain = calculate(document), calculate(sheet())
    assert (outcome["reported"], outcome["checks"]) == (plain["reported"], plain["checks"])


@seeded
@given(any_document(Compaction) | with_slips(sheet(specific_gravity="2.7")) | with_slips(WEIGHED))
def test_no_document_makes_it_raise(document):
    assert_sound(calculate(document))
