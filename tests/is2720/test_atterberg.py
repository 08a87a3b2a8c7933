from decimal import Decimal
from math import log10
from statistics import linear_regression

import pytest
from hypothesis import given

from labsite.is2720.atterberg import Atterberg, a_line, calculate, chart_boundaries
from labsite.is2720.atterberg.chart import chart_group

from .support import any_document, assert_sound, check, codes, seeded, with_slips

TRIALS = [(35, 40.2), (28, 41.9), (20, 43.4), (15, 45.3)]


def sheet(trials=TRIALS, threads=(19.2, 19.6, 20.3), key="drops", **header):
    return {
        "trials": [{key: reading, "water_content_pct": water} for reading, water in trials],
        "threads": [{"water_content_pct": water} for water in threads],
        **header,
    }


def cone(trials, **rest):
    return sheet(trials, key="penetration_mm", apparatus="cone", **rest)


def cone_through(limit):
    return [(mm, str(Decimal(limit) + mm - 20)) for mm in (14, 17, 23, 28)]


def test_the_liquid_limit_is_read_at_25_drops_on_the_least_squares_line():
    slope, intercept = linear_regression([log10(n) for n, _ in TRIALS], [w for _, w in TRIALS])
    outcome = calculate(sheet())
    values = outcome["values"]
    assert values["liquid_limit_pct"] == pytest.approx(intercept + slope * log10(25))
    assert values["flow_index"] == pytest.approx(-slope)
    assert values["flow_line"] == [
        [drops, pytest.approx(intercept + slope * log10(drops))] for drops in (15, 35)
    ]
    assert outcome["checks"] == []


def test_the_index_and_the_chart_use_the_limits_as_reported():
    outcome = calculate(cone(cone_through("50.4"), threads=[19.6] * 3))
    assert outcome["reported"] == {
        "liquid_limit_pct": "50",
        "plastic_limit_pct": "20",
        "plasticity_index_pct": "30",
        "flow_index": None,
        "chart_group": "CI",
    }
    assert (outcome["values"]["chart_point"], outcome["checks"]) == ([50, 30], [])


@pytest.mark.parametrize(("limit", "reported"), [("44.5", "44"), ("45.5", "46")])
def test_an_exact_half_on_the_line_goes_to_the_even_number(limit, reported):
    assert calculate(cone(cone_through(limit)[:3]))["reported"]["liquid_limit_pct"] == reported


def test_the_line_is_drawn_as_far_as_the_liquid_limit():
    assert calculate(cone([(22, 52), (26, 56)]))["values"]["flow_line"] == [[20, 50], [26, 56]]


def test_the_plasticity_index_is_never_negative():
    assert calculate(sheet(threads=[47] * 3))["reported"]["plasticity_index_pct"] == "0"


def test_trials_and_threads_take_cans():
    cans = [{"can_g": 15, "can_wet_g": 27, "can_dry_g": 25}]
    values = calculate({"trials": [{"cans": cans}], "threads": [{"cans": cans}]})["values"]
    assert values["trials"][0]["cans"][0]["water_g"] == 2
    assert values["plastic_limit_pct"] == 20


def test_a_non_plastic_soil_needs_no_threads_and_is_a_silt():
    outcome = calculate(sheet(threads=[], non_plastic=True))
    reported = outcome["reported"]
    assert reported["plastic_limit_pct"] == reported["plasticity_index_pct"] == "NP"
    assert (reported["chart_group"], outcome["checks"]) == ("MI", [])


def test_a_non_plastic_soil_without_trials_needs_only_a_written_deviation():
    assert codes(calculate({"non_plastic": True})) == {"too-few-trials"}


@pytest.mark.parametrize(
    ("liquid", "index", "group"),
    [
        (34, 15, "CL"),
        (35, 15, "CI"),
        (50, 22, "CI"),
        (50, 21, "MI"),
        (51, 23, "CH"),
        (51, 22, "MH"),
        (120, 73, "CH"),
        (22, 3, "ML"),
        (22, 4, "CL-ML"),
        (29, 7, "CL-ML"),
        (30, 7, "ML"),
        (22, 8, "CL"),
    ],
)
def test_the_chart_groups_meet_at_their_boundaries(liquid, index, group):
    assert chart_group(Decimal(liquid), Decimal(index)) == group


def test_the_borderline_band_ends_on_the_a_line():
    line, bottom, top, *uprights = chart_boundaries(100, 60)
    assert line == (bottom[1], (100, 58.4))
    assert [float(a_line(Decimal(end[0]))) for _, end in (bottom, top)] == pytest.approx([4, 7])
    assert uprights == [((35, 0), (35, 60)), ((50, 0), (50, 60))]


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (sheet(TRIALS[:3]), "too-few-trials"),
        (sheet(threads=[19, 20]), "too-few-threads"),
        (sheet([*TRIALS, (36, 40)]), "trial-out-of-range"),
        (cone([*cone_through(40), ("13.9", 34)]), "trial-out-of-range"),
        (sheet([(drops, 90 - water) for drops, water in TRIALS]), "flow-curve-reversed"),
        (sheet([(drops, 40) for drops, _ in TRIALS]), "flow-curve-reversed"),
        (cone([(15, 44), (18, 42), (22, 40), (26, 38)]), "flow-curve-reversed"),
        (cone([(25, 10), (26, 20), (27, 30), (28, 40)]), "impossible-reading"),
        (sheet([(24, water) for _, water in TRIALS]), "missing-reading"),
        (sheet(non_plastic=True), "threads-unused"),
        (sheet(apparatus="cup"), "impossible-reading"),
    ],
)
def test_each_fault_raises_its_check_and_no_other(document, code):
    assert codes(calculate(document)) == {code}


def test_a_slip_is_marked_at_its_cell_and_the_rest_still_calculates():
    outcome = calculate(sheet([*TRIALS, ("2o", 60)]))
    assert check(outcome, "not-a-number")["at"] == "trials.4.drops"
    assert outcome["reported"] == calculate(sheet())["reported"]


def test_rows_that_were_never_begun_are_not_missing_anything():
    document = sheet()
    for rows in document.values():
        rows.append({"cans": [{"can_no": "C9"}]})
    assert calculate(document)["checks"] == []


@pytest.mark.parametrize("document", [sheet(trials=[]), sheet(threads=[])])
def test_a_sheet_that_lacks_either_limit_is_incomplete(document):
    assert "missing-reading" in codes(calculate(document))


@seeded
@given(any_document(Atterberg, longest=2))
def test_a_discarded_trial_or_thread_equals_an_absent_one(other):
    document = sheet()
    for key, rows in document.items():
        rows += [row | {"discarded": "spilt"} for row in [rows[0], *other.get(key, [])]]
    outcome, plain = calculate(document), calculate(sheet())
    assert (outcome["reported"], outcome["checks"]) == (plain["reported"], plain["checks"])


@seeded
@given(
    any_document(Atterberg, longest=3) | with_slips(sheet()) | with_slips(cone(cone_through(40)))
)
def test_any_document_gives_a_result_or_says_what_stands_in_the_way(document):
    outcome = calculate(document)
    assert_sound(outcome)
    levels = {each["level"] for each in outcome["checks"]}
    assert outcome["reported"]["plasticity_index_pct"] or levels & {"invalid", "incomplete"}
