"""What loggers write, and that thinning it leaves the results as they were."""

import random

import numpy as np
import pytest

from labsite.exchange.imports.files.text import FileError
from labsite.is2720.consolidation.terzaghi import degree_of_consolidation
from labsite.worksheets.method.registry import method_named
from tests.is2720 import oedometer, shear_support

from .files import LONG, WIDE, read


def values(document):
    return method_named(document["method"]).calculate(document)["values"]


def test_settlement_in_mm_sets_the_least_count_and_the_direction():
    document = read("consolidation", LONG)
    assert (document["dial_least_count_mm"], document["dial_on_compression"]) == ("1", "rises")
    assert document["stages"][1]["readings"][1] == {"elapsed_min": "0.25", "dial": "1.250"}


def test_divisions_leave_the_least_count_to_the_sheet():
    document = read("consolidation", WIDE)
    assert "dial_least_count_mm" not in document
    assert (document["pressure_unit"], document["dial_on_compression"]) == ("kgf/cm2", "falls")
    assert [stage["pressure"] for stage in document["stages"]] == ["0.1", "0.2", "0.4"]


def test_bare_pressures_across_take_the_unit_of_the_title():
    rows = [["Pressure in kg/cm2"], ["Time (min)", 0.1, 0.2, 0.4], *WIDE[1:]]
    assert read("consolidation", rows) == read("consolidation", WIDE)


def test_without_stage_numbers_a_new_pressure_or_a_new_zero_begins_a_stage():
    rows = [["Pressure (MPa)", "Time (min)", "Dial"], [0.1, 0, 9], [0.101, 5, 8], [0.1, 9, 7]]
    rows += [[0.2, 0, 7], ["", 9, 5], [0.2, 0, 5], [0.2, 9, 4]]
    stages = read("consolidation", rows)["stages"]
    assert [(each["pressure"], len(each["readings"])) for each in stages] == [
        ("100", 3),
        ("200", 2),
        ("200", 2),
    ]


def test_a_clock_that_runs_through_the_test_is_counted_from_each_loading():
    rows = [LONG[0], *([n, kpa, s + 86400 * (n - 1), mm] for n, kpa, s, mm in LONG[1:])]
    assert read("consolidation", rows) == read("consolidation", LONG)


def test_a_gauge_that_is_zeroed_for_each_stage_gives_the_same_heights():
    rows = [LONG[0], *([n, kpa, s, round(mm - 1.125 * (n - 1), 3)] for n, kpa, s, mm in LONG[1:])]
    stages = values(oedometer.HEADER | read("consolidation", rows))["stages"]
    assert [stage["height_cm"] for stage in stages] == pytest.approx([1.8875, 1.77])


def test_a_load_cell_in_kn_gives_its_own_stresses():
    rows = [["Normal load (kgf)", "Shear displacement (mm)", "Shear force (kN)"]]
    rows += [[900, mm, kn] for mm, kn in [(0, 0), (4, 3.1), (8, 4.413), (12, 4), (16, 3.7)]]
    specimen = values(shear_support.HEADER | read("shear", rows))["specimens"][0]
    assert specimen["failure_shear_stress_kgf_cm2"] == pytest.approx(0.5, rel=1e-4)
    assert specimen["failure_displacement_mm"] == 8


def test_more_readings_than_a_sheet_holds_are_refused():
    rows = [["Time (s)", *(f"{n} kPa" for n in range(1, 42))], *([s] * 42 for s in range(500))]
    with pytest.raises(FileError, match="20,500 readings, and a sheet holds at most 20,000"):
        read("consolidation", rows)


@pytest.mark.parametrize(("tau_min", "creep"), [(15, 0.1), (60, 0.05), (200, 0.2)])
def test_thinning_an_oedometer_log_moves_its_results_by_under_one_per_cent(tau_min, creep):
    minutes = np.arange(0, 1440.1, 0.1).round(1)
    shape = degree_of_consolidation(minutes / tau_min) + creep * np.log10(1 + minutes / tau_min)
    noise = np.random.default_rng(tau_min).normal(0, 0.0005, len(minutes))
    logged = list(
        zip(minutes.tolist(), ((shape + noise) * (minutes > 0)).round(3).tolist(), strict=True)
    )
    thinned = read("consolidation", [["Time (min)", "Settlement (mm)"], *logged])
    kept = thinned["stages"][0]["readings"]
    assert len(kept) <= 500
    assert [kept[0]["elapsed_min"], kept[-1]["elapsed_min"]] == ["0", "1440"]
    assert max(float(each["dial"]) for each in kept) == max(mm for _, mm in logged)

    every = [{"elapsed_min": t, "dial": mm} for t, mm in logged]
    whole, thin = (
        values(oedometer.HEADER | thinned | {"stages": [{"pressure": 1, "readings": readings}]})
        for readings in (every, kept)
    )
    for key in (
        "void_ratio",
        "cv_root_time_cm2_min",
        "cv_log_time_cm2_min",
        "secondary_compression_index",
    ):
        assert whole["stages"][0][key]
        assert thin["stages"][0][key] == pytest.approx(whole["stages"][0][key], rel=0.01), key


@pytest.mark.parametrize("shape", [shear_support.peaked, shear_support.level, shear_support.rising])
def test_thinning_a_shear_log_moves_its_results_by_under_one_per_cent(shape):
    chance = random.Random(3)
    curves = {
        load: [
            (n, round((60 + load / 4) * shape(n / 100, 12) + chance.gauss(0, 0.3) * bool(n), 1))
            for n in range(3000)
        ]
        for load in (400, 850, 1300)
    }
    rows = [[load, *point] for load, curve in curves.items() for point in curve]
    thinned = read("shear", [["Normal load (kg)", "Horizontal dial", "Ring"], *rows])
    for specimen, curve in zip(thinned["specimens"], curves.values(), strict=True):
        kept = specimen["readings"]
        assert len(kept) <= 500
        assert [kept[0]["horizontal_a"], kept[-1]["horizontal_a"]] == ["0", "2999"]
        assert max(float(each["proving_ring"]) for each in kept) == max(ring for _, ring in curve)

    every = [
        {
            "normal_load": load,
            "readings": [{"horizontal_a": n, "proving_ring": r} for n, r in curve],
        }
        for load, curve in curves.items()
    ]
    whole, thin = (values(shear_support.HEADER | each) for each in ({"specimens": every}, thinned))
    for key in ("cohesion_kgf_cm2", "friction_angle_deg"):
        assert thin[key] == pytest.approx(whole[key], rel=0.01), key
