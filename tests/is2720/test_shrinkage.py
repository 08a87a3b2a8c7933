from decimal import Decimal

import pytest
from hypothesis import given

from labsite.is2720.shrinkage import Shrinkage, calculate

from .support import any_document, assert_sound, check, codes, offered, retyped, seeded, with_slips

# 25 g of soil in 13 ml when dry, and 23 ml when wet, with mercury at 13.53 g/ml.
DRY_PAT = {
    "dish_g": "28.00",
    "dish_dry_g": "53.00",
    "displaced_mercury_dish_g": "270.89",
    "displaced_dish_g": "95.0",
}
FILLING = {"filling_mercury_dish_g": "406.19", "filling_dish_g": "95.0"}


def pat(limit="14"):
    return DRY_PAT | FILLING | {"dish_wet_g": str(63 + Decimal(limit) / 4)}


def sheet(*limits, **header):
    return {"determinations": [pat(each) for each in limits or ("14", "15", "16")], **header}


def first(document):
    return calculate(document)["values"]["determinations"][0]


def test_a_remoulded_pat_gives_every_derived_row_of_its_pro_forma():
    rows = {
        "dry_soil_g": 25,
        "water_g": 13.5,
        "water_content_pct": 54,
        "filling_mercury_g": 311.19,
        "wet_volume_ml": 23,
        "displaced_mercury_g": 175.89,
        "dry_volume_ml": 13,
        "volume_lost_pct": 40,
        "shrinkage_limit_pct": 14,
        "shrinkage_ratio": 25 / 13,
        "given_water_content_pct": 40,
        "water_above_limit_pct": 26,
        "volumetric_shrinkage_pct": 50,
    }
    values = first(sheet(given_water_content_pct=40))
    assert {key: values[key] for key in rows} == pytest.approx(rows)


def test_an_undisturbed_specimen_gives_every_derived_row_of_its_pro_forma():
    rows = {
        "dry_soil_g": 25,
        "displaced_mercury_g": 175.89,
        "dry_volume_ml": 13,
        "specific_volume_ml_g": 0.52,
        "specific_gravity": 2.5,
        "inverse_specific_gravity": 0.4,
        "shrinkage_limit_pct": 12,
    }
    values = first(sheet(specimen="undisturbed", specific_gravity="2.5", plastic_limit_pct=22))
    assert {key: values[key] for key in rows} == pytest.approx(rows)
    assert values["shrinkage_index_pct"] is values["water_content_pct"] is None


def test_the_results_are_the_means_and_both_indices_are_given():
    outcome = calculate(sheet(plastic_limit_pct=22, plasticity_index_pct=31))
    assert outcome["reported"] == {
        "shrinkage_limit_pct": "15.0",
        "shrinkage_ratio": "1.92",
        "volumetric_shrinkage_pct": "76.9",
        "shrinkage_index_pct": "7.0",
        "shrinkage_index_from_ip_pct": "16.0",
    }
    assert outcome["checks"] == []


@pytest.mark.parametrize(("limit", "reported"), [("14.25", "14.2"), ("14.35", "14.4")])
def test_an_exact_half_goes_to_the_even_tenth(limit, reported):
    assert calculate(sheet(limit))["reported"]["shrinkage_limit_pct"] == reported


def test_volumes_may_stand_in_for_the_mercury_weighings():
    row = {
        "dish_g": 0,
        "dish_wet_g": 39,
        "dish_dry_g": 25,
        "wet_volume_ml": 23,
        "dry_volume_ml": 13,
    }
    outcome = calculate({"determinations": [row] * 3})
    assert (outcome["reported"]["shrinkage_limit_pct"], outcome["checks"]) == ("16.0", [])


def test_without_a_wet_weighing_the_limit_comes_from_the_specific_gravity():
    outcome = calculate({"determinations": [DRY_PAT] * 3, "specific_gravity": "2.5"})
    assert (outcome["reported"]["shrinkage_limit_pct"], outcome["checks"]) == ("12.0", [])
    assert outcome["values"]["determinations"][0]["limit_is_from_gravity"]


@pytest.mark.parametrize(
    "slip",
    [
        {"dish_wet_g": "66.5o"},
        {"dish_wet_g": "6.65"},
        {"filling_mercury_dish_g": None},
        {"filling_mercury_dish_g": "4o6", "wet_volume_ml": 23},
    ],
)
def test_a_slip_never_falls_back_on_another_formula(slip):
    values = first({"determinations": [pat() | slip], "specific_gravity": "2.65"})
    assert values["shrinkage_limit_pct"] is None


def test_a_mistyped_given_water_content_is_not_replaced_by_the_pats_own():
    reported = calculate(sheet(given_water_content_pct="4o"))["reported"]
    assert (reported["shrinkage_limit_pct"], reported["volumetric_shrinkage_pct"]) == ("15.0", None)


def test_a_pat_in_the_oven_gives_its_wet_volume_and_lists_what_is_left():
    outcome = calculate({"determinations": [FILLING | {"dish_g": 28, "dish_wet_g": 66}] * 3})
    assert outcome["values"]["determinations"][0]["wet_volume_ml"] == 23
    assert codes(outcome) == {"missing-reading"}


def test_limits_exactly_two_points_from_the_mean_pass():
    assert calculate(sheet("13", "15", "17"))["checks"] == []


