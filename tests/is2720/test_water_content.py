import pytest
from hypothesis import given

from labsite.is2720.atterberg import Atterberg
from labsite.is2720.moisture import check_alike
from labsite.is2720.reading import read
from labsite.is2720.water_content import WaterContent, calculate

from .support import any_document, assert_sound, check, codes, offered, seeded, with_slips

CANS = [
    {"can_g": "18.50", "can_wet_g": "77.50", "can_dry_g": "68.50"},
    {"can_g": "21.00", "can_wet_g": "69.00", "can_dry_g": "61.00"},
]


def test_the_result_is_the_mean_of_the_cans():
    outcome = calculate({"cans": CANS})
    assert outcome["values"]["cans"][0] == {"water_g": 9, "dry_soil_g": 50, "water_content_pct": 18}
    assert (outcome["reported"], outcome["checks"]) == ({"water_content_pct": "19"}, [])


@pytest.mark.parametrize(
    ("water", "reported"), [("7", "7.0"), ("9.96", "10"), ("18.5", "18"), ("135", "140")]
)
def test_it_is_reported_to_two_significant_figures(water, reported):
    assert calculate({"water_content_pct": water})["reported"]["water_content_pct"] == reported


def test_a_can_still_in_the_oven_is_listed_and_the_others_give_a_result():
    outcome = calculate({"cans": [CANS[0], {"can_g": 20, "can_wet_g": 70}]})
    assert check(outcome, "missing-reading")["at"] == "cans.1.can_dry_g"
    assert outcome["reported"]["water_content_pct"] == "18"


def test_a_mistyped_can_does_not_fall_back_on_a_known_water_content():
    outcome = calculate({"cans": [CANS[0] | {"can_wet_g": "77.5o"}], "water_content_pct": 18})
    assert outcome["values"]["water_content_pct"] is None


def test_a_sheet_with_no_can_begun_is_incomplete():
    assert codes(calculate({"cans": [{"can_no": "B2"}]})) == {"missing-reading"}


def test_a_point_left_out_gives_no_result_and_is_offered_back():
    outcome = calculate({"cans": [CANS[0] | {"can_wet_g": "7750"}]})
    (found,) = outcome["checks"]
    assert (found["code"], found["at"]) == ("impossible-reading", "cans.0.can_wet_g")
    assert found["message"].startswith("77.50? With 7750, this can holds 15,363 % of water")
    assert offered(found) == [("cans.0.can_wet_g", "77.50")]
    assert outcome["values"]["water_content_pct"] is None


def test_a_known_water_content_that_no_soil_has_is_impossible():
    assert check(calculate({"water_content_pct": 3001}), "impossible-reading")


@pytest.mark.parametrize(
    ("key", "typed", "code"),
    [
        ("can_wet_g", "775.0", "unusual-water-content"),
        ("can_wet_g", "75.70", "unusual-water-content"),
        ("can_dry_g", "65.80", "unusual-water-content"),
        ("can_wet_g", "7.750", "impossible-reading"),
        ("can_dry_g", "86.50", "impossible-reading"),
        ("can_g", "81.50", "impossible-reading"),
    ],
)
def test_the_other_cans_show_which_mass_slipped(key, typed, code):
    fellow = CANS[1] | {"can_wet_g": "68.30"}
    found = check(calculate({"cans": [CANS[0] | {key: typed}, fellow, fellow]}), code)
    assert (found["at"], offered(found)) == (f"cans.0.{key}", [(found["at"], CANS[0][key])])


def test_a_lone_can_with_its_point_misplaced_is_offered_it_back():
    found = check(calculate({"cans": [CANS[0] | {"can_wet_g": "775.0"}]}), "unusual-water-content")
    assert offered(found) == [("cans.0.can_wet_g", "77.50")]


@pytest.mark.parametrize("count", [1, 2])
def test_peat_gets_its_result_one_caution_and_no_correction(count):
    outcome = calculate(
        {"cans": [{"can_g": "18.5", "can_wet_g": "78.5", "can_dry_g": "36.0"}] * count}
    )
    (found,) = outcome["checks"]
    assert (found["code"], found["level"], offered(found)) == (
        "unusual-water-content",
        "caution",
        [],
    )
    assert outcome["reported"]["water_content_pct"] == "240"


def test_one_specimen_far_from_its_like_is_marked():
    def marks(*waters):
        sheet, checks = read(Atterberg, {"threads": [{"water_content_pct": w} for w in waters]})
        check_alike(sheet.threads, checks)
        return [(each.at, each.offers[0].text) for each in checks]

    assert marks("14.2", "41.6", "13.9") == [("threads.1.water_content_pct", "14.6")]
    assert marks("14.2", "17.6", "13.9") == []


@seeded
@given(any_document(WaterContent, longest=2))
def test_a_discarded_can_equals_an_absent_one(other):
    extra = [can | {"discarded": "spilt"} for can in other.get("cans", [])]
    outcome = calculate({"cans": CANS + extra})
    assert (outcome["reported"], outcome["checks"]) == ({"water_content_pct": "19"}, [])


@seeded
@given(any_document(WaterContent) | with_slips({"cans": CANS}))
def test_any_document_gives_a_result_or_says_what_stands_in_the_way(document):
    outcome = calculate(document)
    assert_sound(outcome)
    levels = {each["level"] for each in outcome["checks"]}
    assert outcome["reported"]["water_content_pct"] or levels & {"invalid", "incomplete"}
