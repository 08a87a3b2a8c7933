"""Slips that leave every reading possible, and so must be pointed out."""

from labsite.is2720 import compaction, consolidation, shear, water_content

from .oedometer import whole_test
from .support import check, codes
from .test_compaction import sheet


def without_dials(document, stage):
    for reading in document["stages"][stage]["readings"]:
        del reading["dial"]
    return consolidation.calculate(document)


def test_cans_that_differ_widely_are_pointed_out():
    cans = [{"can_g": 20, "can_wet_g": 80, "can_dry_g": dry} for dry in (74, 47)]
    assert "cans-disagree" in codes(water_content.calculate({"cans": cans}))


def test_a_wet_mass_without_its_point_is_questioned_before_the_can_is_dried():
    def weighed(**masses):
        return water_content.calculate({"cans": [masses]})

    assert check(weighed(can_g=20, can_wet_g=5250), "overfull-can")["at"] == "cans.0.can_wet_g"
    assert "overfull-can" not in codes(weighed(can_g=250, can_wet_g=5250))  # a tray of gravel
    assert "overfull-can" not in codes(weighed(can_g=0, can_wet_g=5250))  # on a tared balance
    assert "overfull-can" not in codes(weighed(can_g=20, can_wet_g=5250, can_dry_g=4800))


def test_a_maximum_set_far_from_the_points_is_pointed_out():
    optimum = {"max_dry_density_g_ml": "2.82", "optimum_water_content_pct": 13, "reason": "By eye"}
    assert codes(compaction.calculate(sheet(adjustments={"optimum": optimum}))) == {
        "optimum-outside-tests"
    }


def test_an_unread_stage_before_a_read_one_is_missing():
    assert check(without_dials(whole_test(), 3), "missing-reading")["at"] == "stages.3.readings"


def test_the_second_stage_never_gives_the_initial_dial():
    assert without_dials(whole_test(), 0)["values"]["stages"][1]["void_ratio"] is None


def test_a_lone_final_reading_needs_no_time():
    document = whole_test()
    document["stages"][-1]["readings"] = [{"dial": document["stages"][-1]["readings"][-1]["dial"]}]
    assert "missing-reading" not in codes(consolidation.calculate(document))


def test_a_stage_that_compresses_on_unloading_gives_no_negative_swelling_index():
    document = whole_test()
    last = document["stages"][-1]["readings"][-1]
    last["dial"] = float(last["dial"]) - 800
    outcome = consolidation.calculate(document)
    assert outcome["values"]["swelling_index"] is None
    assert check(outcome, "stage-direction")["at"] == "stages.10.readings.1.dial"


def test_a_shear_curve_that_has_not_flattened_has_no_peak_and_no_failure():
    readings = [
        {"horizontal_a": 100 * mm, "proving_ring": 400 * mm // (mm + 70)} for mm in range(21)
    ]
    header = {"length_mm": 300, "width_mm": 300, "proving_ring_constant": 2, "frame_weight": 0}
    outcome = shear.calculate(header | {"specimens": [{"normal_load": 450, "readings": readings}]})
    assert outcome["values"]["specimens"][0]["failure_rule"] is None
    assert "no-peak" in codes(outcome)