def test_only_the_farthest_outlier_is_named_and_its_offer_discards_it():
    document = sheet("10", "19", "11", "10.5")
    outlier = check(calculate(document), "determination-outlier")
    (offer,) = outlier["offers"]
    assert (outlier["at"], offer["at"]) == ("determinations.1", "determinations.1.discarded")
    document["determinations"][1]["discarded"] = offer["text"]
    outcome = calculate(document)
    assert (outcome["reported"]["shrinkage_limit_pct"], outcome["checks"]) == ("10.5", [])
    assert outcome["values"]["determinations"][1]["shrinkage_limit_pct"] == 19


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (sheet("14", "15"), "too-few-determinations"),
        (sheet("12.9", "15", "17"), "determination-outlier"),
        (sheet("20", "20", "20"), "implied-specific-gravity"),
        (sheet("0", "0", "0"), "implied-specific-gravity"),
        (sheet("52", "52", "52"), "implied-specific-gravity"),
        (sheet("12", "12", "12", specific_gravity="2.651"), "implied-specific-gravity"),
        (sheet(given_water_content_pct="5.2"), "given-water-content-below-limit"),
        (sheet(determinations=[pat() | {"dry_volume_ml": 13}] * 3), "two-volumes"),
        (sheet(given_water_content_pct=400), "unusual-water-content"),
        (sheet(plastic_limit_pct="2.4"), "limits-do-not-fit"),
        (sheet(plastic_limit_pct=24, plasticity_index_pct=3), "limits-do-not-fit"),
        (sheet(specimen="undisturbed", specific_gravity="6.25"), "unusual-specific-gravity"),
        (sheet(determinations=[{"dish_g": 28}]), "missing-reading"),
        (sheet(specimen="undisturbed"), "missing-reading"),
        (sheet(mercury_g_ml="1.36"), "impossible-reading"),
    ],
)
def test_each_fault_raises_its_check_and_no_other(document, code):
    assert codes(calculate(document)) == {code}


def test_an_implied_gravity_exactly_at_the_tolerance_passes():
    assert calculate(sheet("12", "12", "12", specific_gravity="2.65"))["checks"] == []


@pytest.mark.parametrize(
    "row",
    [
        pat() | {"dish_dry_g": "67"},
        pat() | {"dish_dry_g": "28"},
        pat() | {"displaced_mercury_dish_g": "410"},
        pat("-0.04"),
        DRY_PAT | {"displaced_mercury_dish_g": "210"},
    ],
)
def test_an_impossible_pat_stays_out_of_every_mean(row):
    document = sheet(specific_gravity="2.7")
    document["determinations"].append(row)
    outcome = calculate(document)
    assert codes(outcome) == {"impossible-reading"}
    assert outcome["values"]["determinations"][3]["shrinkage_limit_pct"] is None
    assert outcome["reported"] == calculate(sheet())["reported"]


@pytest.mark.parametrize("typed", ["NP", "np", "N.P."])
def test_a_non_plastic_soil_has_a_limit_and_no_index(typed):
    outcome = calculate(sheet(plastic_limit_pct=typed, plasticity_index_pct=typed))
    reported = outcome["reported"]
    assert (reported["shrinkage_limit_pct"], reported["shrinkage_index_pct"]) == ("15.0", None)
    assert outcome["checks"] == []


def test_a_peat_is_not_doubted_if_its_pats_imply_its_own_gravity():
    peat = {
        "dish_g": 28,
        "dish_wet_g": 53,
        "dish_dry_g": 34,
        "wet_volume_ml": 23,
        "dry_volume_ml": 8,
    }
    assert calculate({"determinations": [peat] * 3, "specific_gravity": "1.5"})["checks"] == []
    assert codes(calculate({"determinations": [peat] * 3})) == {"implied-specific-gravity"}


@pytest.mark.parametrize(
    ("at", "typed", "meant"),
    [
        ("determinations.1.displaced_mercury_dish_g", "207.89", "270.89"),
        ("determinations.1.filling_mercury_dish_g", "460.19", "406.19"),
        ("determinations.1.dish_dry_g", "530.0", "53.00"),
        ("determinations.1.dish_dry_g", "5.300", "53.00"),
        ("plasticity_index_pct", "82", "28"),
        ("specific_gravity", "7.20", "2.70"),
    ],
)
def test_the_reading_that_slipped_is_marked_with_what_was_meant(at, typed, meant):
    document = sheet(plastic_limit_pct="24", plasticity_index_pct="28", specific_gravity="2.70")
    assert calculate(document)["checks"] == []
    found = [
        each
        for each in calculate(retyped(document, at, typed))["checks"]
        if each["level"] != "nonconforming"
    ]
    assert [(each["at"], offered(each)) for each in found] == [(at, [(at, meant)])]


def test_rows_that_were_never_begun_are_not_missing_anything():
    document = sheet()
    document["determinations"].append({"dish_no": "4"})
    assert calculate(document)["checks"] == []


def test_a_sheet_with_no_determination_is_incomplete():
    assert "missing-reading" in codes(calculate({}))


@seeded
@given(any_document(Shrinkage, longest=2))
def test_a_discarded_determination_equals_an_absent_one(other):
    document = sheet()
    extra = [pat("30"), *other.get("determinations", [])]
    document["determinations"] += [row | {"discarded": "cracked"} for row in extra]
    outcome, plain = calculate(document), calculate(sheet())
    assert (outcome["reported"], outcome["checks"]) == (plain["reported"], plain["checks"])


@seeded
@given(any_document(Shrinkage) | with_slips(sheet(specific_gravity="2.7", plastic_limit_pct=22)))
def test_any_document_gives_a_result_or_says_what_stands_in_the_way(document):
    outcome = calculate(document)
    assert_sound(outcome)
    levels = {each["level"] for each in outcome["checks"]}
    assert outcome["reported"]["shrinkage_limit_pct"] or levels & {"invalid", "incomplete"}
