"""Mistyped readings, a dial that is reset or goes round, and what the standard asks to be kept."""

import pytest

from labsite.is2720.consolidation import calculate

from .oedometer import by_final_readings, one_increment, timed_readings, whole_test
from .support import check, codes

TIMES = (0, 0.25, 1, 2.25, 4, 9, 16, 25, 36, 64, 120, 480, 1440)
DIALS = (1873, 1841, 1819, 1797, 1775, 1731, 1690, 1655, 1629, 1597, 1582, 1573, 1568)


def two_stages(**retyped):
    """`r4=1757` retypes the fifth reading of the first stage."""
    dials = [retyped.get(f"r{n}", dial) for n, dial in enumerate(DIALS)]
    first = [{"elapsed_min": t, "dial": dial} for t, dial in zip(TIMES, dials, strict=True)]
    second = [{"elapsed_min": 0, "dial": DIALS[-1]}, {"elapsed_min": 1440, "dial": 1720}]
    stages = [{"pressure": 0.2, "readings": first}, {"pressure": 0.05, "readings": second}]
    return whole_test(stages=stages, final_ring_wet_g="192.6")


def only_check(document):
    (found,) = calculate(document)["checks"]
    return found


def offered(found):
    (offer,) = found["offers"]
    return {each["at"]: each["text"] for each in (offer, *offer.get("also", ()))}


def shifted(readings, divisions):
    for reading in readings:
        reading["dial"] = f"{float(reading['dial']) + divisions:.1f}"


def test_the_readings_that_these_tests_spoil_are_sound():
    assert calculate(two_stages())["checks"] == []


@pytest.mark.parametrize(
    ("n", "typed"),
    [
        *((0, 1783), (3, 1977), (5, 1371), (3, 1779), (7, 165.5), (9, 15597)),
        *((12, 1658), (12, 1586), (12, 568)),
    ],
)
def test_a_mistyped_dial_is_named_at_its_cell_with_what_was_meant(n, typed):
    found, at = only_check(two_stages(**{f"r{n}": typed})), f"stages.0.readings.{n}.dial"
    assert (found["code"], found["at"]) == ("dial-runs-back", at)
    assert float(offered(found)[at]) == DIALS[n]


def test_a_mistyped_first_dial_does_not_pass_for_immediate_compression():
    found = check(calculate(two_stages(r0=8173)), "dial-runs-back")
    assert offered(found) == {"stages.0.readings.0.dial": "1873"}


def test_two_dials_that_changed_places_are_offered_a_swap():
    assert offered(only_check(two_stages(r4=1731, r5=1775))) == {
        "stages.0.readings.4.dial": "1775",
        "stages.0.readings.5.dial": "1731",
    }


def test_a_misread_dial_is_named_though_no_slip_explains_it():
    found = only_check(two_stages(r6=1890))
    assert (found["at"], "offers" in found) == ("stages.0.readings.6.dial", False)


@pytest.mark.parametrize(("stage", "reading"), [(7, 1), (8, 0), (3, 0)])
def test_of_the_two_readings_between_stages_the_mistyped_one_is_marked(stage, reading):
    document = whole_test()
    row = document["stages"][stage]["readings"][reading]
    meant = row["dial"]
    row["dial"] = meant[1:]
    assert offered(only_check(document)) == {f"stages.{stage}.readings.{reading}.dial": meant}


def test_an_absurd_last_dial_is_impossible_and_gives_no_index():
    document = whole_test()
    document["stages"][2]["readings"][-1]["dial"] = "23225232252"
    outcome = calculate(document)
    assert {each["at"] for each in outcome["checks"]} == {"stages.2.readings.13.dial"}
    assert (outcome["checks"][0]["level"], outcome["values"]["compression_index"]) == (
        "invalid",
        None,
    )


def test_a_dial_that_went_round_is_told_how_to_record_it():
    document = two_stages()
    readings = document["stages"][0]["readings"]
    shifted([*readings, *document["stages"][1]["readings"]], -1725)
    shifted([*readings[6:], *document["stages"][1]["readings"]], 2500)
    found = [each for each in calculate(document)["checks"] if each["code"] == "dial-runs-back"]
    assert found[0]["at"] == "stages.0.readings.6.dial"
    assert "gone round at 2500" in found[0]["message"]
    assert "reads 2506" in found[0]["message"]


@pytest.mark.parametrize("minutes", ["15", None])
def test_a_reset_in_mid_stage_changes_no_result_once_it_is_marked(minutes):
    document, plain = whole_test(), calculate(whole_test())
    readings = document["stages"][5]["readings"]
    readings.insert(8, dict(readings[7]))
    later = [each for stage in document["stages"][6:] for each in stage["readings"]]
    shifted([*readings[8:], *later], 700)
    assert offered(only_check(document)) == {"stages.5.readings.8.dial_reset": "true"}

    readings[8] |= {"dial_reset": True, "elapsed_min": minutes}
    outcome = calculate(document)
    for stage in (*outcome["reported"]["stages"], *plain["reported"]["stages"]):
        del stage["final_dial"]
    assert (outcome["reported"], outcome["checks"]) == (plain["reported"], [])


