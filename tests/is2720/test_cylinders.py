"""Unconfined compression and the triaxial test."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720 import triaxial, unconfined

from .cylinders import bulging, cylinder, on_envelope, sheet
from .support import any_document, assert_sound, cell_paths, check, codes, seeded, with_slips

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def near(value):
    return pytest.approx(value, abs=0.002)


def crushed(*specimens, **header):
    return unconfined.calculate(sheet("unconfined", *specimens, **header))


def confined(*pairs, **header):
    specimens = (cylinder(deviator, cell_pressure=pressure) for pressure, deviator in pairs)
    return triaxial.calculate(sheet("triaxial", *specimens, **header))


def first(outcome):
    return outcome["values"]["specimens"][0]


def test_failure_is_the_greatest_stress_though_the_load_goes_on_rising():
    specimen = cylinder(1.3)
    outcome, loads = crushed(specimen), [each["proving_ring"] for each in specimen["readings"]]
    assert loads.index(max(loads)) > first(outcome)["failure_index"] == 8
    reported = outcome["reported"]
    assert (reported["unconfined_strength_kgf_cm2"], reported["undrained_shear_strength_kpa"]) == (
        "1.30",
        "64",
    )
    assert outcome["checks"] == []


def test_a_bulging_specimen_is_read_at_a_fifth_of_its_length():
    outcome = crushed(cylinder(0.6, bulging, range(0, 28, 3)))
    own = first(outcome)
    assert (own["failure_rule"], own["failure_strain_pct"]) == ("limit", 20)
    assert (own["failure_stress_kgf_cm2"], outcome["checks"]) == (near(0.6), [])


@pytest.mark.parametrize(("last", "found"), [(12, {"stopped-early"}), (19.7, set())])
def test_a_curve_still_rising_short_of_the_limit_is_questioned(last, found):
    assert codes(crushed(cylinder(0.6, bulging, [0, 2, 5, 9, last]))) == found


def test_planned_dial_readings_count_for_nothing():
    planned = cylinder(1)
    planned["readings"] += [{"compression": 1300}, {"compression": 1400}]
    outcome = crushed(planned, {"readings": [{"compression": 0}]})
    assert (outcome["reported"]["unconfined_strength_kgf_cm2"], outcome["checks"]) == ("1.00", [])


def test_a_dial_that_counts_down_is_offered_its_zero():
    specimen = cylinder(1)
    for reading in specimen["readings"]:
        reading["compression"] = 2400 - reading["compression"]
    outcome = crushed(specimen)
    assert outcome["values"]["unconfined_strength_kgf_cm2"] is None
    (offer,) = check(outcome, "dial-not-zeroed")["offers"]
    assert crushed(specimen | {"compression_zero": offer["text"]}) == crushed(cylinder(1))


def test_no_strength_is_read_from_a_curve_that_a_slip_cuts_short():
    specimen = cylinder(1)
    specimen["readings"][5]["compression"] = 40
    outcome = crushed(specimen)
    assert outcome["values"]["unconfined_strength_kgf_cm2"] is None
    assert check(outcome, "impossible-reading")["at"] == "specimens.0.readings.5.compression"


def test_remoulded_specimens_give_the_sensitivity_and_stay_out_of_the_mean():
    remoulded = cylinder(0.4, remoulded=True)
    values = crushed(cylinder(1.1), cylinder(1.3), remoulded)["values"]
    assert (values["unconfined_strength_kgf_cm2"], values["sensitivity"]) == (near(1.2), near(3))
    alone = crushed(remoulded)["values"]
    assert (alone["unconfined_strength_kgf_cm2"], alone["sensitivity"]) == (near(0.4), None)


def test_a_remoulded_strength_does_not_stand_in_for_one_still_awaited():
    values = crushed({"diameter_mm": 40}, cylinder(0.4, remoulded=True))["values"]
    assert values["unconfined_strength_kgf_cm2"] is None


@pytest.mark.parametrize(
    ("cells", "code", "at"),
    [
        ({"diameter_mm": 4}, "specimen-shape", "specimens.2.diameter_mm"),
        ({"length_mm": 60, "mass_g": 147}, "specimen-shape", "specimens.2.length_mm"),
        ({"mass_g": 159.4}, "densities-disagree", "specimens.2.mass_g"),
        ({"mass_g": None}, "not-recorded", "specimens.2.mass_g"),
        ({"water_content_pct": 72}, "unusual-water-content", "specimens.2.water_content_pct"),
        (cylinder(0.5), "specimens-disagree", "specimens.2"),
    ],
)
def test_an_odd_specimen_is_marked_where_it_is_odd(cells, code, at):
    assert check(crushed(cylinder(1), cylinder(1), cylinder(1) | cells), code)["at"] == at


def test_a_specimen_that_is_under_way_is_not_compared_with_the_others():
    assert codes(crushed(cylinder(1), cylinder(1), cylinder(1, strains=range(3)))) == {
        "stopped-early"
    }


def test_a_size_is_rounded_to_the_figures_of_its_limit():
    assert "specimen-shape" not in codes(crushed(cylinder(1, diameter_mm=37.7, length_mm=74)))


def test_a_strength_unlike_any_soil_points_to_the_ring():
    outcome = crushed(cylinder(1.5), proving_ring_constant=5)
    assert check(outcome, "unusual-strength")["at"] == "proving_ring_constant"


@pytest.mark.parametrize(
    ("cohesion", "angle", "has_cu"), [(0.45, 3, True), (0.3, 5.2, False), (0.2, 28, False)]
)
def test_the_envelope_touches_every_circle(cohesion, angle, has_cu):
    outcome = triaxial.calculate(on_envelope(cohesion, angle))
    values = outcome["values"]
    assert (values["cohesion_kgf_cm2"], values["friction_angle_deg"]) == (
        near(cohesion),
        near(angle),
    )
    assert (values["undrained_shear_strength_kgf_cm2"] is not None, outcome["checks"]) == (
        has_cu,
        [],
    )


def test_scatter_is_not_friction_and_the_furthest_specimen_is_named():
    outcome = confined((1, 1), (2, 1.3), (3, 1))
    assert outcome["reported"]["friction_angle_deg"] == "0.0"
    assert check(outcome, "envelope-scatter")["at"] == "specimens.1"


def test_neither_friction_nor_cohesion_is_negative():
    falling, steep = confined((1, 1.3), (2, 1.2), (3, 1.1)), confined((1, 1.9), (2, 4), (3, 6.1))
    assert (falling["values"]["cohesion_kgf_cm2"], codes(falling)) == (
        near(0.6),
        {"negative-friction"},
    )
    assert (steep["values"]["cohesion_kgf_cm2"], codes(steep)) == (0, {"negative-cohesion"})


def test_one_specimen_gives_cu_alone_less_its_membrane():
    specimen = cylinder(1.1, cell_pressure=100, membrane_correction="9.80665")
    outcome = triaxial.calculate(sheet("triaxial", specimen, pressure_unit="kPa"))
    assert outcome["reported"]["undrained_shear_strength_kgf_cm2"] == "0.50"
    assert (outcome["values"]["cohesion_kgf_cm2"], codes(outcome)) == (None, {"too-few-specimens"})
    too_much = triaxial.calculate(sheet("triaxial", specimen | {"cell_pressure": 1}))
    assert check(too_much, "impossible-reading")["at"] == "specimens.0.membrane_correction"


def test_cell_pressures_in_the_wrong_unit_or_with_a_slip_are_questioned():
    assert "unusual-cell-pressure" in codes(confined((50, 1), (100, 1), (200, 1)))
    slipped = check(confined((0.5, 1), (1, 1.05), (25, 1.1)), "unusual-cell-pressure")
    assert slipped["at"] == "specimens.2.cell_pressure"


@seeded
@given(st.integers(0, 25), st.integers(0, 2), st.integers(1, 14), st.sampled_from([-1, 1]))
def test_a_division_more_or_less_changes_the_envelope_little(angle, specimen, index, change):
    document = on_envelope(0.4, angle)
    before = triaxial.calculate(document)["values"]
    document["specimens"][specimen]["readings"][index]["proving_ring"] += change
    after = triaxial.calculate(document)["values"]
    assert after["friction_angle_deg"] == pytest.approx(before["friction_angle_deg"], abs=0.15)
    assert after["cohesion_kgf_cm2"] == pytest.approx(before["cohesion_kgf_cm2"], abs=0.005)


@pytest.mark.parametrize(
    ("test", "node"), [(unconfined, unconfined.Unconfined), (triaxial, triaxial.Triaxial)]
)
@seeded
@given(data=st.data())
def test_no_document_makes_it_raise(test, node, data):
    assert_sound(test.calculate(data.draw(any_document(node, 3))))


@seeded
@given(
    st.dictionaries(
        st.sampled_from(sorted({path[-1] for path in cell_paths(on_envelope(0.4, 10))})),
        st.sampled_from(["1e-20", "3e-9", "0", "23225232252", "9.9e11"]),
        min_size=1,
        max_size=3,
    )
)
def test_huge_and_tiny_numbers_never_raise(extremes):
    document = on_envelope(0.4, 10)
    for row in (document, *document["specimens"][:2], document["specimens"][2]["readings"][-1]):
        row.update({key: extremes[key] for key in extremes.keys() & row.keys()})
    assert_sound(triaxial.calculate(document))


@seeded
@given(with_slips(on_envelope(0.4, 10)))
def test_no_slip_makes_it_raise(document):
    assert_sound(triaxial.calculate(document))
    for specimen in document["specimens"]:
        del specimen["cell_pressure"]
    assert_sound(unconfined.calculate(document))
