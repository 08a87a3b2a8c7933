"""Cc and the preconsolidation pressure on awkward curves, and cv on a clay that creeps."""

import math
from itertools import accumulate, pairwise

import pytest

from labsite.is2720.consolidation import calculate

from .oedometer import (
    SOLIDS_MM,
    by_final_readings,
    one_increment,
    still_running,
    timed_readings,
    whole_test,
)
from .support import check, codes

INDICES = ("compression_index", "preconsolidation_kgf_cm2", "swelling_index")


def moving(*stages, **header):
    """Each stage is its pressure and the divisions by which it compressed."""
    pressures, moves = zip(*stages, strict=True)
    dials = [1000 - moved for moved in accumulate(moves)]
    return by_final_readings(*zip(pressures, dials, strict=True), **header)


def doubling(*moves):
    return moving(*((round(0.1 * 2**n, 1), moved) for n, moved in enumerate(moves)))


def cc_of(divisions_a_doubling):
    return pytest.approx(divisions_a_doubling * 0.002 / SOLIDS_MM / math.log10(2), rel=0.01)


def cc(document):
    return calculate(document)["values"]["compression_index"]


def test_a_reload_just_past_the_greatest_load_is_no_chord():
    assert cc(moving((1, 50), (2, 100), (4, 200), (1, -60), (4.02, 110))) == cc_of(200)


def test_a_chord_starts_where_a_loop_regained_the_greatest_load():
    document = moving((1, 50), (2, 100), (0.5, -40), (2, 90), (4, 300))
    assert cc(document) == cc_of(300)


def test_a_small_increment_runs_on_into_the_next():
    assert cc(moving((0.5, 50), (1, 60), (2, 300), (2.1, 70), (4, 230))) == cc_of(300)


def test_collapse_under_a_held_load_is_no_part_of_cc_even_when_picked_by_hand():
    stages = ((0.5, 20), (1, 30), (2, 40), (2, 600), (4, 250), (8, 250))
    picked = {"compression_index": {"from_pressure": 2, "to_pressure": 8, "reason": "by eye"}}
    assert cc(moving(*stages)) == cc(moving(*stages, adjustments=picked)) == cc_of(250)
    assert len(calculate(moving(*stages))["values"]["loading_curve"]) == 2


def test_a_slight_decrement_gives_no_swelling_index():
    document = moving((1, 50), (2, 200), (1.95, -9), (4, 300), (1, -100))
    assert calculate(document)["values"]["swelling_index"] == cc_of(50)


def test_a_steep_first_chord_is_taken_for_bedding_if_the_curve_steepens_again():
    outcome = calculate(doubling(80, 330, 50, 60, 200, 205))
    assert outcome["values"]["compression_index"] == cc_of(202.5)
    assert "left out" in check(outcome, "steep-first-chord")["message"]


def test_a_soft_clay_keeps_its_steep_first_chord_with_a_caution():
    outcome = calculate(doubling(80, 400, 300, 270))
    assert outcome["values"]["compression_index"] == cc_of(400)
    assert "rests on it" in check(outcome, "steep-first-chord")["message"]


def test_a_curve_that_is_still_steepening_says_so():
    outcome = calculate(doubling(20, 30, 60, 120, 220))
    assert outcome["values"]["still_steepening"]
    assert "still steepening at 1.6" in check(outcome, "final-pressure-low")["message"]
    assert not calculate(whole_test())["values"]["still_steepening"]


def test_two_bends_that_are_alike_are_pointed_out():
    assert "bend-unclear" in codes(calculate(doubling(30, 30, 160, 170, 300, 300, 300)))


def test_the_tangent_touches_a_smooth_curve_through_the_stages():
    values = calculate(doubling(40, 45, 70, 200, 330, 335))["values"]
    (curve,), drawn = values["loading_curve"], values["preconsolidation"]

    def slope(a, b):
        return (b[1] - a[1]) / math.log10(b[0] / a[0])

    n = curve.index(drawn["point"])
    assert slope(curve[n - 1], curve[n + 1]) == pytest.approx(slope(*drawn["tangent"]), rel=0.05)
    assert all([each["pressure_kgf_cm2"], each["void_ratio"]] in curve for each in values["stages"])
    assert all(slope(*pair) < 0 for pair in pairwise(curve))


@pytest.mark.parametrize("is_planned", [True, False])
@pytest.mark.parametrize("readings", [1, 2, 7, 12])
def test_the_indices_stay_put_while_a_stage_is_under_way(readings, is_planned):
    before = calculate(still_running(whole_test(), 5, 0))["values"]
    document = still_running(whole_test(), 5, readings)
    if not is_planned:
        del document["stages"][5]["readings"][readings:]
    during = calculate(document)["values"]
    assert before["compression_index"] is not None
    assert [during[key] for key in INDICES] == [before[key] for key in INDICES]


def test_no_bend_is_missed_while_heavier_loads_are_planned():
    assert codes(calculate(still_running(whole_test(), 4, 0))) == {"provisional-dry-mass"}


def test_black_cotton_soil_is_said_to_swell_and_has_a_swelling_pressure():
    outcome = calculate(doubling(-300, -60, 40, 120, 400, 410, 405))
    assert not codes(outcome) & {"stage-direction", "dial-direction", "steep-first-chord"}
    assert "regains its height at 1.1" in check(outcome, "swelling-soil")["message"]
    assert outcome["values"]["swelling_pressure_kgf_cm2"] == pytest.approx(0.8 * 2**0.5)
    assert outcome["values"]["compression_index"] == cc_of(405)


def test_a_soil_may_start_to_swell_only_when_its_first_load_is_flooded():
    outcome = calculate(moving((0.1, 15), (0.1, -215), (0.2, -20), (0.4, 120), (0.8, 200)))
    assert codes(outcome) & {"swelling-soil", "stage-direction"} == {"swelling-soil"}
    assert outcome["values"]["swelling_pressure_kgf_cm2"] == pytest.approx(0.4 * 2**0.5)


def test_a_soil_that_is_never_pressed_back_has_no_swelling_pressure():
    outcome = calculate(doubling(-500, -60, 40, 120))
    assert "dial-direction" not in codes(outcome)
    assert "no load so far" in check(outcome, "swelling-soil")["message"]
    assert outcome["values"]["swelling_pressure_kgf_cm2"] is None


def test_swell_on_flooding_also_gives_a_swelling_pressure():
    document = by_final_readings((0.5, 1100), (1, 1050), (2, 950), flooded_dial=1150)
    assert calculate(document)["reported"]["swelling_pressure_kgf_cm2"] == "1.4"


@pytest.mark.parametrize("tau_min", [30, 260])  # the slower has one reading on its final line
def test_heavy_creep_says_to_trust_log_time_until_it_is_chosen(tau_min):
    document = one_increment(timed_readings(4000, 600, tau_min, creep=0.35))
    outcome = calculate(document)
    assert "Trust the log-time" in check(outcome, "creep-delays-t90")["message"]
    (stage,) = outcome["values"]["stages"]
    assert abs(stage["t50_min"] / 0.197 - tau_min) < abs(stage["t90_min"] / 0.848 - tau_min)
    chosen = {"cv_method": {"use": "log_time", "reason": "creep"}}
    assert "creep-delays-t90" not in codes(calculate(document | {"adjustments": chosen}))
