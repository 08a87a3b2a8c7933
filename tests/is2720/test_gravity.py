from decimal import Decimal

import pytest
from hypothesis import given

from labsite.is2720.gravity import Gravity, calculate, water_density

from .support import any_document, assert_sound, check, codes, offered, retyped, seeded, with_slips


def bottle(gravity, displaced="2.8"):
    soil = Decimal(gravity) * Decimal(displaced)
    return {
        "bottle_g": "31.250",
        "bottle_soil_g": str(Decimal("31.250") + soil),
        "bottle_soil_liquid_g": str(Decimal("81.120") + soil - Decimal(displaced)),
        "bottle_liquid_g": "81.120",
    }


def sheet(*gravities, **header):
    determinations = [bottle(each) for each in gravities or ("2.64", "2.66")]
    return {"temperature_c": 27, "determinations": determinations, **header}


def test_each_determination_gives_every_derived_row():
    outcome = calculate(sheet())
    assert outcome["values"]["determinations"][0] == {
        "soil_g": 7.392,
        "displaced_liquid_g": 2.8,
        "specific_gravity_at_test_temperature": 2.64,
        "specific_gravity": 2.64,
    }
    assert outcome["values"]["spread"] == 0.02
    assert (outcome["reported"], outcome["checks"]) == ({"specific_gravity": "2.65"}, [])


@pytest.mark.parametrize(("temperature", "density"), [(20, 998.207), (27, 996.515)])
def test_the_density_of_water_matches_the_published_figures(temperature, density):
    assert float(water_density(Decimal(temperature))) == pytest.approx(density, abs=0.001)


def test_a_cool_test_is_corrected_upwards_to_27_degrees():
    values = calculate(sheet(temperature_c=20))["values"]
    assert values["specific_gravity"] == pytest.approx(2.65 * 998.207 / 996.515, abs=1e-5)


@pytest.mark.parametrize(("pair", "mean"), [(("2.64", "2.65"), "2.64"), (("2.65", "2.66"), "2.66")])
def test_an_exact_half_goes_to_the_even_hundredth(pair, mean):
    assert calculate(sheet(*pair))["reported"]["specific_gravity"] == mean


def test_recurring_decimals_exactly_three_hundredths_apart_agree():
    first = {"bottle_g": 30, "bottle_soil_g": 38, "bottle_soil_liquid_g": 85, "bottle_liquid_g": 80}
    second = first | {"bottle_soil_g": "38.09", "bottle_soil_liquid_g": "85.09"}
    assert calculate(sheet(determinations=[first, second]))["checks"] == []


def test_another_liquid_scales_the_result_by_its_own_gravity():
    document = sheet("3.35", "3.35", liquid="white spirit", liquid_specific_gravity="0.8")
    assert calculate(document)["reported"]["specific_gravity"] == "2.68"


@pytest.mark.parametrize("typed", [None, "o.8"])
def test_another_liquid_is_never_taken_for_water(typed):
    outcome = calculate(sheet(liquid="kerosene", liquid_specific_gravity=typed))
    assert outcome["values"]["specific_gravity"] is None
    assert [each["at"] for each in outcome["checks"]] == ["liquid_specific_gravity"]


def test_without_a_temperature_only_the_uncorrected_gravity_is_known():
    outcome = calculate(sheet(temperature_c=None))
    assert outcome["values"]["determinations"][1]["specific_gravity_at_test_temperature"] == 2.66
    assert outcome["reported"]["specific_gravity"] is None
    assert check(outcome, "missing-reading")["at"] == "temperature_c"


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (sheet("2.65"), "too-few-determinations"),
        (sheet("2.64", "2.6701"), "determinations-disagree"),
        (sheet(determinations=[bottle("2.5", "1.999")] * 2), "subsample-mass"),
        (sheet(determinations=[bottle("2.5", "4.001")] * 2), "subsample-mass"),
        (sheet("2.39", "2.40"), "unusual-specific-gravity"),
        (sheet("3.00", "3.01"), "unusual-specific-gravity"),
        (sheet(temperature_c=81), "unusual-temperature"),
        (sheet(liquid="Water", liquid_specific_gravity="0.79"), "liquid-gravity-unused"),
    ],
)
def test_each_fault_raises_its_check_and_no_other(document, code):
    assert codes(calculate(document)) == {code}


@pytest.mark.parametrize(
    "row", [bottle("2.4"), bottle("3.0"), bottle("2.5", "2"), bottle("2.5", "4")]
)
def test_a_value_exactly_on_a_limit_passes(row):
    assert calculate(sheet(determinations=[row, row]))["checks"] == []


