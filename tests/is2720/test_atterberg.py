from decimal import Decimal
from functools import reduce
from math import log10
from operator import getitem
from statistics import linear_regression

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.atterberg import Atterberg, a_line, calculate, chart_boundaries
from labsite.is2720.atterberg.chart import chart_group

from .support import (
    any_document,
    assert_sound,
    cell_paths,
    check,
    codes,
    offered,
    retyped,
    seeded,
    with_slips,
)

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
        "liquidity_index": None,
        "consistency_index": None,
        "toughness_index": None,
        "oven_dried_liquid_limit_pct": None,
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
        (sheet(threads=[19.2, 19.6, 22.1]), "threads-disagree"),
        (sheet(threads=[10, 10, 10]), "above-u-line"),
        (sheet(natural_water_content_pct=231), "unusual-water-content"),
        (sheet(oven_dried_liquid_limit_pct="4.1"), "unusual-dried-limit"),
        (sheet([(24, 42), (26, 52)], one_point=True), "trial-off-the-line"),
        (sheet(apparatus="cup"), "impossible-reading"),
    ],
)
def test_each_fault_raises_its_check_and_no_other(document, code):
    assert codes(calculate(document)) == {code}


@pytest.mark.parametrize("threads", [(19.2, 19.6, 22), (40, 40, 44)])
def test_threads_within_2_6_points_or_a_tenth_agree(threads):
    assert calculate(sheet(threads=threads))["checks"] == []


def can(wet, dry):
    return {"cans": [{"can_g": "14.37", "can_wet_g": wet, "can_dry_g": dry}]}


WEIGHED = {
    "trials": [
        {"drops": "33", **can("41.85", "32.06")},
        {"drops": "27", **can("43.29", "32.83")},
        {"drops": "21", **can("40.68", "30.97")},
        {"drops": "17", **can("44.13", "32.98")},
    ],
    "threads": [can("23.71", "21.84"), can("24.58", "22.51"), can("22.96", "21.26")],
}


@pytest.mark.parametrize(
    ("at", "typed", "meant", "code"),
    [
        ("threads.0.cans.0.can_wet_g", "27.31", "23.71", "threads-disagree"),
        ("threads.2.cans.0.can_g", "1.437", "14.37", "threads-disagree"),
        ("threads.1.cans.0.can_dry_g", "25.21", "22.51", "impossible-reading"),
        ("trials.1.cans.0.can_dry_g", "38.23", "32.83", "trial-off-the-line"),
        ("trials.3.cans.0.can_wet_g", "41.43", "44.13", "trial-off-the-line"),
        ("trials.3.drops", "71", "17", "trial-off-the-line"),
    ],
)
def test_a_slip_leads_the_checks_with_what_was_meant(at, typed, meant, code):
    assert calculate(WEIGHED)["checks"] == []
    outcome = calculate(retyped(WEIGHED, at, typed))
    first = outcome["checks"][0]
    assert (first["code"], first["at"], offered(first)) == (code, at, [(at, meant)])
    assert not codes(outcome) & {"flow-curve-reversed", "above-u-line", "too-few-threads"}


def test_one_wrong_digit_in_a_thread_does_not_turn_a_clay_into_a_silt_in_silence():
    clay = cone(cone_through(56), threads=(27.1, 27.6, 28.0))
    before, after = calculate(clay), calculate(retyped(clay, "threads.1.water_content_pct", "37.6"))
    assert [each["reported"]["chart_group"] for each in (before, after)] == ["CH", "MH"]
    assert before["checks"] == []
    assert check(after, "threads-disagree")["at"] == "threads.1.water_content_pct"


def test_masses_typed_under_each_others_trials_are_offered_as_a_swap():
    first, second = "trials.0.cans.0.can_wet_g", "trials.1.cans.0.can_wet_g"
    swapped = retyped(retyped(WEIGHED, first, "43.29"), second, "41.85")
    (offer,) = check(calculate(swapped), "trial-off-the-line")["offers"]
    assert (offer["at"], offer["also"]) == (first, [{"at": second, "text": "43.29"}])


@pytest.mark.parametrize(
    "document",
    [{}, sheet(TRIALS[:1], []), {"trials": [{"drops": 30}] * 2, "threads": [can("23.71", None)]}],
)
def test_more_trials_and_threads_are_not_asked_for_while_these_are_under_way(document):
    assert codes(calculate(document)) == {"missing-reading"}


def test_the_one_point_method_takes_the_mean_of_each_trials_own_limit():
    outcome = calculate(sheet([(20, 46), (30, 44)], one_point=True))
    own = [46 / (1.3215 - 0.23 * log10(20)), 44 / (1.3215 - 0.23 * log10(30))]
    assert [each["liquid_limit_pct"] for each in outcome["values"]["trials"]] == pytest.approx(own)
    assert outcome["values"]["liquid_limit_pct"] == pytest.approx(sum(own) / 2)
    assert (outcome["reported"]["flow_index"], outcome["checks"]) == (None, [])


def test_one_trial_of_the_cone_is_enough_for_the_one_point_method():
    outcome = calculate(cone([(16, "37.2")], one_point=True))
    assert (outcome["values"]["liquid_limit_pct"], outcome["checks"]) == (40, [])


def test_drops_beyond_the_one_point_formula_are_impossible():
    outcome = calculate(sheet([("9e11", 40)], one_point=True))
    assert check(outcome, "impossible-reading")["at"] == "trials.0.drops"


def test_the_indices_come_from_the_limits_as_reported():
    outcome = calculate(sheet(natural_water_content_pct="25.5"))  # wL 42, wP 20
    values = outcome["values"]
    assert (values["liquidity_index"], values["consistency_index"]) == (0.25, 0.75)
    assert values["toughness_index"] == pytest.approx(22 / values["flow_index"])


@pytest.mark.parametrize("document", [sheet(threads=[47] * 3), sheet(threads=[], non_plastic=True)])
def test_a_soil_with_no_plastic_range_has_no_indices(document):
    values = calculate(document | {"natural_water_content_pct": 30})["values"]
    assert {values[f"{each}_index"] for each in ("liquidity", "consistency", "toughness")} == {None}


@seeded
@given(st.sampled_from(list(cell_paths(WEIGHED))), st.decimals(-3, 3, places=2))
def test_a_change_in_one_reading_moves_the_limits_little_or_raises_a_check(path, change):
    typed = reduce(getitem, path, WEIGHED)
    outcome = calculate(retyped(WEIGHED, ".".join(map(str, path)), str(Decimal(typed) + change)))
    before = calculate(WEIGHED)["values"]
    assert outcome["checks"] or all(
        abs(outcome["values"][key] - before[key]) < 1.5
        for key in ("liquid_limit_pct", "plastic_limit_pct")
    )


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
    any_document(Atterberg, longest=3)
    | with_slips(sheet())
    | with_slips(cone(cone_through(40)))
    | with_slips(WEIGHED)
    | with_slips(WEIGHED | {"one_point": True})
)
def test_any_document_gives_a_result_or_says_what_stands_in_the_way(document):
    outcome = calculate(document)
    assert_sound(outcome)
    levels = {each["level"] for each in outcome["checks"]}
    assert outcome["reported"]["plasticity_index_pct"] or levels & {"invalid", "incomplete"}
