from decimal import Decimal

import pytest

from labsite.is2720.units import SI
from labsite.methods.atterberg.method import METHOD
from labsite.projects.models import Location, Sample
from tests.support import finished

from .small_reports import work


def drawn(plot, style):
    return [point for trace in plot.traces if trace.style == style for point in trace.points]


def test_the_reported_limits_are_lent():
    lent = METHOD.lends(work(finished("atterberg")).outcome)
    assert lent == {"plastic_limit_pct": "23", "plasticity_index_pct": "25"}


def test_a_non_plastic_soil_lends_nothing_and_has_no_per_cent_sign():
    outcome = work(finished("atterberg", non_plastic=True, threads=[])).outcome
    assert METHOD.lends(outcome) == {}
    headline = [str(each) for each in METHOD.results(outcome["reported"], SI) if each.symbol]
    assert headline == ["wL 48 %", "wP NP", "Ip NP"]


def test_the_figures_mark_the_liquid_limit_and_the_sample():
    document = finished("atterberg")
    document["trials"].append({"drops": "19", "water_content_pct": "55", "discarded": "Slid"})
    flow, chart = METHOD.figures(work(document))
    assert flow.x.log
    assert drawn(flow, "mark") == [(25, pytest.approx(48.1, abs=0.05))]
    assert drawn(flow, "discarded") == [(19, 55)]
    assert drawn(chart, "mark") == [(48, 25)]


def test_the_cones_line_is_on_an_even_scale():
    trials = [{"penetration_mm": mm, "water_content_pct": mm + 20} for mm in (16, 24)]
    (flow,) = METHOD.figures(work({"method": "atterberg", "apparatus": "cone", "trials": trials}))
    assert not flow.x.log
    assert drawn(flow, "mark") == [(20, 40)]


@pytest.mark.parametrize(("samples", "locations", "entries"), [(5, 2, 5), (60, 4, 4), (300, 25, 1)])
def test_a_projects_chart_holds_every_soil_under_a_short_legend(samples, locations, entries):
    sheets = [
        (
            Sample(location=Location(name=f"BH-{n % locations}"), depth_m=Decimal(n)),
            {"chart_point": [30 + n, 10 + n]},
        )
        for n in range(samples)
    ]
    plot = METHOD.overlay(sheets, SI)
    soils = drawn(plot, "points")
    assert len(soils) == samples
    assert all(x <= plot.x.reach[0] and y <= plot.y.reach[0] for x, y in soils)
    assert sum(bool(trace.label) for trace in plot.traces) == entries


def test_the_one_point_method_is_stated_and_draws_no_flow_curve():
    worked = work(finished("atterberg", one_point=True))
    assert "by the one-point method" in METHOD.statements(worked)[0]
    assert [plot.name for plot in METHOD.figures(worked)] == ["chart"]


def test_the_natural_water_content_gives_the_report_its_indices():
    reported = work(finished("atterberg", natural_water_content_pct="29.0")).outcome["reported"]
    shown = {each.label: each.text for each in METHOD.results(reported, SI)}
    assert (shown["Liquidity index"], shown["Consistency index"]) == ("0.24", "0.76")
