"""Appendix A, and the checks on how the test was run."""

import math

import pytest

from labsite.is2720.consolidation import calculate

from .oedometer import PRESSURES, by_final_readings, whole_test
from .support import check, codes


def column(document, key):
    return [stage[key] for stage in calculate(document)["values"]["stages"]]


def test_a_sound_test_raises_nothing():
    assert calculate(whole_test())["checks"] == []


def test_specimen_data_follow_from_the_four_weighings():
    reported = calculate(whole_test())["reported"]
    assert (reported["area_cm2"], reported["dry_mass_g"]) == ("28.27", "73.00")
    assert (reported["solids_height_cm"], reported["initial_void_ratio"]) == ("0.963", "1.076")
    assert reported["initial_bulk_density_g_ml"] == "1.81"
    assert reported["initial_dry_density_g_ml"] == "1.29"
    assert reported["initial_saturation_pct"] == "99.3"
    assert reported["final_water_content_pct"] == "28.6"


def test_a_row_of_appendix_a_matches_a_calculation_by_hand():
    outcome = calculate(by_final_readings((0.5, 900), (1, 700)))
    row, solids = outcome["values"]["stages"][1], 73 / 2.68 / (9 * math.pi)
    assert (row["compression_cm"], row["height_cm"], row["average_height_cm"]) == (0.04, 1.94, 1.96)
    assert row["void_ratio"] == pytest.approx(1.94 / solids - 1)
    assert row["av_cm2_kgf"] == pytest.approx(0.04 / solids / 0.5)
    assert row["mv_cm2_kgf"] == pytest.approx(row["av_cm2_kgf"] / (1.98 / solids))
    assert outcome["reported"]["stages"][1]["mv_m2_mn"] == "0.412"


def test_av_is_positive_on_unloading_and_absent_at_a_repeated_pressure():
    _, held, unloaded = column(by_final_readings((1, 700), (1, 690), (0.25, 720)), "av_cm2_kgf")
    assert held is None
    assert unloaded > 0


def test_the_trimmings_stand_in_until_the_specimen_is_dry():
    outcome = calculate(whole_test(ring_dry_g=None))
    assert outcome["values"]["dry_mass_g"] == pytest.approx(102.10 / 1.399)
    assert check(outcome, "provisional-dry-mass")["level"] == "incomplete"


def test_mv_and_cv_need_no_dry_mass():
    stage = calculate(whole_test(ring_dry_g=None, ring_wet_g=None))["values"]["stages"][4]
    known = calculate(whole_test())["values"]["stages"][4]
    assert stage["void_ratio"] is None
    assert (stage["mv_cm2_kgf"], stage["cv_cm2_min"]) == (known["mv_cm2_kgf"], known["cv_cm2_min"])


def test_a_specimen_dried_out_of_its_ring_has_its_own_tare():
    document = whole_test(final_tare_g="30", final_ring_wet_g="123.90", ring_dry_g="103")
    assert calculate(document)["reported"] == calculate(whole_test())["reported"]


def test_swell_on_flooding_is_reported_and_starts_the_first_stage():
    outcome = calculate(by_final_readings((0.5, 900), flooded_dial=1050))
    assert outcome["reported"]["flooding_swell_mm"] == "0.100"
    assert outcome["values"]["stages"][0]["compression_cm"] == 0.03


def test_only_the_change_in_the_deflection_of_the_frame_is_taken_off():
    document = by_final_readings((0.5, 900), (1, 800), (2, 700))
    document["stages"][0]["apparatus_deflection_mm"] = "0.02"
    document["stages"][1]["apparatus_deflection_mm"] = "0.03"
    assert column(document, "compression_cm") == [0.018, 0.019, 0.02]
    assert column(document, "height_cm") == [1.982, 1.963, 1.943]


def test_a_dial_that_was_reset_changes_no_height_once_it_is_marked():
    document = whole_test()
    for stage in document["stages"][5:]:
        for reading in stage["readings"]:
            reading["dial"] = f"{float(reading['dial']) + 500:.1f}"
    assert check(calculate(document), "dial-jump")["at"] == "stages.5.readings.0.dial"
    document["stages"][5]["dial_reset"] = True
    assert column(document, "height_cm") == column(whole_test(), "height_cm")
    assert calculate(document)["checks"] == []


def test_a_reset_with_only_a_final_reading_is_not_taken_for_no_compression():
    document = by_final_readings((0.5, 900), (1, 2000), (2, 1900))
    document["stages"][1]["dial_reset"] = True
    assert column(document, "height_cm") == [1.98, None, None]
    assert check(calculate(document), "missing-reading")["at"] == "stages.1.readings"