def test_a_reset_with_no_reading_just_before_it_says_that_movement_is_lost():
    document = two_stages()
    document["stages"][0]["readings"][11]["dial_reset"] = True
    assert check(calculate(document), "gap-in-readings")["at"] == "stages.0.readings.11.dial"


@pytest.mark.parametrize(
    "dials",
    [
        (1000, 960, 945, 938, 936, 941, 952, 966, 980, 1001, 1020, 1036, 1040),
        (1000, 980, 974, 970, 968, 966, 965, 610, 560, 545, 540, 536, 534),
    ],
    ids=["turns to swell", "collapses"],
)
def test_a_soil_that_changes_its_ways_is_not_taken_for_a_slip(dials):
    readings = [{"elapsed_min": t, "dial": dial} for t, dial in zip(TIMES, dials, strict=True)]
    assert "dial-runs-back" not in codes(calculate(one_increment(readings)))


@pytest.mark.parametrize(("stage", "typed", "meant"), [(4, "16", "1.6"), (5, "2.3", "3.2")])
def test_a_mistyped_pressure_is_named_at_its_cell(stage, typed, meant):
    document = whole_test()
    document["stages"][stage]["pressure"] = typed
    found = check(calculate(document), "pressure-out-of-step")
    assert offered(found) == {f"stages.{stage}.pressure": meant}


def test_a_load_far_from_the_middle_of_its_neighbours_is_pointed_out():
    document = whole_test()
    document["stages"][4]["pressure"] = "1"
    assert check(calculate(document), "pressure-out-of-step")["at"] == "stages.4.pressure"


@pytest.mark.parametrize(
    ("key", "typed", "meant", "code"),
    [
        ("ring_dry_g", "156.15", "165.15", "trimmings-disagree"),
        ("final_ring_wet_g", "168.05", "186.05", "final-saturation"),
        ("diameter_mm", "600", "60", "final-saturation"),
    ],
)
def test_a_mistyped_mass_or_size_is_named_at_its_cell(key, typed, meant, code):
    found = check(calculate(whole_test(**{key: typed})), code)
    assert float(offered(found)[key]) == float(meant)


def test_sizes_are_rounded_to_their_limits_figures():
    assert calculate(whole_test(height_mm="19.9", diameter_mm="59.9"))["checks"] == []


@pytest.mark.parametrize(
    ("key", "at"),
    [
        ("preparation", "preparation"),
        ("water_type", "water_type"),
        ("water_content_pct", "cans"),
        ("final_ring_wet_g", "final_ring_wet_g"),
    ],
)
def test_what_the_standard_asks_for_is_missed_once_the_test_is_over(key, at):
    found = only_check(whole_test(**{key: None}))
    assert (found["code"], found["at"]) == ("not-recorded", at)
    running = whole_test(**{key: None, "final_ring_wet_g": None, "ring_dry_g": None})
    assert "not-recorded" not in codes(calculate(running))


@pytest.mark.parametrize(
    ("key", "typed"),
    [("seating_pressure", "0.025"), ("dial_least_count_mm", "0.005"), ("height_mm", "30")],
)
def test_apparatus_that_the_standard_does_not_ask_for_is_a_matter_of_procedure(key, typed):
    assert check(calculate(whole_test(**{key: typed})), "procedure")["at"] == key


def test_a_gauge_that_gives_millimetres_is_judged_by_its_decimals():
    def read_to(dial):
        return codes(calculate(by_final_readings((1, dial), dial_least_count_mm=1, initial_dial=5)))

    assert read_to("4.31") - read_to("4.312") == {"procedure"}


def test_a_last_unloading_of_under_a_day_is_a_matter_of_procedure():
    document = whole_test()
    document["stages"][-1]["readings"][-1]["elapsed_min"] = "1420"
    assert calculate(document)["checks"] == []
    document["stages"][-1]["readings"][-1]["elapsed_min"] = "180"
    assert "180 min, not 24 h" in only_check(document)["message"]


def test_unequal_increments_that_were_read_only_at_their_ends_are_a_matter_of_procedure():
    document = whole_test(times=(0, 1440))
    document["stages"][3]["readings"][-1]["elapsed_min"] = "4320"
    assert only_check(document)["code"] == "procedure"


def test_a_t90_from_a_stretch_with_no_readings_is_pointed_out():
    readings = timed_readings(4000, 500, 25, (0, 0.25, 0.5, 1, 2, 4, 8, 1440))
    assert (
        "8 and 1440 min" in check(calculate(one_increment(readings)), "gap-in-readings")["message"]
    )


def test_a_cv_from_a_few_divisions_is_said_to_be_uncertain():
    outcome = calculate(one_increment(timed_readings(4000, 20, 30)))
    assert outcome["values"]["stages"][0]["cv_cm2_min"]
    assert check(outcome, "too-small-to-read")["at"] == "stages.0"
    assert "too-small-to-read" not in codes(calculate(one_increment(timed_readings(4000, 80, 30))))
