import pytest
from hypothesis import given

from labsite.is2720.classification import Classification, calculate

from .support import any_document, assert_sound, check, codes, seeded


def soil(gravel, sand, fines, cu=None, cc=None, wl=None, ip=None, **more):
    return calculate(
        {"gravel_pct": gravel, "sand_pct": sand, "fines_pct": fines}
        | {"uniformity_coefficient": cu, "curvature_coefficient": cc, "liquid_limit_pct": wl}
        | ({"non_plastic": True} if ip == "NP" else {"plasticity_index_pct": ip})
        | more
    )


@pytest.mark.parametrize(
    ("figures", "group", "name"),
    [
        ((70, 28, 2, 4.5, 2), "GW", "Well-graded gravel"),
        ((28, 70, 2, 4.5, 2), "SP", "Poorly graded sand"),
        ((28, 70, 2, 9, 0.8), "SP", "Poorly graded sand"),
        ((55, 36, 9, 30, 2, 41, 21), "GW-GC", "Well-graded gravel with clay"),
        ((11, 80, 9, 3, 2, 23, 5), "SP-SM", "Poorly graded sand with silt"),
        ((45, 30, 25, None, None, 23, 5), "GM-GC", "Silty, clayey gravel"),
        ((5, 60, 35, None, None, 55, 20), "SM", "Silty sand"),
        ((5, 60, 35, None, None, None, "NP"), "SM", "Silty sand"),
        ((2, 15, 83, None, None, 47, 24), "CI", "Clay of intermediate plasticity"),
        ((2, 15, 83, None, None, 38, "NP"), "MI", "Silt of intermediate plasticity"),
        ((None, None, 83, None, None, 62, 35), "CH", "Clay of high plasticity"),
        ((15, 20, 40, None, None, 30, 13), "CL", "Clay of low plasticity"),  # a quarter is cobbles
    ],
)
def test_groups(figures, group, name):
    found = soil(*figures)
    assert (found["reported"], found["checks"]) == ({"group": group, "name": name}, [])


def test_a_soil_whose_liquid_limit_falls_in_the_oven_is_organic():
    assert soil(0, 9, 91, wl=46, ip=15, oven_dried_liquid_limit_pct=33)["reported"]["group"] == "OI"


@pytest.mark.parametrize(
    ("figures", "test"),
    [
        ((None, None, None, None, None, 40, 20), "grain size"),
        ((3, 70, 27), "liquid and plastic limits"),
        ((3, 86, 11, None, None, None, "NP"), "hydrometer"),
    ],
)
def test_too_little_to_go_on_names_the_test_that_would_settle_it(figures, test):
    found = soil(*figures)
    assert found["reported"]["group"] is None
    assert test in check(found, "missing-reading")["message"]


@pytest.mark.parametrize(
    ("figures", "group", "beside"),
    [
        ((0, 50, 50, None, None, 42, 22), "SC", "CI"),
        ((40, 40, 20, None, None, 42, 22), "SC", "GC"),
        ((0, 10, 90, None, None, 50, 30), "CI", "CH"),
        ((0, 10, 90, None, None, 120, 73), "CH", "MH"),
        ((8, 90, 2, 6, 2), "SP", "SW"),
    ],
)
def test_a_soil_on_a_boundary_is_borderline(figures, group, beside):
    found = soil(*figures)
    assert found["reported"]["group"] == group
    assert beside in check(found, "borderline")["message"]


def test_a_boundary_that_decides_nothing_is_not_mentioned():
    assert codes(soil(10, 60, 30, cu=6, wl=35, ip=18)) == set()


@seeded
@given(any_document(Classification))
def test_any_document_gives_a_named_group_or_says_why_not(document):
    found = calculate(document)
    assert_sound(found)
    assert found["reported"]["name"] or found["checks"]
