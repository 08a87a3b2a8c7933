from labsite.bench.oven import waiting_cans
from labsite.methods.water_content.method import METHOD
from tests.support import drafted, finished

from .small_reports import work

CAN = {"can_no": "Q1", "can_g": "20", "can_wet_g": "84.37", "can_dry_g": "70"}


def test_it_lends_a_finer_value_than_it_reports():
    outcome = work(finished("water_content", cans=[CAN])).outcome
    assert outcome["reported"] == {"water_content_pct": "29"}
    assert METHOD.lends(outcome) == {"water_content_pct": "28.7"}


def test_the_report_counts_only_the_cans_that_gave_the_result():
    cans = [CAN, CAN, CAN | {"discarded": "Spilt"}, CAN | {"can_dry_g": ""}]
    (statement,) = METHOD.statements(work(finished("water_content", cans=cans)))
    assert "the mean of 2 cans" in statement


def test_a_known_value_is_not_reported_as_weighed():
    (statement,) = METHOD.statements(work({"method": "water_content", "water_content_pct": "12"}))
    assert "known value" in statement


def test_wet_cans_reach_the_oven_page(sample, technician):
    wet = {"cans": [CAN | {"can_dry_g": ""}]}
    drafted(sample, technician, {"method": "water_content", **wet})
    drafted(sample, technician, {"method": "atterberg", "trials": [wet], "threads": [wet]})
    assert {can["row"] for can in waiting_cans()} == {"", "trial 1", "thread 1"}
