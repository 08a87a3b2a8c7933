import pytest

from labsite.is2720.shear import calculate

from .support import check, codes


def small_box(shares, loads=(18, 36, 72), step_mm=2.5, **header):
    """Curves that are these shares of τ = 0.1 + 0.5 σ, at even steps of travel."""
    specimens = [
        {
            "normal_load": load,
            "initial_wet_g": 166.5,
            "readings": [
                {
                    "horizontal_a": 100 * step_mm * n,
                    "proving_ring": round(share * (36 + 5 * load), 3),
                }
                for n, share in enumerate(shares)
            ],
        }
        for load in loads
    ]
    box = {
        "box": "small",
        "drainage": "drained",
        "length_mm": 60,
        "width_mm": 60,
        "thickness_mm": 25,
    }
    return calculate(
        {**box, "proving_ring_constant": 0.1, "frame_weight": 0, "specimens": specimens, **header}
    )


def test_three_loads_conform_with_masses_in_grams():
    outcome = small_box([0, 0.7, 1, 0.9], rate_mm_min=1.25)
    reported = outcome["reported"]
    assert (reported["cohesion_kgf_cm2"], reported["friction_angle_deg"]) == ("0.10", "26.6")
    assert (reported["specimens"][0]["bulk_density_g_ml"], outcome["checks"]) == ("1.85", [])


def test_a_rising_curve_is_read_at_a_fifth_of_the_length():
    outcome = small_box([0, 0.6, 0.8, 0.9, 0.96, 1.01, 1.05])
    specimen = outcome["values"]["specimens"][0]
    assert (specimen["failure_rule"], specimen["failure_displacement_mm"]) == ("limit", 12)
    assert specimen["failure_shear_stress_kgf_cm2"] == pytest.approx(0.35)
    assert outcome["checks"] == []


def test_a_corrected_area_moves_the_greatest_stress():
    plain, corrected = (
        small_box([0, 0.7, 1, 0.99, 0.8], area_correction=on) for on in (False, True)
    )
    assert [each["values"]["specimens"][0]["failure_index"] for each in (plain, corrected)] == [
        2,
        3,
    ]


def test_its_checks_are_cautions_that_cite_no_clause():
    outcome = small_box([0, 0.6, 0.8], loads=(18, 36), drainage=None)
    assert codes(outcome) == {"too-few-specimens", "stopped-early", "not-recorded"}
    assert {(each["level"], each["clause"]) for each in outcome["checks"]} == {("caution", "")}
    assert check(outcome, "not-recorded")["at"] == "drainage"
