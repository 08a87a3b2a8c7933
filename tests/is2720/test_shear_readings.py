import pytest

from labsite.is2720.shear import calculate

from .shear_support import HEADER, believable_test, column, first_specimen, one_specimen
from .support import check, codes

CURVE = list(enumerate([0, 120, 210, 270, 300, 285, 270, 260]))
CERTIFICATE = [{"divisions": 100, "force": 290}, {"divisions": 300, "force": 900}]


def edited(changes=None, specimen=None, **header):
    document = one_specimen(CURVE, **header)
    document["specimens"][0].update(specimen or {})
    for index, cells in (changes or {}).items():
        document["specimens"][0]["readings"][index].update(cells)
    return calculate(document)


def dials(a, b=(), *, pair="horizontal", reset=None, discard=None, zeros=None, **header):
    readings = [{"horizontal_a": 100 * n, "proving_ring": 10 * n} for n in range(len(a))]
    for key, values in ((f"{pair}_a", a), (f"{pair}_b", b)):
        for reading, value in zip(readings, values, strict=False):
            reading[key] = value
    if reset is not None:
        readings[reset]["dial_reset"] = True
    if discard is not None:
        readings[discard]["discarded"] = "misread"
    specimen = {"normal_load": 850, "readings": readings, **(zeros or {})}
    return calculate({**HEADER, "specimens": [specimen], **header})


def travel(*columns, **options):
    return column(dials(*columns, **options), "displacement_mm")


def test_a_specimen_is_measured_as_appendix_a_asks():
    outcome = calculate(believable_test())
    specimen = first_specimen(outcome)
    assert (outcome["values"]["area_cm2"], outcome["values"]["volume_cm3"]) == (900, 13500)
    assert (specimen["water_content_pct"], specimen["shear_zone_water_content_pct"]) == (7.8, 8.3)
    assert specimen["bulk_density_g_ml"] == pytest.approx(27.9 / 13.5)
    assert specimen["dry_density_g_ml"] == pytest.approx(27.9 / 13.5 / 1.078)
    assert outcome["checks"] == []


def test_water_contents_and_masses_are_not_needed():
    assert {c["at"] for c in edited()["checks"] if c["level"] != "caution"} == {"specimens"}


def test_a_mass_typed_in_grams_is_questioned():
    assert "unusual-density" in codes(edited(specimen={"initial_wet_kg": 27900}))


def test_the_lever_multiplies_the_load_but_not_the_frame():
    assert first_specimen(edited(lever_ratio=5))["normal_force_kgf"] == 4300


def test_a_corrected_area_raises_both_stresses():
    specimen = first_specimen(edited(area_correction=True))
    assert specimen["initial_normal_stress_kgf_cm2"] == 1
    assert specimen["normal_stress_kgf_cm2"] == pytest.approx(900 / (30 * 29.6))
    assert specimen["failure_shear_stress_kgf_cm2"] == pytest.approx(900 / (30 * 29.6))


def test_displacement_is_the_mean_of_two_dials_whichever_way_each_counts():
    assert travel([10, 120, 230], [900, 810, 720]) == [0, 1, 2]


def test_a_row_with_one_dial_read_uses_that_dial():
    assert travel([0, 110, None, 330], [0, None, 180, 270]) == [0, 1.1, 1.8, 3]


def test_a_dial_first_read_later_takes_up_its_partners_travel():
    assert travel([0, 100, 200, 300], [None, None, 700, 820]) == [0, 1, 2, 3.1]


def test_displacement_counts_from_a_zero_that_is_given():
    assert travel([150, 250], [80, 180], zeros={"horizontal_a_zero": 100}) == [0.5, 1.5]


def test_travel_carries_on_over_a_reset():
    assert travel([0, 110, 0, 110], [0, 90, None, 500], reset=2) == [0, 1, 1.1, 2.2]


def test_a_reset_row_needs_no_ring_reading():
    document = one_specimen([(0, 0), (5, 300), (0, None), (5, 250)])
    document["specimens"][0]["readings"][2]["dial_reset"] = True
    assert first_specimen(calculate(document))["failure_displacement_mm"] == 5


@pytest.mark.parametrize(
    ("a", "options", "expected"),
    [
        (["1o0", 200, 300], {}, [None, None, None]),
        ([None, 200, 300], {}, [None, None, None]),
        ([1000, 200, 300, 400], {}, [None, None, None, None]),
        ([100, 200, 300], {"zeros": {"horizontal_a_zero": "o"}}, [None, None, None]),
        ([0, "x", 200], {}, [0, None, 2]),
        ([0, 100, "x", 100], {"reset": 2}, [0, 1, None, None]),
        ([0, "x", 0, 100], {"reset": 2}, [0, None, None, None]),
        ([0, 100, 200, 0, 100], {}, [0, 1, None, None, None]),
        ([0, 100, 200, 0, 100], {"reset": 3, "discard": 3}, [0, 1, None, None, None]),
        ([0, 100, 40000], {}, [0, 1, None]),
    ],
)
def test_a_slip_blanks_every_displacement_that_rests_on_it(a, options, expected):
    outcome = dials(a, **options)
    assert column(outcome, "displacement_mm") == expected
    assert any(".horizontal_a" in each["at"] for each in outcome["checks"])


