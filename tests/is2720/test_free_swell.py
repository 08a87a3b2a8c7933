import pytest
from hypothesis import given

from labsite.is2720.free_swell import FreeSwell, calculate

from .support import any_document, assert_sound, check, codes, offered, retyped, seeded, with_slips


def sheet(*volumes, soil_g=10, **header):
    pairs = volumes or [("19", "12"), ("19.5", "12")]
    rows = [{"soil_g": soil_g, "water_ml": water, "kerosene_ml": oil} for water, oil in pairs]
    return {"determinations": rows, **header}


@pytest.mark.parametrize(
    ("volumes", "reported"),
    [([(16, 10), (17, 10)], "65"), ([(13.5, 12)], "12"), ([(11, 8)], "38"), ([(13, 14)], "-7")],
)
def test_the_index_is_the_mean_swell_over_the_volume_in_kerosene(volumes, reported):
    outcome = calculate(sheet(*volumes))
    assert (outcome["reported"], outcome["checks"]) == ({"free_swell_index_pct": reported}, [])


def test_half_the_soil_is_allowed_for_a_very_expansive_one():
    assert calculate(sheet((24, 5), soil_g=5, soaking_h=48))["checks"] == []


@pytest.mark.parametrize(
    ("document", "code", "at"),
    [
        (sheet(soaking_h=6), "procedure", "soaking_h"),
        (sheet((30, 22), soil_g=20), "procedure", "determinations.0.soil_g"),
        (sheet((19, "1.2")), "unusual-volume", "determinations.0.kerosene_ml"),
        (sheet((91, 12)), "unusual-volume", "determinations.0.water_ml"),
        (sheet((19, 12), (19, 12), (23, 12)), "repeats-disagree", "determinations.2"),
        (sheet((19, 0)), "impossible-reading", "determinations.0.kerosene_ml"),
        (sheet((19, None)), "missing-reading", "determinations.0.kerosene_ml"),
        (sheet((None, None)), "missing-reading", "determinations"),
    ],
)
def test_each_fault_raises_its_check_and_no_other(document, code, at):
    assert [(each["code"], each["at"]) for each in calculate(document)["checks"]] == [(code, at)]


@pytest.mark.parametrize(
    ("key", "typed", "meant"), [("water_ml", "195", "19.5"), ("kerosene_ml", "21", "12")]
)
def test_the_other_pair_shows_what_was_meant(key, typed, meant):
    at = f"determinations.1.{key}"
    (found,) = calculate(retyped(sheet((19, 12), (19.5, 12), (19, 12)), at, typed))["checks"]
    assert (found["at"], offered(found)) == (at, [(at, meant)])


def test_water_and_kerosene_swapped_are_offered_as_a_swap():
    found = check(calculate(sheet((19, 12), (12, 19), (19.5, 12))), "repeats-disagree")
    assert found["offers"][0]["label"] == "Swap them"


def test_where_either_of_two_pairs_may_have_slipped_both_are_marked_and_nothing_is_offered():
    found = calculate(sheet((19, 12), (19.5, 21)))["checks"]
    assert [(each["at"], offered(each)) for each in found] == [
        ("determinations.0.kerosene_ml", []),
        ("determinations.1.kerosene_ml", []),
    ]


def test_a_discarded_pair_keeps_its_index_and_counts_for_nothing():
    outcome = calculate(retyped(sheet((15, 10), (90, 10)), "determinations.1.discarded", "spilt"))
    assert outcome["values"]["determinations"][1]["free_swell_index_pct"] == 800
    assert (outcome["reported"]["free_swell_index_pct"], outcome["checks"]) == ("50", [])


@seeded
@given(any_document(FreeSwell) | with_slips(sheet()))
def test_any_document_gives_a_result_or_says_what_stands_in_the_way(document):
    outcome = calculate(document)
    assert_sound(outcome)
    assert outcome["reported"]["free_swell_index_pct"] or codes(outcome) & {
        "missing-reading",
        "impossible-reading",
        "not-a-number",
    }
