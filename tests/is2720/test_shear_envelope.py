import math

import pytest

from labsite.is2720.shear import calculate

from .shear_support import believable_test, failing_at
from .support import check, codes

STRAIGHT = [(1, 0.7), (2, 1.2), (3, 1.7), (4, 2.2)]
BELOW_ORIGIN = [(1, 0.5), (2, 1.1), (3, 1.7), (4, 2.3)]
ROOT = [(1, 1), (4, 2), (9, 3), (16, 4)]


def judged(points=STRAIGHT, header=None, **judgement):
    adjustments = {"envelope": {"reason": "clean gravel", **judgement}}
    return calculate(failing_at(*points, adjustments=adjustments, **(header or {})))


def line(outcome):
    values = outcome["values"]
    slope = math.tan(math.radians(values["friction_angle_deg"]))
    return pytest.approx((values["cohesion_kgf_cm2"], slope))


def test_a_whole_test_gives_back_its_strength():
    reported = calculate(believable_test(0.15, 36))["reported"]
    assert (reported["cohesion_kgf_cm2"], reported["cohesion_kpa"]) == ("0.15", "15")
    assert reported["friction_angle_deg"] == "36.0"
    assert reported["specimens"][1]["normal_stress_kpa"] == "98"


def test_the_envelope_comes_ready_to_draw():
    values = calculate(failing_at(*STRAIGHT))["values"]
    assert values["envelope_line"] == [[0, 0.2], [4, 2.2]]
    assert (values["r_squared"], values["free_line"]) == (1, [])


@pytest.mark.parametrize(("cohesion", "kgf", "kpa"), [(0.125, "0.12", "12"), (0.135, "0.14", "13")])
def test_each_unit_is_rounded_once_with_a_half_going_to_even(cohesion, kgf, kpa):
    reported = calculate(failing_at(*[(n, cohesion + n / 3) for n in (1, 2, 4)]))["reported"]
    assert (reported["cohesion_kgf_cm2"], reported["cohesion_kpa"]) == (kgf, kpa)


def test_a_negative_intercept_is_refitted_through_the_origin():
    outcome = calculate(failing_at(*BELOW_ORIGIN))
    assert line(outcome) == (0, 17 / 30)
    assert outcome["values"]["free_line"] == [[0, -0.1], [4, 2.3]]
    assert "-0.100" in check(outcome, "negative-cohesion")["message"]


def test_a_line_exactly_through_the_origin_is_not_negative():
    assert calculate(failing_at(*[(n, n / 3) for n in (1, 2, 4, 7)]))["checks"] == []


def test_a_field_stress_takes_the_tangent_of_a_curved_envelope():
    outcome = calculate(failing_at(*ROOT, field_normal_stress_kgf_cm2=4))
    assert line(outcome) == (1, 0.25)
    assert outcome["values"]["tangent_point"] == pytest.approx([4, 2])
    assert outcome["values"]["curve"][-1] == pytest.approx([16, 4])
    assert outcome["checks"] == []


def test_an_envelope_never_curves_upward():
    outcome = calculate(failing_at(*BELOW_ORIGIN, field_normal_stress_kgf_cm2=5))
    assert line(outcome) == (0, 17 / 30)
    assert codes(outcome) == {"negative-cohesion", "field-stress-outside-tests"}


def test_a_slip_in_the_field_stress_does_not_fall_back_on_a_straight_line():
    values = calculate(failing_at(*ROOT, field_normal_stress_kgf_cm2="x"))["values"]
    assert values["friction_angle_deg"] is None


def test_repeats_of_one_load_give_no_envelope():
    document = believable_test(stresses=(1, 1, 1, 1))
    outcome = calculate({**document, "area_correction": True})
    assert outcome["values"]["friction_angle_deg"] is None
    assert "has 1" in check(outcome, "too-few-specimens")["message"]


def test_scattered_and_falling_strengths_are_questioned():
    outcome = calculate(failing_at((1, 2), (2, 1), (3, 1.8), (4, 1)))
    assert codes(outcome) == {"envelope-scatter", "strength-falls"}


@pytest.mark.parametrize(
    ("header", "code", "level"),
    [
        ({"rate_mm_min": 1}, "shear-rate", "nonconforming"),
        ({"rate_mm_min": None}, "rate-not-recorded", "caution"),
        ({"width_mm": 299}, "box-size", "nonconforming"),
        ({"largest_particle_mm": 40}, "box-size", "caution"),
    ],
)
def test_departures_from_the_method_are_named(header, code, level):
    assert check(calculate(failing_at(*STRAIGHT, **header)), code)["level"] == level


def test_an_engineer_can_force_zero_cohesion():
    outcome = judged(zero_cohesion=True)
    assert line(outcome) == (0, 17 / 30)
    assert outcome["values"]["cohesion_set_by_hand"]
    assert outcome["reported"]["calculated_cohesion_kgf_cm2"] == "0.20"


def test_an_engineer_can_fix_the_cohesion():
    assert line(judged(cohesion_kgf_cm2="0.1")) == (0.1, 16 / 30)


def test_a_fixed_cohesion_outranks_the_field_stress():
    outcome = judged(header={"field_normal_stress_kgf_cm2": 2}, zero_cohesion=True)
    assert (line(outcome), codes(outcome)) == ((0, 17 / 30), {"field-stress-not-used"})


@pytest.mark.parametrize(("start", "end"), [(1, 4), (5, "0.5"), (None, 4)])
def test_an_engineer_can_fit_a_range_of_normal_stress(start, end):
    outcome = judged(ROOT, from_normal_stress_kgf_cm2=start, to_normal_stress_kgf_cm2=end)
    assert line(outcome) == (2 / 3, 1 / 3)
    fitted = [each["in_envelope"] for each in outcome["values"]["specimens"]]
    assert fitted == [True, True, False, False]


@pytest.mark.parametrize(
    "judgement",
    [
        {"from_normal_stress_kgf_cm2": 4},
        {"from_normal_stress_kgf_cm2": 5, "zero_cohesion": True},
        {"cohesion_kgf_cm2": 15},
        {"cohesion_kgf_cm2": "0.1", "zero_cohesion": True},
    ],
)
def test_a_judgement_that_cannot_be_applied_leaves_the_calculated_envelope(judgement):
    outcome = judged(**judgement)
    assert (line(outcome), codes(outcome)) == ((0.2, 0.5), {"judgement-not-applied"})
    assert not outcome["values"]["cohesion_set_by_hand"]
    assert not outcome["values"]["range_set_by_hand"]