def test_a_slip_in_one_dials_first_reading_is_not_covered_by_the_other():
    assert travel(["x", 110, 220], [0, 90, 180]) == [None, None, None]


def test_a_discarded_reset_is_pointed_out():
    assert "reset-discarded" in codes(dials([0, 100, 0, 300], reset=2, discard=2))


def test_a_dropped_digit_in_the_first_reading_shows_as_a_leap():
    outcome = dials([200, 2100, 2200, 2300, 2400, 2500])
    assert check(outcome, "travel-leaps")["at"] == "specimens.0.readings.1.horizontal_a"


@pytest.mark.parametrize("pair", ["horizontal", "vertical"])
@pytest.mark.parametrize(("last", "raised"), [(600, False), (601, True)])
def test_dials_over_two_millimetres_apart_disagree(pair, last, raised):
    assert ("dials-disagree" in codes(dials([0, 400], [0, last], pair=pair))) is raised


@pytest.mark.parametrize(("on_compression", "sign"), [("falls", 1), ("rises", -1)])
def test_dilation_is_positive(on_compression, sign):
    outcome = dials([500, 480, 560], pair="vertical", vertical_dial_on_compression=on_compression)
    assert column(outcome, "vertical_displacement_mm") == [0, -0.2 * sign, 0.6 * sign]


def test_vertical_dials_with_no_first_reading_give_nothing_and_say_why():
    outcome = dials([None, 480, 560], pair="vertical")
    assert column(outcome, "vertical_displacement_mm") == [None, None, None]
    assert check(outcome, "no-vertical-zero")["level"] == "caution"


def test_the_ring_counts_from_its_zero_and_not_from_its_first_reading():
    outcome = edited({0: {"proving_ring": 30}})
    assert column(outcome, "shear_force_kgf")[:2] == [90, 360]
    assert "ring-not-zeroed" in codes(outcome)


@pytest.mark.parametrize("zero", ["1oo", 100])
def test_a_slip_in_the_rings_zero_gives_no_forces(zero):
    outcome = edited(specimen={"proving_ring_zero": zero})
    assert set(column(outcome, "shear_force_kgf")) == {None}
    assert outcome["checks"][0]["level"] == "invalid"


def test_a_certificate_is_interpolated_and_outranks_the_constant():
    outcome = edited({1: {"proving_ring": 50}}, proving_ring_table=CERTIFICATE)
    assert column(outcome, "shear_force_kgf")[:5] == [0, 145, 625.5, 808.5, 900]
    assert "two-ring-calibrations" in codes(outcome)


def test_a_reading_past_the_certificate_is_invalid_and_leaves_no_lower_peak():
    outcome = edited({4: {"proving_ring": 301}}, proving_ring_table=CERTIFICATE)
    assert check(outcome, "impossible-reading")["at"] == "specimens.0.readings.4.proving_ring"
    assert first_specimen(outcome)["failure_rule"] is None


@pytest.mark.parametrize("force", [None, "x", 59, 5900])
def test_a_faulty_certificate_gives_no_forces(force):
    outcome = edited(proving_ring_table=[*CERTIFICATE, {"divisions": 200, "force": force}])
    assert set(column(outcome, "shear_force_kgf")) == {None}
    assert any(each["at"].startswith("proving_ring_table.") for each in outcome["checks"])


@pytest.mark.parametrize("slip", ["3oo", None])
def test_an_unknown_load_at_the_peak_leaves_no_failure(slip):
    assert first_specimen(edited({4: {"proving_ring": slip}}))["failure_rule"] is None


def test_an_unknown_load_far_from_the_peak_leaves_it_standing():
    assert first_specimen(edited({1: {"proving_ring": "x"}}))["failure_index"] == 4


def test_a_peak_is_known_without_its_displacement():
    specimen = first_specimen(edited({0: {"horizontal_a": "x"}}))
    assert specimen["failure_shear_stress_kgf_cm2"] == 1
    assert specimen["failure_displacement_mm"] is None


@pytest.mark.parametrize("index", [1, 4, 6, 7])
def test_a_wrong_digit_on_the_ring_is_pointed_out(index):
    outcome = edited({index: {"proving_ring": 900}})
    assert check(outcome, "ring-spike")["at"] == f"specimens.0.readings.{index}.proving_ring"


def test_rows_never_begun_raise_nothing():
    document = believable_test()
    document["specimens"][0]["readings"] += [{"at": "2025-03-03T13:00"}, {"dial_reset": True}]
    document["specimens"].append({"proving_ring_zero": 0, "readings": [{}], "cans": [{}]})
    assert calculate({**document, "proving_ring_table": [{}]})["checks"] == []
