"""What holds for every consolidation sheet."""

import copy
import math
import random
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.consolidation import Consolidation, calculate
from labsite.is2720.consolidation.increment import construct

from .oedometer import (
    DOUBLING,
    SQUARES,
    by_final_readings,
    one_increment,
    timed_readings,
    whole_test,
)
from .support import NUMBERS, any_document, assert_sound, cell_paths, codes, seeded, with_slips

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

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


@pytest.mark.parametrize("extreme", ["23225232252", "-9e11", "1e-19", "0"])
def test_no_huge_or_tiny_number_makes_it_raise(extreme):
    loads = ((0.2, 960), (0.4, 900), (0.8, 700), (1.6, 400), (0.4, 450))
    for *parents, key in cell_paths(by_final_readings(*loads)):
        node = document = by_final_readings(*loads)
        for step in parents:
            node = node[step]
        node[key] = extreme
        assert_sound(calculate(document))


def any_clay(chance):
    """Final readings of a clay that yields gradually, now and then with a loop or a held load."""
    loads = [0.1 * 2**n for n in range(chance.randint(5, 8))]
    at = chance.randint(2, len(loads) - 2)
    loads[at:at] = chance.choice([[], [], [loads[at - 1]], [loads[at - 1] / 4, loads[at - 1]]])
    flat, steep = chance.uniform(30, 80), chance.uniform(200, 450)
    yields, gradually = chance.uniform(0.3, 1.5), chance.uniform(1, 4)
    dial, before, greatest, stages = 1000, 0.05, 0, []
    for load in [*loads, loads[-1] / 4, loads[-1] / 16]:
        virgin = (load > greatest) * (steep - flat) / (1 + (yields / load) ** gradually)
        dial -= round(math.log2(load / before) * (flat + virgin) * chance.uniform(0.93, 1.07))
        stages.append((round(load, 4), dial))
        before, greatest = load, max(greatest, load)
    return by_final_readings(*stages, final_ring_wet_g=None)


def assert_steady(before, after, shares, warnings):
    """Each value has moved by no more than its share, or one of the two sheets warns of it."""
    (old, old_codes), (new, new_codes) = before, after
    if not warnings & (old_codes | new_codes):
        for key, share in shares.items():
            assert new[key] == (old[key] and pytest.approx(old[key], rel=share)), key


@pytest.mark.parametrize("seed", range(4))
def test_a_division_in_a_final_reading_moves_the_indices_little_or_raises_a_check(seed):
    def worked(document):
        outcome = calculate(document)
        return outcome["values"], codes(outcome)

    chance = random.Random(seed)
    for _ in range(10):
        document = any_clay(chance)
        before = worked(document)
        for n in range(len(document["stages"])):
            nudged = copy.deepcopy(document)
            nudged["stages"][n]["readings"][0]["dial"] += chance.choice([-1, 1])
            after = worked(nudged)
            indices = {"compression_index": 0.07, "swelling_index": 0.05}
            assert_steady(before, after, indices, {"steep-first-chord"})
            yielded = {"preconsolidation_kgf_cm2": 0.21}
            assert_steady(before, after, yielded, {"bend-unclear", "not-determinable"})


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("divisions", "share"), [((150, 700), 0.1), ((25, 150), 0.25)])
def test_a_division_in_a_timed_reading_moves_cv_little_or_raises_a_check(divisions, share, seed):
    def worked(readings):
        outcome = calculate(one_increment(readings))
        return outcome["values"]["stages"][0], codes(outcome)

    chance = random.Random(seed)
    shares = dict.fromkeys(["cv_root_time_cm2_min", "cv_log_time_cm2_min"], share)
    warnings = {"dial-runs-back", "not-determinable", "too-fast-to-read", "too-small-to-read"}
    for _ in range(3):
        shape = (
            chance.uniform(*divisions),
            3 * 100 ** chance.random(),
            chance.choice([DOUBLING, SQUARES]),
        )
        readings = timed_readings(
            4000, *shape, chance.uniform(0, 0.3), lambda: chance.gauss(0, 0.5)
        )
        before = worked(readings)
        for n in chance.sample(range(len(readings)), 10):
            nudged = copy.deepcopy(readings)
            nudged[n]["dial"] = f"{float(readings[n]['dial']) + chance.choice([-1, 1]):.1f}"
            assert_steady(before, worked(nudged), shares, warnings)
