"""Slips and close calls in direct shear: each is named, and at its cell."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.shear import calculate

from .shear_support import (
    believable_test,
    failing_at,
    first_specimen,
    level,
    one_specimen,
    peaked,
    ring_readings,
    rising,
)
from .support import assert_sound, cell_paths, check, codes, seeded

STRAIGHT = [(0.5, 0.8), (1, 1), (2, 1.4), (4, 2.2)]


def slipped(at, text, document=None):
    document = document or believable_test(count=21)
    *steps, key = (int(step) if step.isdigit() else step for step in at.split("."))
    row = document
    for step in steps:
        row = row[step]
    row[key] = text
    return document


def strength(outcome):
    return outcome["reported"]["cohesion_kgf_cm2"], outcome["reported"]["friction_angle_deg"]


@pytest.mark.parametrize("points", [STRAIGHT, STRAIGHT[:2]])
def test_a_field_stress_does_not_bend_a_straight_envelope(points):
    outcome = calculate(failing_at(*points, field_normal_stress_kgf_cm2=1))
    assert strength(outcome) == ("0.60", "21.8")
    assert codes(outcome) <= {"too-few-specimens"}


def test_a_close_call_between_line_and_curve_gives_the_other_answer():
    points = [(1, 0.92), (2, 1.57), (3, 2.12), (4, 2.68)]
    outcome = calculate(failing_at(*points, field_normal_stress_kgf_cm2=4))
    assert "φ = " in check(outcome, "envelope-shape-unsure")["message"]


def test_a_falling_envelope_is_level_at_the_mean_strength():
    outcome = calculate(failing_at((1, 0.75), (2, 0.72), (3, 0.68), (4, 0.65)))
    assert (strength(outcome), codes(outcome)) == (("0.70", "0.0"), {"strength-falls"})


def test_the_apparatus_is_rounded_to_the_figures_of_its_limits():
    near = {"length_mm": 300.4, "width_mm": 299.6, "rate_mm_min": 0.21, "largest_particle_mm": 30.3}
    assert calculate(failing_at(*STRAIGHT, **near))["checks"] == []


@pytest.mark.parametrize(
    ("at", "typed", "code", "meant"),
    [
        ("proving_ring_constant", "30", "unusual-friction-angle", "3"),
        ("proving_ring_constant", "0.3", "unusual-friction-angle", "3.0"),
        ("specimens.1.normal_load", "580", "envelope-scatter", "850"),
        ("specimens.2.normal_load", "1.5", "envelope-scatter", "1300"),
        ("specimens.1.initial_wet_kg", "2795", "unusual-density", "27.95"),
        ("specimens.1.final_wet_kg", "72.9", "mass-changes", "27.9"),
        ("specimens.0.readings.5.proving_ring", "1531", "ring-spike", "153.1"),
        ("specimens.0.readings.2.proving_ring", "10.64", "ring-spike", "106.4"),
        ("specimens.0.readings.4.horizontal_a", "1800", "impossible-reading", "1080"),
        ("specimens.0.readings.6.horizontal_a", "1142", "impossible-reading", "1412"),
    ],
)
def test_a_slip_is_marked_at_its_cell_with_what_was_meant(at, typed, code, meant):
    found = calculate(slipped(at, typed))["checks"][0]
    assert (found["code"], found["at"], found["offers"][0]["text"]) == (code, at, meant)


@pytest.mark.parametrize(
    ("stresses", "unit"), [((0.5, 1, 1.5, 2), "kgf/cm²"), ((49.03, 98.07, 147.1, 196.13), "kPa")]
)
def test_stresses_typed_as_loads_are_called_so_and_can_be_turned_into_loads(stresses, unit):
    document = believable_test()
    for specimen, stress in zip(document["specimens"], stresses, strict=True):
        specimen["normal_load"] = stress
    (found,) = calculate(document)["checks"]
    assert f"a stress in {unit}" in found["message"]
    (offer,) = found["offers"]
    for cell in (offer, *offer["also"]):
        slipped(cell["at"], cell["text"], document)
    assert strength(calculate(document)) == ("0.15", "36.0")


@pytest.mark.parametrize("top", [205, 230, 330])
def test_a_ring_that_goes_round_is_told_from_a_peak(top):
    curve = [(mm, ring % 200) for mm, ring in ring_readings(peaked, top, 12, 21)]
    found = check(calculate(one_specimen(curve)), "ring-dips")
    first = next(n for n in range(1, 21) if curve[n][1] < curve[n - 1][1])
    assert found["at"] == f"specimens.0.readings.{first}.proving_ring"
    assert "add 200" in found["message"]


def test_a_brittle_fall_is_no_dip():
    loads = [0, 90, 160, 210, 230, 100, 92, 90, 91, 90]
    assert not codes(calculate(one_specimen(list(enumerate(loads))))) & {"ring-dips", "ring-spike"}


def test_a_load_cell_in_kilonewtons_fails_as_a_ring_does():
    curve = ring_readings(rising, 300, 12, 41)
    as_cell = one_specimen(
        [(mm, ring / 100) for mm, ring in curve], force_unit="kN", proving_ring_constant=1
    )
    by_ring, by_cell = (first_specimen(calculate(each)) for each in (one_specimen(curve), as_cell))
    assert (by_cell["failure_rule"], by_cell["failure_index"]) == (
        "tangent",
        by_ring["failure_index"],
    )


def test_the_water_content_of_the_shear_zone_is_asked_for():
    document = believable_test()
    del document["specimens"][1]["shear_zone_cans"], document["specimens"][3]["shear_zone_cans"]
    assert "specimens 2, 4" in check(calculate(document), "not-recorded")["message"]


@pytest.mark.parametrize(
    ("times", "raised"),
    [
        (["09:00", "09:10", "09:20", "09:30", "09:40"], True),
        (["23:00", "23:50", "00:40", "01:30", "02:20"], False),
        (["11:30", "12:20", "1:10", "2:00", "2:50 pm"], False),
        (["09:00", "09:50", "16:40", "11:30", "12:20"], False),
        (["3/3/2025 09:00", "4/3/2025 09:00", "5/3/2025 09:00", "", "morning"], True),
    ],
)
def test_the_times_of_the_readings_must_bear_out_the_rate(times, raised):
    document = one_specimen(ring_readings(peaked, 200, 12, 5))
    for reading, time in zip(document["specimens"][0]["readings"], times, strict=True):
        reading["at"] = time
    assert ("procedure" in codes(calculate(document))) is raised


@pytest.mark.parametrize("count", [21, 41, 161])
def test_ripple_does_not_make_a_peak_of_a_rising_curve(count):
    for phase in range(6):
        smooth = ring_readings(rising, 200, 12, count)
        curve = [
            (mm, ring and round(ring + 2 * math.sin(2 * n + phase), 1))
            for n, (mm, ring) in enumerate(smooth)
        ]
        specimen = first_specimen(calculate(one_specimen(curve)))
        assert specimen["failure_rule"] == "tangent"
        assert specimen["failure_shear_stress_kgf_cm2"] == pytest.approx(2 / 3, rel=0.05)


def test_like_curves_that_fail_by_different_rules_are_named():
    document = believable_test(shape=rising)
    document["specimens"][2] = believable_test(shape=level)["specimens"][2]
    assert check(calculate(document), "failure-rules-differ")["at"] == "specimens.2.readings"
    document["specimens"][2] = believable_test()["specimens"][2]
    assert codes(calculate(document)) == {"no-peak"}


def test_a_peak_that_rests_on_the_last_reading_alone_is_questioned():
    curve = ring_readings(rising, 200, 12, 21)
    curve[-1] = (40, curve[-2][1] - 3)
    assert "% lower" in check(calculate(one_specimen(curve)), "failure-unsure")["message"]


@seeded
@given(
    shape=st.sampled_from([peaked, level, rising, lambda mm, at: rising(mm, at, 0.0013)]),
    scatter=st.sampled_from([0, 0.7, 1.5]),
    seed=st.integers(0, 99),
    field_stress=st.sampled_from([None, 0.6, 2]),
    cell=st.tuples(st.integers(0, 3), st.integers(1, 20)),
    change=st.sampled_from([-1, 1]),
)
def test_a_division_more_or_less_changes_little_or_raises_a_check(
    shape, scatter, seed, field_stress, cell, change
):
    document = believable_test(shape=shape, count=21, scatter=scatter, seed=seed)
    document["field_normal_stress_kgf_cm2"] = field_stress
    before = calculate(document)["values"]
    document["specimens"][cell[0]]["readings"][cell[1]]["proving_ring"] += change
    outcome = calculate(document)
    after = outcome["values"]
    old, new = (
        each["specimens"][cell[0]]["failure_shear_stress_kgf_cm2"] for each in (before, after)
    )
    little = (
        new == pytest.approx(old, rel=0.03)
        and after["friction_angle_deg"] == pytest.approx(before["friction_angle_deg"], abs=1)
        and after["cohesion_kgf_cm2"] == pytest.approx(before["cohesion_kgf_cm2"], abs=0.03)
    )
    own = [each for each in outcome["checks"] if each["at"] == f"specimens.{cell[0]}.readings"]
    assert little or own or "envelope-shape-unsure" in codes(outcome)


@seeded
@given(st.data(), st.sampled_from(["large", "small"]))
def test_huge_and_tiny_numbers_never_raise(data, box):
    document = believable_test(count=7) | {
        "box": box,
        "field_normal_stress_kgf_cm2": 1,
        "lever_ratio": 1,
        "dial_least_count_mm": 0.01,
    }
    keys = sorted({path[-1] for path in cell_paths(document)} - {"box"})
    for key in data.draw(st.lists(st.sampled_from(keys), min_size=1, max_size=3)):
        paths = [path for path in cell_paths(document) if path[-1] == key]
        for path in data.draw(st.lists(st.sampled_from(paths), min_size=1, max_size=4)):
            extreme = data.draw(st.sampled_from(["1e-20", "3e-9", "0", "23225232252", "9.9e11"]))
            slipped(".".join(map(str, path)), extreme, document)
    assert_sound(calculate(document))
