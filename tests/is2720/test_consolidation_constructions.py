"""The constructions: automatic, moved by hand, and as they are drawn."""

import math

import pytest

from benchmarks.consolidation_accuracy import FAMILIES, errors_pct
from labsite.is2720.consolidation import calculate

from .oedometer import (
    CC,
    CS,
    CV,
    DOUBLING,
    PRECONSOLIDATION,
    PRESSURES,
    SOLIDS_MM,
    SQUARES,
    one_increment,
    timed_readings,
    whole_test,
)
from .support import check, codes

LOG_PICKS = ("early_min", "tangent_from_min", "tangent_to_min", "final_from_min", "final_to_min")


def stage_of(document, index=0):
    return calculate(document)["values"]["stages"][index]


def moved(name, **picks):
    judgement = {"reason": "by eye", **picks}
    return whole_test(adjustments={name: [judgement] if "row" in picks else judgement})


def on(segment, x, axis):
    (x1, y1), (x2, y2) = segment
    return y1 + (y2 - y1) * (axis(x) - axis(x1)) / (axis(x2) - axis(x1))


@pytest.mark.parametrize("times", [DOUBLING, SQUARES])
def test_both_methods_find_the_cv_of_the_clay(times):
    stage = stage_of(whole_test(times=times, seed=1), 5)
    assert stage["cv_root_time_cm2_min"] == pytest.approx(CV, rel=0.05)
    assert stage["cv_log_time_cm2_min"] == pytest.approx(CV, rel=0.05)


def test_nearly_all_generated_increments_come_within_a_tenth():
    _, creep, scatter_mm = FAMILIES[0]
    by_method, _ = errors_pct(100, 15, creep, scatter_mm)
    for errors in by_method.values():
        assert (errors <= 10).mean() >= 0.98


def test_nearly_every_root_time_cv_that_creep_spoils_is_pointed_out():
    _, creep, scatter_mm = FAMILIES[-1]
    by_method, warned = errors_pct(80, 15, creep, scatter_mm)
    assert warned[by_method["root_time"] > 10].mean() >= 0.9


@pytest.mark.parametrize("least_count", ["0.001", "0.002", "0.003", "0.0025", "0.0007"])
def test_of_runs_that_are_equally_straight_the_longest_is_taken(least_count):
    readings = timed_readings(2000, 900, 60, SQUARES)
    for n, reading in enumerate(readings[1:9], 1):  # exactly in line, to 16 min
        reading["dial"] = str(1957 - 62.5 * n)
    drawn = stage_of(one_increment(readings, dial_least_count_mm=least_count))["root_time"]
    assert (drawn["from_min"], drawn["to_min"]) == (0.25, 16)


def test_taylors_lines_can_be_checked_with_a_ruler():
    drawn = stage_of(whole_test(), 5)["root_time"]
    t90, d90 = drawn["t90_min"], drawn["d90_mm"]
    assert on(drawn["line_115"], t90, math.sqrt) == pytest.approx(d90)
    assert on(drawn["straight_line"], t90 / 1.15**2, math.sqrt) == pytest.approx(d90)


def test_casagrandes_lines_can_be_checked_with_a_ruler():
    stage = stage_of(whole_test(), 5)
    drawn, whole = stage["log_time"], stage["readings"][-1]["compression_mm"]
    (t, a), (four_t, b) = drawn["early_pair"]
    assert (four_t, drawn["d0_mm"]) == (4 * t, pytest.approx(2 * a - b))
    assert whole / 4 < b < whole / 2
    for line in ("tangent", "final_line"):
        assert on(drawn[line], drawn["t100_min"], math.log) == pytest.approx(drawn["d100_mm"])
    assert drawn["d50_mm"] == pytest.approx((drawn["d0_mm"] + drawn["d100_mm"]) / 2)


def test_the_curve_passes_within_two_divisions_of_every_reading():
    stage = stage_of(whole_test(seed=3, creep=0.3), 5)
    curve = dict(map(tuple, stage["curve"]))
    for minutes, reading in zip(DOUBLING[1:], stage["readings"][1:], strict=True):
        assert curve[minutes] == pytest.approx(reading["compression_mm"], abs=0.00401)


def test_the_secondary_index_is_the_fall_in_void_ratio_over_a_log_cycle():
    stage = stage_of(one_increment(timed_readings(4000, 500, 5, creep=0.1)))
    at_120, _, _, at_1440 = (each["compression_mm"] for each in stage["readings"][-4:])
    by_hand = (at_1440 - at_120) / math.log10(12) / SOLIDS_MM
    assert stage["secondary_compression_index"] == pytest.approx(by_hand, rel=0.05)


def test_a_swelling_stage_is_constructed_like_a_settling_one():
    down, up = (stage_of(one_increment(timed_readings(4000, way, 40))) for way in (300, -300))
    assert (up["t90_min"], up["t50_min"]) == pytest.approx((down["t90_min"], down["t50_min"]))


def test_a_dense_log_with_repeated_times_is_constructed():
    times = sorted([*(n / 2 for n in range(2881)), 1, 2])
    stage = stage_of(one_increment(timed_readings(4000, 400, 40, times)))
    assert stage["t90_min"] == pytest.approx(0.848 * 40, rel=0.03)
    assert len(stage["curve"]) < 200


