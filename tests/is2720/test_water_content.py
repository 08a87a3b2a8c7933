import pytest
from hypothesis import given

from labsite.is2720.water_content import WaterContent, calculate

from .support import any_document, assert_sound, check, codes, seeded, with_slips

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