@pytest.mark.parametrize(
    "slip",
    [
        {"bottle_soil_g": "31.250"},
        {"bottle_soil_liquid_g": "94.5"},
        {"bottle_soil_liquid_g": "8.574"},
        {"bottle_liquid_g": "8.112"},
    ],
)
def test_an_impossible_determination_stays_out_of_the_mean(slip):
    document = sheet()
    document["determinations"].append(bottle("2.9") | slip)
    outcome = calculate(document)
    assert "impossible-reading" in codes(outcome)
    assert outcome["values"]["determinations"][2]["specific_gravity"] is None
    assert outcome["reported"]["specific_gravity"] == "2.65"


@pytest.mark.parametrize("liquid", ["Air-free distilled water", "de-aired water", "Water (DM)"])
def test_pure_water_by_any_name_needs_no_specific_gravity(liquid):
    assert calculate(sheet(liquid=liquid))["checks"] == []


@pytest.mark.parametrize("liquid", ["sea water", "water-free kerosene", "distilled"])
def test_another_liquid_with_a_like_name_needs_one(liquid):
    assert (
        check(calculate(sheet(liquid=liquid)), "missing-reading")["at"] == "liquid_specific_gravity"
    )


@pytest.mark.parametrize("swapped", [[1], [0, 1]])
def test_m3_and_m4_swapped_are_called_that_and_offered_back(swapped):
    document = sheet()
    for n in swapped:
        row = document["determinations"][n]
        row["bottle_soil_liquid_g"], row["bottle_liquid_g"] = "81.120", row["bottle_soil_liquid_g"]
    cautions = [each for each in calculate(document)["checks"] if each["level"] == "caution"]
    assert [each["at"] for each in cautions] == [
        f"determinations.{n}.bottle_soil_liquid_g" for n in swapped
    ]
    assert cautions[-1]["message"].startswith(
        "Were 81.120 and 85.768 swapped? As typed, m3 is less than m4"
    )
    assert cautions[-1]["offers"][0]["also"] == [
        {"at": "determinations.1.bottle_liquid_g", "text": "81.120"}
    ]


@pytest.mark.parametrize(
    ("key", "typed", "meant", "code"),
    [
        ("bottle_soil_liquid_g", "85.678", "85.768", "suspect-reading"),
        ("bottle_soil_liquid_g", "857.68", "85.768", "impossible-reading"),
        ("bottle_g", "13.250", "31.250", "subsample-mass"),
        ("bottle_soil_g", "36.898", "38.698", "unusual-specific-gravity"),
    ],
)
def test_the_weighing_that_slipped_is_marked_with_what_was_meant(key, typed, meant, code):
    at = f"determinations.1.{key}"
    outcome = calculate(retyped(sheet("2.655", "2.66", "2.658"), at, typed))
    assert (check(outcome, code)["at"], offered(check(outcome, code))) == (at, [(at, meant)])
    assert codes(outcome) - {code} <= {"determinations-disagree"}


def test_a_slip_in_the_liquids_gravity_is_marked_there():
    document = sheet("3.35", "3.35", liquid="kerosene", liquid_specific_gravity="0.97")
    (found,) = calculate(document)["checks"]
    assert offered(found) == [("liquid_specific_gravity", "0.79")]


def test_a_second_bottle_is_not_asked_for_while_the_first_is_under_way():
    assert codes(calculate(sheet(determinations=[{"bottle_g": 31}, {}]))) == {"missing-reading"}


def test_rows_that_were_never_begun_are_not_missing_anything():
    document = sheet()
    document["determinations"].append({"bottle_no": "12"})
    assert calculate(document)["checks"] == []


def test_a_sheet_with_no_determination_is_incomplete():
    assert "missing-reading" in codes(calculate({"temperature_c": 27}))


@seeded
@given(any_document(Gravity, longest=2))
def test_a_discarded_determination_equals_an_absent_one(other):
    document = sheet()
    extra = [bottle("2.2"), *other.get("determinations", [])]
    document["determinations"] += [row | {"discarded": "air left in"} for row in extra]
    outcome, plain = calculate(document), calculate(sheet())
    assert (outcome["reported"], outcome["checks"]) == (plain["reported"], plain["checks"])


@seeded
@given(any_document(Gravity) | with_slips(sheet()))
def test_any_document_gives_a_result_or_says_what_stands_in_the_way(document):
    outcome = calculate(document)
    assert_sound(outcome)
    levels = {each["level"] for each in outcome["checks"]}
    assert outcome["reported"]["specific_gravity"] or levels & {"invalid", "incomplete"}
