"""The consolidation sheet, its report and the board of frames."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from labsite.bench.boards import moment
from labsite.figures.drawing import draw
from labsite.is2720.documents import tidy
from labsite.is2720.schema import Cell, specs
from labsite.is2720.units import METRIC, SI
from labsite.methods.consolidation import schedule
from labsite.methods.consolidation.board import running_frames
from labsite.methods.consolidation.method import METHOD
from labsite.methods.consolidation.services import convert_pressures, plan_times
from labsite.reports.certificate import Particulars, certificate
from labsite.web.refusals import RefusalError
from labsite.worksheets.documents.places import give_ids
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing.adjustments import set_by_hand
from labsite.worksheets.method import Worked
from labsite.worksheets.method.proforma import typed_lines
from labsite.worksheets.presenting.browser import node_under
from labsite.worksheets.presenting.tables import tabulate
from tests.figures.support import words_of
from tests.is2720.oedometer import (
    DOUBLING,
    by_final_readings,
    one_increment,
    timed_readings,
    whole_test,
)
from tests.support import drafted, finished, path_to, pdf_pages, scheduled, type_in


def work(raw, units=METRIC):
    document = give_ids(tidy(METHOD.document, raw))
    return Worked(document, METHOD.calculate(document), units)


def figures(worked):
    return {plot.name: plot for plot in METHOD.figures(worked)}


def table(worked, title):
    return next(each for each in tabulate(METHOD, worked) if each.title == title)


def pressures(sheet):
    return [stage["pressure"] for stage in load(sheet)["stages"]]


def times(sheet):
    stages = load(sheet)["stages"]
    return [[each["elapsed_min"] for each in stage["readings"]] for stage in stages]


def test_every_key_of_the_document_has_a_cell():
    stage = node_under(METHOD.document, "stages")
    nodes = {"": METHOD.document, "stages": stage, "readings": node_under(stage, "readings")}
    shared = {"method", "id", "discarded", "remarks", "test_no", "started_on", "finished_on"}
    keys = {
        (series, key)
        for series, node in nodes.items()
        for key, spec in specs(node).items()
        if isinstance(spec, Cell) and key not in shared
    }
    assert keys - set(typed_lines(METHOD.proforma({}, METRIC))) == {("readings", "planned_min")}


@pytest.mark.parametrize(("units", "unit", "first"), [(METRIC, "kgf/cm2", 0.1), (SI, "kPa", 10)])
def test_a_test_made_as_planned_conforms(units, unit, first):
    plan = METHOD.starter(units)
    assert (plan["pressure_unit"], float(plan["stages"][0]["pressure"])) == (unit, first)
    made = finished("consolidation", **plan | {"cans": finished("consolidation")["cans"]})
    made["stages"] = [
        stage | {"pressure": planned["pressure"]}
        for stage, planned in zip(finished("consolidation")["stages"], plan["stages"], strict=True)
    ]
    assert METHOD.calculate(made)["checks"] == []


def test_appendix_a_has_its_twelve_columns_in_the_projects_units():
    appendix = table(work(whole_test(), SI), "Pressure and void ratio (Appendix A)")
    names, numbers = ([entry.text for entry in row] for row in appendix.head)
    assert numbers == [str(n) for n in range(1, 13)]
    assert [names[n].split("\n")[1] for n in (0, 7, 10)] == ["kPa", "m²/MN", "m²/year"]
    assert appendix.body[3][0].text == "78.5"
    assert float(appendix.body[3][10].text) == pytest.approx(0.02 * 52.596, rel=0.05)


def test_appendix_b_gives_each_date_once():
    stamps = ("2026-03-09T23:50:00", "2026-03-09 23:58:00", "2026-03-10 00:05:00")
    readings = timed_readings(2000, 300, 40, (0, 8, 15))
    worked = work(
        one_increment([each | {"at": at} for each, at in zip(readings, stamps, strict=True)])
    )
    body = table(worked, "Pressure increments (Appendix B)").body
    assert [row[0].text for row in body] == ["2026-03-09 23:50:00", "23:58:00", stamps[2]]


def test_sixteen_stages_print_every_reading():
    loads = (0.1, 0.2, 0.4, 0.8, 1.6, 0.4, 0.8, 1.6, 3.2, 6.4, 12.8, 3.2, 0.8, 0.2, 0.1, 0.05)
    worked = work(whole_test(loads, times=(0, 1, 4, 15, 60, 240, 1440), seed=2))
    text = " ".join(pdf_pages(certificate(METHOD, worked, Particulars())))
    readings = [each for stage in worked.document["stages"] for each in stage["readings"]]
    assert all(f"{each['elapsed_min']} {each['dial']}" in text for each in readings)
    assert "Stage 16 From: 0.1 kgf/cm² To: 0.05 kgf/cm²" in text


def test_a_log_prints_the_readings_nearest_the_standards_times_and_says_so():
    logged = timed_readings(2000, 300, 40, [0.7 * n for n in range(500)])
    typed = work(one_increment(logged))
    assert len(table(typed, "Pressure increments (Appendix B)").body) == 500
    worked = replace(typed, has_file=True)
    printed = [row[0].text for row in table(worked, "Pressure increments (Appendix B)").body]
    assert {"0", "4.2", "30.1", "224.7", "349.3"} <= set(printed)
    assert len(printed) <= len({*schedule.DOUBLING, *schedule.SQUARES})
    assert any(
        "Of the 500 logged readings of stage 1" in each for each in METHOD.statements(worked)
    )
    assert len(figures(worked)["log-time-1"].traces[0].points) < 100


def test_each_timed_stage_has_both_plots_with_its_pressure_duration_and_cv():
    worked = work(whole_test())
    plots, reported = figures(worked), worked.outcome["reported"]["stages"][4]
    assert sum(bool(plot.row) for plot in plots.values()) == 2 * 7
    root, log = plots["root-time-5"], plots["log-time-5"]
    assert root.title == "Stage 5, 1.6 kgf/cm² for 24 h: root time"
    assert f"cv = {reported['cv_root_time_cm2_min']} cm²/min" in words_of(root)
    assert f"cv = {reported['cv_log_time_cm2_min']} cm²/min" in words_of(log)
    shown = [x for trace in root.traces for x, _ in trace.points]
    assert max(shown) ** 2 <= 4.01 * float(reported["t90_min"])


def test_a_stage_with_no_construction_says_so_and_gives_no_number():
    still = [{"elapsed_min": f"{minutes:g}", "dial": "2000"} for minutes in DOUBLING]
    worked = work(one_increment(still))
    for name in ("root-time-1", "log-time-1"):
        svg = words_of(figures(worked)[name])
        assert "No construction is possible" in svg
        assert "cv =" not in svg
    assert any(
        "No root-time construction is possible" in each for each in METHOD.statements(worked)
    )


def test_every_construction_typed_back_gives_the_same_result_marked_as_set_by_hand():
    automatic = work(finished("consolidation"))
    adjustments = {}
    for each in METHOD.constructions(automatic):
        picks = {**each.automatic, "reason": "Checked"}
        if each.row:
            adjustments.setdefault(each.name, []).append(picks | {"row": each.row})
        elif each.automatic:
            adjustments[each.name] = picks
    assert {*adjustments, "cv_method"} == set(specs(node_under(METHOD.document, "adjustments")))
    by_hand = work(automatic.document | {"adjustments": adjustments})
    assert by_hand.outcome["reported"] == automatic.outcome["reported"]
    assert len(set_by_hand(METHOD, by_hand)) == 3 + 2 * 7
    for name in ("void-ratio", "preconsolidation", "root-time-2", "log-time-7"):
        assert "by hand" in draw(figures(by_hand)[name])
        assert "by hand" not in draw(figures(automatic)[name])


def test_the_swelling_line_is_picked_from_the_top_of_its_branch_in_the_sheets_unit():
    traces = figures(work(whole_test(), SI))["void-ratio"].traces
    picks = [value for trace in traces if trace.series == 1 for (value,) in trace.picks]
    assert picks == ["6.4", "1.6", "0.4", "0.1", "0.05"]


def test_the_sample_is_told_the_water_content_and_the_assumed_gravity():
    facts = METHOD.facts(work(finished("consolidation")))
    assert facts.natural_water_content_pct == pytest.approx(29.1, abs=0.05)
    assert str(facts.assumed_gravity) == "2.70"


def test_the_overlay_leaves_out_a_sheet_with_no_void_ratios():
    sheets = [("BH-1", work(METHOD.starter(SI)).values), ("BH-2", work(whole_test()).values)]
    (trace,) = METHOD.overlay(sheets, SI).traces
    assert (trace.label, trace.points[0][0]) == ("BH-2", pytest.approx(9.80665))
    assert METHOD.overlay(sheets[:1], SI) is None


def test_converting_applied_pressures_changes_no_result_and_can_be_reversed(sample, engineer):
    picks = {"compression_index": {"from_pressure": "3.2", "to_pressure": "6.4", "reason": "Steep"}}
    sheet = drafted(sample, engineer, finished("consolidation", adjustments=picks))
    before, reported, checks = pressures(sheet), sheet.reported, sheet.checks
    convert_pressures(sheet, "kPa", by=engineer)
    sheet.refresh_from_db()
    assert pressures(sheet)[:2] == ["9.8066", "19.6133"]
    assert (sheet.reported, sheet.checks) == (reported, checks)
    convert_pressures(sheet, "kgf/cm2", by=engineer)
    assert pressures(sheet) == before


def test_planned_pressures_convert_to_round_ones(sample, technician):
    sheet = scheduled(sample, technician, "consolidation")
    convert_pressures(sheet, "kPa", by=technician)
    assert pressures(sheet) == [stage["pressure"] for stage in METHOD.starter(SI)["stages"]]


def test_a_mistyped_pressure_stops_the_conversion(sample, technician):
    sheet = drafted(sample, technician, whole_test((0.1, 0.2), seating_pressure="o.05"))
    with pytest.raises(RefusalError, match="is not a number"):
        convert_pressures(sheet, "kPa", by=technician)
    assert pressures(sheet) == ["0.1", "0.2"]


def test_other_times_reach_the_like_stages_that_have_no_readings(sample, technician):
    sheet = scheduled(sample, technician, "consolidation")
    type_in(sheet, technician, "dial", "1900", path=path_to(load(sheet), "stages.3.readings.2"))
    plan_times(sheet, 2, "squares", by=technician)
    assert [len(each) for each in times(sheet)] == [14, 23, 23, 14, 23, 23, 23, 2, 2, 2, 2]
    with pytest.raises(RefusalError, match="Stage 4 is begun"):
        plan_times(sheet, 4, "ends", by=technician)


def under_load(*dials, at="2026-03-09 10:00:00", **header):
    document = METHOD.starter(METRIC) | {"method": "consolidation", **header}
    readings = document["stages"][0]["readings"]
    readings[0]["at"] = at
    for reading, dial in zip(readings, dials, strict=False):
        reading["dial"] = str(dial)
    return document


def test_the_board_lists_what_each_frame_waits_for(sample, technician):
    drafted(sample, technician, under_load(2000, 1990, 1985, frame_no="1"))
    drafted(sample, technician, under_load(*range(2000, 1986, -1), frame_no="2"))
    drafted(sample, technician, under_load(2000, final_ring_wet_g="180"))
    drafted(sample, technician, under_load(at="Monday morning"))
    drafted(sample, technician, whole_test(final_ring_wet_g="", ring_dry_g=""))
    reading, finished_stage = running_frames()
    assert (reading.stage, reading.times_min[:2]) == ("Stage 1, 0.1 kgf/cm²", [1, 2])
    assert reading.started_ms == datetime(2026, 3, 9, 4, 30, tzinfo=UTC).timestamp() * 1000
    assert finished_stage.times_min == []
    assert finished_stage.afterwards == "Change the load to 0.2 kgf/cm²"


def test_the_board_asks_as_much_of_the_database_for_four_frames_as_for_one(
    sample, technician, client_of
):
    client, counts = client_of(technician), []
    for added in (1, 3):
        for _ in range(added):
            drafted(sample, technician, under_load(2000))
        client.get("/frames")
        with CaptureQueriesContext(connection) as queries:
            frames = client.get("/frames", headers={"Accept": "application/json"}).json()["runs"]
        counts.append((len(frames), len(queries)))
    assert counts == [(1, counts[0][1]), (4, counts[0][1])]


@pytest.mark.parametrize("typed", ["2026-03-09 10:15", "09/03/2026 10:15", "9-3-26 10:15:00"])
def test_the_start_of_a_stage_is_read_day_first(typed):
    assert moment(typed) == moment("2026-03-09T10:15:00") is not None


def test_a_stage_is_not_judged_while_its_load_is_still_on():
    def codes(document):
        return {check["code"] for check in METHOD.calculate(document)["checks"]}

    document = tidy(METHOD.document, finished("consolidation"))
    later = [each for stage in document["stages"][5:] for each in stage["readings"]][9:]
    for reading in later:
        del reading["dial"]
    running = document | {"final_ring_wet_g": "", "ring_dry_g": ""}
    assert codes(running) == {"provisional-dry-mass"}
    assert codes(document) >= {"unequal-durations", "primary-incomplete", "final-pressure-low"}


def test_a_blank_pro_forma_has_boxes_for_the_dial_before_loading():
    tables = tabulate(METHOD, work(METHOD.blank(METRIC)), blank=True)
    labels = {row[0].text for each in tables for row in each.body}
    assert {"Dial under the seating pressure", "Dial after flooding"} <= labels


def test_a_test_takes_at_least_as_long_as_its_stages_together():
    document = whole_test((0.4, 0.8, 1.6, 0.4))
    document["stages"][1]["discarded"] = "power cut"
    document["stages"].append({"pressure": "0.1", "readings": [{"elapsed_min": "1440"}]})
    assert METHOD.least_duration(work(document)) == timedelta(days=4)
    document["stages"][3]["readings"][-1]["elapsed_min"] = "9e11"
    assert METHOD.least_duration(work(document)) > timedelta(days=999)


def test_casagrandes_construction_is_large_and_on_the_curve_that_it_used():
    worked = work(whole_test())
    (plot,) = [each for each in METHOD.figures(worked) if each.name == "preconsolidation"]
    (curve,) = [each.points for each in plot.traces if each.style == "curve"]
    assert plot.large
    assert curve in [each.points for each in figures(worked)["void-ratio"].traces]
    assert list(map(list, curve)) == [
        pytest.approx(each) for each in worked.values["loading_curve"][0]
    ]
    assert "σ′p = 0.80 kgf/cm²" in [note.text for note in plot.notes]


def test_the_report_says_that_a_soil_swelled_and_that_its_curve_still_steepens():
    worked = work(by_final_readings((0.1, 1200), (0.2, 1150), (0.4, 1050), (0.8, 850)))
    assert "Swelling pressure 0.48 kgf/cm²" in map(
        str, METHOD.results(worked.outcome["reported"], METRIC)
    )
    assert any("still steepening" in each for each in METHOD.statements(worked))