def test_a_discarded_stage_leaves_the_curves_but_still_shortens_the_specimen():
    document = whole_test()
    document["stages"][1]["discarded"] = "power cut"
    stage = calculate(document)["values"]["stages"][1]
    assert (stage["first_loading"], stage["av_cm2_kgf"], stage["t90_min"]) == (False, None, None)
    assert column(document, "height_cm") == column(whole_test(), "height_cm")


def test_a_slip_in_a_discarded_stage_is_named_when_later_stages_depend_on_it():
    document = whole_test()
    document["stages"][1]["discarded"] = "power cut"
    document["stages"][1]["readings"][-1]["dial"] = "38o0"
    assert check(calculate(document), "missing-reading")["at"] == "stages.1"


def test_planned_stages_and_readings_not_taken_count_for_nothing():
    document = whole_test()
    document["stages"][3]["readings"].append({"elapsed_min": "2880"})
    document["stages"].append({"pressure": "50", "readings": [{"elapsed_min": "0"}]})
    outcome, plain = calculate(document), calculate(whole_test())
    del outcome["reported"]["stages"][-1]
    assert (outcome["reported"], outcome["checks"]) == (plain["reported"], [])


def test_a_dial_without_a_time_asks_for_it():
    document = whole_test()
    del document["stages"][2]["readings"][5]["elapsed_min"]
    assert check(calculate(document), "missing-reading")["at"] == "stages.2.readings.5.elapsed_min"


def test_a_slip_in_a_final_dial_costs_only_what_depends_on_it():
    document = whole_test()
    document["stages"][4]["readings"][-1]["dial"] = "3o12"
    values = calculate(document)["values"]
    spoilt, following = values["stages"][4:6]
    assert (spoilt["void_ratio"], spoilt["cv_cm2_min"]) == (None, None)
    assert (following["av_cm2_kgf"], following["cv_cm2_min"]) == (None, None)
    assert following["void_ratio"] == column(whole_test(), "void_ratio")[5]
    assert values["compression_index"] is None


@pytest.mark.parametrize(
    "key", ["initial_dial", "ring_dry_g", "final_tare_g", "dial_on_compression"]
)
def test_no_default_stands_in_for_a_mistyped_value(key):
    assert set(column(whole_test(**{key: "?"}), "void_ratio")) == {None}


def test_the_initial_dial_is_never_taken_from_a_later_reading():
    document = whole_test()
    del document["stages"][0]["readings"][0]
    assert set(column(document, "height_cm")) == {None}
    assert check(calculate(document), "missing-reading")["at"] == "initial_dial"


def test_time_that_runs_backwards_gives_no_construction():
    document = whole_test()
    document["stages"][4]["readings"][6]["elapsed_min"] = "0.8"
    at = check(calculate(document), "impossible-reading")["at"]
    assert at == "stages.4.readings.6.elapsed_min"
    assert column(document, "t90_min")[4] is None


def test_a_specimen_cannot_be_pressed_below_its_solids():
    document = by_final_readings((0.5, 900), (1, -4500))
    assert check(calculate(document), "impossible-reading")["at"] == "stages.1.readings.0.dial"
    assert column(document, "void_ratio")[1] is None


@pytest.mark.parametrize(
    ("changes", "code", "level"),
    [
        ({"height_mm": "19.4"}, "ring-size", "nonconforming"),
        ({"diameter_mm": "49"}, "ring-size", "nonconforming"),
        ({"diameter_mm": "50"}, "ring-size", "caution"),
        ({"specific_gravity": "2.4"}, "saturation", "caution"),
        ({"ring_dry_g": "190"}, "impossible-reading", "invalid"),
        ({"dial_on_compression": "rises"}, "dial-direction", "caution"),
        ({"pressures": (*PRESSURES[:7], 0.2, 0.05)}, "unloading-sequence", "nonconforming"),
        ({"pressures": PRESSURES[:9]}, "unloading-sequence", "nonconforming"),
        ({"pressures": PRESSURES[:5]}, "final-pressure-low", "caution"),
    ],
)
def test_a_departure_from_the_standard_is_named(changes, code, level):
    assert check(calculate(whole_test(**changes)), code)["level"] == level


def test_the_last_decrement_may_go_straight_to_the_seating_pressure():
    assert codes(calculate(whole_test((*PRESSURES[:6], 0.05), final_ring_wet_g="189"))) == set()


def test_an_increment_cut_short_is_nonconforming():
    document = whole_test()
    document["stages"][6]["readings"].pop()
    assert check(calculate(document), "unequal-durations")["at"] == "stages.6"
