import random
from decimal import Decimal

import pytest

from labsite.is2720 import conformity
from labsite.is2720.conformity import Limit, judge, overall, standing


def limit(key, least=None, greatest=None, **more):
    bounds = (None if each is None else Decimal(each) for each in (least, greatest))
    return Limit("m", key, *bounds, **more)


def sheet(number=1, conditions=None, passing=None, **reported):
    passing = {Decimal(size): pct for size, pct in (passing or {}).items()}
    return conformity.Tested(number, "m", reported, conditions or {}, passing)


@pytest.mark.parametrize(
    ("result", "least", "greatest", "verdict"),
    [
        ("50", None, "50", "pass"),
        ("51", None, "50", "fail"),
        ("1.78", "1.780", None, "pass"),
        ("1.77", "1.78", "2", "fail"),
        ("-2", "0", None, "fail"),
        ("0", None, "0", "pass"),
        ("1.0e-07", None, "1e-7", "pass"),
        ("3.2e-05", None, "1e-7", "fail"),
        (None, None, "50", "pending"),
        ("below 9", None, "50", "pending"),
        ("NP", None, "6", "pass"),
        ("NP", "0", "6", "fail"),
    ],
)
def test_the_reported_value_is_compared_with_the_limit_included(result, least, greatest, verdict):
    assert judge(limit("x", least, greatest), [sheet(x=result)]).verdict == verdict


@pytest.mark.parametrize(
    ("liquid", "index", "verdicts"),
    [(None, "NP", ["pass", "fail"]), ("30", "NP", ["fail", "pass"]), (None, None, ["pending"] * 2)],
)
def test_a_non_plastic_soil_without_a_liquid_limit_meets_any_greatest(liquid, index, verdicts):
    tests = [sheet(liquid_limit_pct=liquid, plasticity_index_pct=index)]
    limits = [limit("liquid_limit_pct", None, "25"), limit("liquid_limit_pct", "20")]
    assert [judge(each, tests).verdict for each in limits] == verdicts


def test_every_sheet_that_a_limit_is_for_must_pass():
    soaked = limit("x", "8", when={"soaked": True})
    dry, wet, weak = (
        sheet(n, {"soaked": flag}, x=x)
        for n, flag, x in [(1, False, "3"), (2, True, "9"), (3, True, "7")]
    )
    assert "“not soaked”" in judge(soaked, [dry]).why
    assert judge(soaked, [dry, wet]).verdict == "pass"
    assert (judge(soaked, [weak, wet]).verdict, judge(soaked, [weak, wet]).result) == ("fail", "7")


def test_a_retest_replaces_all_that_came_before_it_though_one_between_does_not_count():
    first, other, last = sheet(1), sheet(2), sheet(4)
    assert standing([first, other, last], {3: 1, 4: 3}) == [other, last]
    assert standing([first, other], {3: 1}) == [first, other]


def test_the_gravest_verdict_is_the_whole():
    assert [
        overall(each) for each in (["pass", "pending", "fail"], ["pass", "pending"], ["pass"], [])
    ] == [*("fail", "pending", "pass", "pending")]


@pytest.mark.parametrize(
    ("size", "least", "greatest", "verdict", "result"),
    [
        ("4.750", "25", "40", "pass", "40"),
        ("0.075", "0", "5", "fail", "6"),
        ("53", "100", "100", "pass", "100"),
        ("11.2", "40", "60", "pending", None),
        ("11.2", "30", "75", "pass", "40–70"),
        ("11.2", "75", "90", "fail", "40–70"),
        ("0.002", None, "10", "pass", "0–6"),
        ("0.002", None, "3", "pending", None),
    ],
)
def test_a_band_is_judged_at_the_sieves_that_were_used(size, least, greatest, verdict, result):
    tests = [sheet(passing={"45": 99.6, "19": 70.2, "4.75": 40.5, "0.075": 5.5})]
    found = judge(limit("passing_pct", least, greatest, size_mm=Decimal(size)), tests)
    assert (found.verdict, found.result) == (verdict, result)


def test_leaving_sieves_out_never_turns_a_verdict_round():
    chance = random.Random(7)
    for _ in range(300):
        curve = dict(enumerate(sorted(chance.uniform(0, 100) for _ in range(8)), 1))
        some = dict(chance.sample(sorted(curve.items()), chance.randint(1, 7)))
        bounds = sorted(chance.randint(0, 100) for _ in range(2))
        sieve = limit("passing_pct", *bounds, size_mm=Decimal(chance.randint(1, 8)))
        whole = judge(sieve, [sheet(passing=curve)]).verdict
        assert judge(sieve, [sheet(passing=some)]).verdict in {whole, "pending"}