@pytest.mark.parametrize(
    "dial",
    [
        lambda n, t: 4000,
        lambda n, t: 4000 - 40 * math.log10(t or 0.01),
        lambda n, t: 4000 + (n * 37) % 23,
    ],
    ids=["still", "only creep", "only scatter"],
)
def test_a_curve_without_primary_consolidation_gives_no_guess(dial):
    readings = [{"elapsed_min": t, "dial": round(dial(n, t))} for n, t in enumerate(DOUBLING)]
    outcome = calculate(one_increment(readings))
    assert outcome["values"]["stages"][0]["fitting_time_min"] is None
    assert "not-determinable" in codes(outcome)


def test_a_stage_that_ended_too_early_has_no_t50():
    outcome = calculate(one_increment(timed_readings(4000, 400, 1200)))
    assert outcome["values"]["stages"][0]["t50_min"] is None
    assert "primary-incomplete" in codes(outcome)


def test_a_quick_soil_is_too_fast_to_read():
    assert "too-fast-to-read" in codes(calculate(one_increment(timed_readings(4000, 400, 2.5))))


@pytest.mark.parametrize(
    ("name", "keys"), [("root_time", ("from_min", "to_min")), ("log_time", LOG_PICKS)]
)
def test_the_automatic_picks_typed_back_give_the_same_construction(name, keys):
    automatic = stage_of(whole_test(), 5)[name]
    by_hand = stage_of(moved(name, row="6", **{key: automatic[key] for key in keys}), 5)[name]
    assert not automatic["set_by_hand"]
    assert by_hand == {**automatic, "set_by_hand": True}


def test_a_line_picked_by_hand_goes_through_the_readings_picked():
    stage = stage_of(moved("root_time", row="6", from_min="1", to_min="2"), 5)
    for minutes, reading in zip((1, 2), stage["readings"][3:5], strict=True):
        drawn = on(stage["root_time"]["straight_line"], minutes, math.sqrt)
        assert drawn == pytest.approx(reading["compression_mm"])


def test_one_line_of_the_log_plot_can_be_moved_alone():
    before = stage_of(whole_test(), 5)["log_time"]
    after = stage_of(moved("log_time", row="6", final_from_min="480"), 5)["log_time"]
    assert [key for key in LOG_PICKS if after[key] != before[key]] == ["final_from_min"]
    assert after["d100_mm"] != before["d100_mm"]


@pytest.mark.parametrize(
    ("name", "picks"),
    [
        ("root_time", {"row": "6", "from_min": "8", "to_min": "2"}),
        ("root_time", {"row": "6", "from_min": "480", "to_min": "1440"}),
        ("root_time", {"row": "60", "from_min": "1"}),
        ("log_time", {"row": "6", "early_min": "480"}),
        ("log_time", {"row": "6", "tangent_from_min": "480", "tangent_to_min": "1440"}),
        ("compression_index", {"from_pressure": "4", "to_pressure": "5"}),
        ("swelling_index", {"from_pressure": "9", "to_pressure": "5"}),
        ("preconsolidation", {"pressure": "6.4"}),
    ],
)
def test_picks_that_give_no_construction_say_so(name, picks):
    assert check(calculate(moved(name, **picks)), "unusable-pick")["at"].startswith(
        f"adjustments.{name}"
    )


def test_a_mistyped_pick_is_not_replaced_by_the_automatic_one():
    assert stage_of(moved("root_time", row="6", from_min="l"), 5)["t90_min"] is None


def test_the_engineer_chooses_the_method_for_column_11():
    usual, chosen = stage_of(whole_test(), 5), stage_of(moved("cv_method", use="log_time"), 5)
    assert usual["cv_cm2_min"] == usual["cv_root_time_cm2_min"]
    assert chosen["cv_cm2_min"] == chosen["cv_log_time_cm2_min"]
    assert chosen["fitting_time_min"] == chosen["t50_min"]


@pytest.mark.parametrize("pressures", [PRESSURES, (*PRESSURES[:6], 0.8, 0.2, 0.8, 3.2, 6.4)])
def test_the_indices_are_those_of_the_clay_with_or_without_a_loop(pressures):
    outcome = calculate(whole_test(pressures))
    found = [outcome["values"][key] for key in ("compression_index", "swelling_index")]
    assert found == pytest.approx([CC, CS], rel=0.005)
    assert outcome["values"]["preconsolidation_kgf_cm2"] == pytest.approx(
        PRECONSOLIDATION, rel=0.01
    )
    assert outcome["reported"]["preconsolidation_kpa"] == "78"


def test_a_curve_with_no_bend_has_no_preconsolidation_pressure():
    outcome = calculate(whole_test(PRESSURES[:4]))
    assert outcome["values"]["preconsolidation_kgf_cm2"] is None
    assert "no bend" in check(outcome, "not-determinable")["message"]


def test_the_bisector_from_a_picked_bend_meets_the_compression_line():
    drawn = calculate(moved("preconsolidation", pressure="0.4"))["values"]["preconsolidation"]
    pressure, void_ratio = drawn["intersection"]
    level, tangent, bisector, virgin = (
        on(drawn[line], pressure, math.log)
        for line in ("horizontal", "tangent", "bisector", "compression_line")
    )
    assert (drawn["point"][0], drawn["set_by_hand"]) == (0.4, True)
    assert [bisector, virgin, (level + tangent) / 2] == pytest.approx([void_ratio] * 3)


def test_the_compression_line_can_be_moved():
    values = calculate(moved("compression_index", from_pressure="0.4", to_pressure="1.6"))["values"]
    assert values["compression_index"] == pytest.approx((CC + CS) / 2, rel=0.005)
