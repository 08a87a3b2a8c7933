import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.compaction import Compaction, calculate

from .support import any_document, assert_sound, check, codes, seeded, with_slips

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
@given(any_document(Compaction) | with_slips(sheet(specific_gravity="2.7")))
def test_no_document_makes_it_raise(document):
    assert_sound(calculate(document))
