"""What holds for every consolidation sheet."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.consolidation import Consolidation, calculate
from labsite.is2720.consolidation.increment import construct

from .oedometer import one_increment, whole_test
from .support import NUMBERS, any_document, assert_sound, seeded, with_slips

pytestmark = pytest.mark.filterwarnings("error")

SHORT = (0.4, 0.8, 1.6, 3.2, 0.8, 0.05)
SHEETS = st.integers(0, 3).map(lambda seed: whole_test(SHORT, seed=seed))
ADJUSTED = whole_test(
    SHORT,
    adjustments={
        "root_time": [{"row": "3", "from_min": "1", "to_min": "8"}],
        "log_time": [{"row": "3", "early_min": "1", "tangent_to_min": "30", "final_to_min": "480"}],
        "compression_index": {"from_pressure": "0.8", "to_pressure": "3.2"},
        "preconsolidation": {"pressure": "0.8"},
    },
)
SIZES = st.sampled_from([1e-19, 1e-6, 1, 1e3, 1e10])


@seeded
@given(any_document(Consolidation, longest=2) | with_slips(ADJUSTED))
def test_no_document_makes_it_raise(document):
    assert_sound(calculate(document))


@seeded
@given(st.lists(st.tuples(st.floats(0, 99), st.integers(-99, 99)), min_size=6), SIZES, SIZES)
def test_no_shape_of_curve_makes_it_raise(points, minutes, divisions):
    times, dials = (sorted(each) for each in zip(*points, strict=True))
    readings = [
        {"elapsed_min": t * minutes, "dial": dial * divisions}
        for t, dial in zip(times, dials, strict=True)
    ]
    assert_sound(calculate(one_increment(readings)))


@seeded
@given(SHEETS)
def test_the_unit_of_pressure_changes_no_result(document):
    stages = [
        {**stage, "pressure": str(Decimal(stage["pressure"]) * Decimal("98.0665"))}
        for stage in document["stages"]
    ]
    in_kpa = calculate({**document, "pressure_unit": "kPa", "stages": stages})
    assert in_kpa["reported"] == calculate(document)["reported"]


@seeded
@given(SHEETS)
def test_the_way_the_dial_turns_changes_no_result(document):
    falling = calculate(document)
    for stage in document["stages"]:
        for reading in stage["readings"]:
            reading["dial"] = str(5000 - Decimal(reading["dial"]))
    rising = calculate({**document, "dial_on_compression": "rises"})
    for stage in (*falling["values"]["stages"], *rising["values"]["stages"]):
        del stage["final_dial"], stage["origin_dial"]
    assert rising["values"] == falling["values"]


@seeded
@given(st.integers(0, 5), st.integers(0, 14), NUMBERS, NUMBERS)
def test_a_discarded_reading_equals_an_absent_one(stage, place, minutes, dial):
    document = whole_test(SHORT)
    plain = calculate(document)
    struck = {"elapsed_min": minutes, "dial": dial, "discarded": "bench knocked"}
    document["stages"][stage]["readings"].insert(place, struck)
    outcome = calculate(document)
    assert (outcome["reported"], outcome["checks"]) == (plain["reported"], plain["checks"])


def test_a_saved_cell_refits_only_its_own_stage():
    document = whole_test()
    construct.cache_clear()
    calculate(document)
    fitted = construct.cache_info().misses
    document["stages"][4]["readings"][3]["dial"] += "5"
    calculate(document)
    assert construct.cache_info().misses == fitted + 1
