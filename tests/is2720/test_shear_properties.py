from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.shear import Shear, calculate

from .shear_support import believable_test, level, peaked, rising
from .support import any_document, assert_sound, seeded, with_slips

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

TESTS = st.builds(
    believable_test,
    st.sampled_from([0, 0.1, 0.4]),
    st.integers(25, 45),
    shape=st.sampled_from([peaked, level, rising]),
    count=st.integers(6, 12),
    scatter=st.just(0.7),
    seed=st.integers(0, 99),
)
EVERY_OPTION = {
    **believable_test(stresses=(0.5, 1, 2), shape=rising, count=6),
    "area_correction": True,
    "lever_ratio": 1,
    "dial_least_count_mm": "0.01",
    "field_normal_stress_kgf_cm2": 1,
    "proving_ring_table": [{"divisions": 200, "force": 590}, {"divisions": 900, "force": 2700}],
    "adjustments": {
        "failure": [{"row": 1, "displacement_mm": 16}],
        "envelope": {"to_normal_stress_kgf_cm2": 3},
    },
}


@seeded
@given(any_document(Shear, longest=3))
def test_no_document_makes_it_raise(document):
    assert_sound(calculate(document))


@seeded
@given(with_slips(EVERY_OPTION))
def test_no_slip_makes_it_raise(document):
    assert_sound(calculate(document))


@seeded
@given(TESTS, st.sampled_from([("N", "9.80665"), ("kN", "0.00980665")]))
def test_the_unit_of_force_changes_no_result(document, unit):
    before = calculate(document)
    document["force_unit"], per_kgf = unit
    forces = [(document, "proving_ring_constant"), (document, "frame_weight")]
    for node, key in forces + [(each, "normal_load") for each in document["specimens"]]:
        node[key] = Decimal(str(node[key])) * Decimal(per_kgf)
    assert calculate(document) == before


@seeded
@given(TESTS, st.sets(st.sampled_from(["horizontal_a", "horizontal_b"])))
def test_the_direction_of_the_dials_changes_no_result(document, horizontal):
    before = calculate(document)
    for specimen in document["specimens"]:
        for reading in specimen["readings"]:
            reading.update({key: 5000 - reading[key] for key in horizontal})
            reading.update({key: 5000 - reading[key] for key in ("vertical_a", "vertical_b")})
    assert calculate({**document, "vertical_dial_on_compression": "rises"}) == before


@seeded
@given(TESTS, st.integers(0, 5), st.booleans())
def test_a_discarded_reading_equals_an_absent_one(document, index, reset):
    before = calculate(document)
    row = {"horizontal_a": "x", "proving_ring": 9000, "dial_reset": reset, "discarded": "misread"}
    document["specimens"][0]["readings"].insert(index, row)
    after = calculate(document)
    readings = after["values"]["specimens"][0]["readings"]
    assert set(readings.pop(index).values()) == {None}
    assert readings == before["values"]["specimens"][0]["readings"]
    assert after["reported"] == before["reported"]


@seeded
@given(TESTS)
def test_a_discarded_specimen_equals_an_absent_one(document):
    before = calculate(document)
    document["specimens"].append(
        {**document["specimens"][0], "normal_load": 9, "discarded": "tilt"}
    )
    after = calculate(document)
    del after["values"]["specimens"][-1], after["reported"]["specimens"][-1]
    assert after == before
