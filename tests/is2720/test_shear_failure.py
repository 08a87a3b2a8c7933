import pytest

from labsite.is2720.shear import calculate

from .shear_support import first_specimen, level, one_specimen, peaked, ring_readings, rising
from .support import check, codes

BILINEAR = list(enumerate([0, 100, 200, 300, 306, 312, 318, 324, 330, 336, 342]))


def failure(loads):
    specimen = first_specimen(calculate(one_specimen(list(enumerate(loads)))))
    return specimen["failure_rule"], specimen["failure_index"]


def choosing(*judgements, curve=BILINEAR):
    rows = [{"row": 1, "reason": "a stone jammed", **each} for each in judgements]
    return calculate(one_specimen(curve, adjustments={"failure": rows}))


@pytest.mark.parametrize(("last", "rule"), [(148, "tangent"), (147.9, "peak")])
def test_a_fall_of_two_divisions_is_not_a_peak(last, rule):
    assert failure([0, 70, *range(112, 151, 2), last])[0] == rule


@pytest.mark.parametrize(("last", "rule"), [(495, "tangent"), (494.9, "peak")])
def test_a_fall_of_one_per_cent_is_not_a_peak(last, rule):
    assert failure([0, 250, *range(405, 501, 5), last])[0] == rule


@pytest.mark.parametrize(("last", "rule"), [(102, "peak"), (102.1, "tangent")])
def test_a_top_is_level_if_its_last_fifth_rises_within_the_noise(last, rule):
    assert failure([0, 60, 90, 98, 100, last])[0] == rule


def test_a_level_top_fails_at_its_first_maximum():
    assert failure([0, 60, 90, 100, 100, 99, 100]) == ("peak", 3)


def test_a_rising_curve_fails_where_it_leaves_its_later_line():
    outcome = calculate(one_specimen(BILINEAR))
    specimen = first_specimen(outcome)
    assert (specimen["failure_rule"], specimen["failure_index"]) == ("tangent", 3)
    assert specimen["tangent_line"] == [[0, 0.94], [10, 1.14]]
    assert "3.00 mm" in check(outcome, "no-peak")["message"]


def test_one_early_reading_that_touches_the_line_is_not_the_failure():
    assert failure([0, 290, 200, 300, 306, 312, 318, 324, 330]) == ("tangent", 3)


def test_a_corrected_area_bends_the_line_with_the_curve():
    specimen = first_specimen(calculate(one_specimen(BILINEAR, area_correction=True)))
    assert specimen["failure_index"] == 3
    assert specimen["tangent_line"][6] == [5, specimen["readings"][5]["shear_stress_kgf_cm2"]]


@pytest.mark.parametrize("loads", [[], [0], [0, 0, 0], [0, 80], [0, 80, 158, 232], [90, 80, 70]])
def test_a_curve_that_has_not_turned_has_no_failure_yet(loads):
    assert failure(loads) == (None, None)


@pytest.mark.parametrize("count", [11, 41, 161, 500])
@pytest.mark.parametrize(
    ("shape", "rule"), [(peaked, "peak"), (level, "peak"), (rising, "tangent")]
)
def test_noisy_curves_fail_near_their_true_strength(shape, rule, count):
    for seed in range(4):
        curve = ring_readings(shape, 300, 12, count, scatter=0.7, seed=seed)
        outcome = calculate(one_specimen(curve))
        specimen = first_specimen(outcome)
        assert specimen["failure_rule"] == rule
        assert specimen["failure_shear_stress_kgf_cm2"] == pytest.approx(1, rel=0.025)
        assert not codes(outcome) & {"ring-spike", "travel-leaps"}


def test_a_false_peak_on_the_steep_early_curve_is_pointed_out():
    curve = ring_readings(peaked, 260, 9, 21)
    curve[3] = (curve[3][0], curve[3][1] + 100)
    assert "readings.3." in check(calculate(one_specimen(curve)), "ring-spike")["at"]


def test_an_engineer_chooses_the_reading_nearest_a_displacement():
    outcome = choosing({"displacement_mm": "5.3"})
    specimen = first_specimen(outcome)
    assert (specimen["failure_rule"], specimen["failure_displacement_mm"]) == ("chosen", 5)
    assert specimen["calculated_failure_index"] == 3
    assert outcome["values"]["failure_set_by_hand"]
    assert "no-peak" not in codes(outcome)


@pytest.mark.parametrize(
    "judgement",
    [{"displacement_mm": 53}, {"displacement_mm": "0.1"}, {"displacement_mm": 5, "row": 2}],
)
def test_a_choice_that_cannot_be_applied_leaves_the_calculated_failure(judgement):
    outcome = choosing(judgement)
    assert first_specimen(outcome)["failure_rule"] == "tangent"
    assert check(outcome, "judgement-not-applied")["at"] == "adjustments.failure.0"


def test_a_choice_does_not_slide_off_a_reading_with_a_slip():
    chosen = {"row": 1, "displacement_mm": 6, "reason": "a stone jammed"}
    document = one_specimen(BILINEAR, adjustments={"failure": [chosen]})
    document["specimens"][0]["readings"][6]["horizontal_a"] = "6oo"
    assert "judgement-not-applied" in codes(calculate(document))


def test_the_later_of_two_choices_holds():
    outcome = choosing({"displacement_mm": 5}, {"displacement_mm": 7})
    assert first_specimen(outcome)["failure_index"] == 7
    assert check(outcome, "judgement-not-applied")["at"] == "adjustments.failure.0"
