from decimal import Decimal

import pytest

from labsite.methods.shrinkage.method import METHOD
from labsite.worksheets.presenting.tables import tabulate
from tests.support import finished

from .small_reports import draft_text, work


def statement(**changes):
    return " ".join(METHOD.statements(work(finished("shrinkage", **changes))))


@pytest.mark.parametrize(("specimen", "last"), [("remoulded", 24), ("undisturbed", 14)])
def test_each_pro_forma_has_the_standards_rows_in_order(specimen, last):
    *_, table = tabulate(METHOD, work(finished("shrinkage", specimen=specimen)))
    numbers = [row[0].text for row in table.head + table.body if row[0].text]
    assert numbers == [str(number) for number in range(1, last + 1)]


def test_wet_readings_are_still_printed_once_the_specimen_is_undisturbed():
    text = draft_text(finished("shrinkage", specimen="undisturbed", mercury_g_ml=""))
    assert "Dish + wet pat, not used g 73.16 72.22 74.37" in text
    assert "Density of mercury g/ml 13.53" in text
    assert "Shrinkage index" not in text


def test_both_shrinkage_indices_are_given_and_told_apart():
    worked = work(finished("shrinkage"))
    results = {each.label: each.text for each in METHOD.results(worked.outcome["reported"], None)}
    assert (results["Shrinkage index"], results["Ip − ws (clause 7.3)"]) == ("8.0", "10.0")


def test_a_gravity_with_no_source_is_printed_and_compared_as_assumed():
    assert "Specific gravity 2.70: assumed." in statement(specific_gravity_source="")
    facts = METHOD.facts(work(finished("shrinkage", specific_gravity_source="")))
    assert facts.assumed_gravity == Decimal("2.70")


def test_the_report_says_which_limits_came_from_gravity():
    first, second, third = finished("shrinkage")["determinations"]
    said = statement(determinations=[first, second | {"dish_wet_g": ""}, third])
    assert "(note to 7.2) in determination 2." in said
    assert "note to 7.2" not in statement()


def test_the_report_says_where_volumetric_shrinkage_starts_from():
    assert "each pat's own water content" in statement()
    assert "a water content of 29 %" in statement(given_water_content_pct="29")
