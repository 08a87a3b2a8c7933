from math import log, pi

import pytest
from hypothesis import given

from labsite.is2720.permeability import Permeability, calculate
from labsite.is2720.rounding import scientific
from labsite.is2720.symbols import with_power

from .support import any_document, assert_sound, check, codes, seeded, with_slips

RUN = {"start_head_cm": 90, "end_head_cm": 60, "time_s": 480, "temperature_c": 27}
SHEET = {"length_mm": 127.3, "diameter_mm": 100, "standpipe_diameter_mm": 8, "runs": [RUN] * 3}
SPECIMEN = {"mass_g": 1980, "water_content_pct": 10, "specific_gravity": 2.7}


def with_last(**cells):
    return calculate(SHEET | {"runs": [RUN, RUN, RUN | cells]})


def test_a_falling_head_follows_the_logarithm_of_the_heads():
    outcome = calculate(SHEET)
    k = 0.08**2 * 12.73 / 480 * log(1.5)
    assert outcome["values"]["permeability_cm_s"] == pytest.approx(k)
    assert outcome["reported"]["permeability_cm_s"] == "6.9e-05"
    assert outcome["checks"] == []


def test_a_constant_head_needs_no_standpipe_and_warm_water_is_allowed_for():
    run = {"head_cm": 40, "volume_ml": 300, "time_s": 60, "temperature_c": 35}
    outcome = calculate({"head": "constant", "length_mm": 200, "diameter_mm": 80, "runs": [run]})
    as_tested = 300 * 20 / (16 * pi * 40 * 60)
    assert outcome["values"]["permeability_cm_s"] == pytest.approx(as_tested * 0.845, rel=0.003)
    assert outcome["checks"] == []


@pytest.mark.parametrize("end", [90, 95])
def test_a_head_that_does_not_fall_gives_no_result(end):
    outcome = with_last(end_head_cm=end)
    assert check(outcome, "impossible-reading")["at"] == "runs.2.end_head_cm"
    assert outcome["values"]["runs"][2]["permeability_cm_s"] is None


def test_a_slipped_time_is_offered_back_and_a_discarded_run_counts_for_nothing():
    outcome = with_last(time_s=4800)
    assert check(outcome, "run-stands-out")["offers"][0]["at"] == "runs.2.time_s"
    assert check(outcome, "runs-disagree")["at"] == "runs.2"
    assert with_last(time_s=4800, discarded="Leak")["reported"] == calculate(SHEET)["reported"]


def test_slips_in_the_temperature_and_the_size_are_marked():
    assert check(with_last(temperature_c=72), "unusual-temperature")["at"] == "runs.2.temperature_c"
    swapped = calculate(SHEET | {"length_mm": 100, "diameter_mm": 127.3})
    assert check(swapped, "unusual-set-up")["offers"][0]["label"] == "Swap them"
    for typed in (217.3, 1273):
        (found,) = calculate(SHEET | {"length_mm": typed})["checks"]
        assert (found["at"], found["offers"][0]["text"]) == ("length_mm", "127.3")
    assert calculate(SHEET | {"length_mm": 116})["checks"] == []


@pytest.mark.parametrize(("tare", "marked"), [("2.46", ["cans.0.can_g"]), ("20.46", []), ("0", [])])
def test_a_can_too_light_for_its_soil_is_marked_but_not_a_tared_balance(tare, marked):
    cans = [{"can_g": tare, "can_wet_g": "91.74", "can_dry_g": "85.28"}]
    assert [each["at"] for each in calculate(SHEET | {"cans": cans})["checks"]] == marked


def test_the_specimen_gives_its_dry_density_and_void_ratio():
    reported = calculate(SHEET | SPECIMEN)["reported"]
    assert (reported["dry_density_g_ml"], reported["void_ratio"]) == ("1.80", "0.50")
    assert codes(calculate(SHEET | SPECIMEN | {"mass_g": 2480})) == {"over-saturated"}


@pytest.mark.parametrize(
    ("value", "text"),
    [(3.25e-5, "3.2e-05"), (3.35e-5, "3.4e-05"), (9.96e-4, "1.0e-03"), (12, "1.2e+01")],
)
def test_two_figures_are_rounded_to_the_even_with_their_exponent(value, text):
    assert scientific(value, 2) == text


def test_an_exponent_is_printed_as_a_power_of_ten():
    assert with_power("3.2e-10").split() == ["3.2", "×", "10⁻¹⁰"]


@seeded
@given(any_document(Permeability, 3) | with_slips(SHEET | SPECIMEN))
def test_no_document_breaks_the_calculation(document):
    assert_sound(calculate(document))
