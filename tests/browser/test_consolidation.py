"""A consolidation test at the bench."""

import re
from datetime import datetime, timedelta

from django.utils import timezone
from playwright.sync_api import expect

from labsite.is2720.units import METRIC
from labsite.methods.consolidation.method import METHOD
from labsite.worksheets.documents.storage import load
from tests.support import drafted, finished, scheduled

from .driving import cell, key_in, wait_until_saved

COUNT_TONES = """
    window.tones = 0;
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (when) { window.tones++; start.call(this, when); };
"""


def dial(page, reading):
    return cell(page, f"Dial reading, reading {reading}")


def elapsed(page, reading):
    return cell(page, f"Elapsed time, reading {reading}")


def readings(sheet, stage=0):
    return load(sheet)["stages"][stage]["readings"]


def dials(document):
    return [[each.get("dial") for each in stage["readings"]] for stage in document["stages"]]


def test_a_sheet_is_filled_from_the_keyboard_alone(device, sample, technician):
    sheet, paper = scheduled(sample, technician, "consolidation"), finished("consolidation")
    page = device(technician, sheet.get_absolute_url())
    expect(cell(page, "Loading frame no.")).to_be_focused()
    setup = ("frame_no", "preparation", "water_type", "dial_least_count_mm")
    specimen = ("diameter_mm", "height_mm", "ring_g", "ring_wet_g", "specific_gravity")
    key_in(page, *(paper[key] for key in (*setup, *specimen)))
    key_in(page, *paper["cans"][0].values(), "", "")  # no second can
    for stage in dials(paper):
        key_in(page, *stage, "")  # no further reading
    key_in(page, "", paper["final_ring_wet_g"], paper["ring_dry_g"])  # no further stage
    wait_until_saved(page)
    expect(page.locator("#results")).to_contain_text("0.255")
    sheet.refresh_from_db()
    assert dials(load(sheet)) == dials(paper)
    assert sheet.reported == METHOD.calculate(paper)["reported"]
    assert [check["code"] for check in sheet.checks] == ["dates-too-close"]  # 11 days in one


def test_a_mistyped_dial_is_marked_and_mended_at_its_cell(device, sample, technician):
    paper = finished("consolidation")
    sheet = drafted(sample, technician, paper)
    page = device(technician, sheet.get_absolute_url())
    page.get_by_role("button", name="Stage 3").first.click()
    dial(page, 4).click()
    key_in(page, "2386")
    dial(page, 4).click()
    offer = page.get_by_role("button", name="It reads 2368").first
    offer.wait_for()
    offer.click()
    expect(dial(page, 4)).to_have_value("2368")
    wait_until_saved(page)
    sheet.refresh_from_db()
    assert dials(load(sheet)) == dials(paper)
    assert "dial-runs-back" not in [check["code"] for check in sheet.checks]


def test_an_engineer_moves_a_line_on_its_figure_and_changes_the_unit(device, sample, engineer):
    sheet = drafted(sample, engineer, finished("consolidation"))
    page = device(engineer, sheet.get_absolute_url())
    page.get_by_role("button", name="Stage 5").first.click()
    page.get_by_role("button", name="Set the root-time line of stage 5…").click()
    dialog = page.get_by_role("dialog")
    for point in (2, 6):  # 1 and 15 min
        dialog.locator(".pick").nth(point).click(force=True)
    dialog.get_by_label("Reason").fill("Seating at first")
    dialog.get_by_role("button", name="Apply").click()
    expect(dialog).to_contain_text("Set by hand.")
    sheet.refresh_from_db()
    drawn = sheet.values["stages"][4]["root_time"]
    assert (drawn["set_by_hand"], drawn["from_min"], drawn["to_min"]) == (True, 1, 15)
    dialog.get_by_role("button", name="Back to automatic").click()
    expect(dialog).to_contain_text("Automatic again.")
    page.keyboard.press("Escape")

    unit = page.locator("[data-key=pressure_unit]")
    unit.select_option("kPa")
    page.keyboard.press("Escape")
    expect(unit).to_have_value("kgf/cm2")
    unit.select_option("kPa")
    page.get_by_role("button", name="Convert them to kPa").click()
    expect(cell(page, "Applied as kPa")).to_have_value("156.906")
    expect(unit).to_have_value("kPa")
    expect(page.get_by_role("button", name="Stage 5").first).to_contain_text("1.60 kgf/cm²")


def test_the_timer_runs_through_a_dropped_network_a_reload_and_another_device(
    device, sample, technician, colleague
):
    sheet = scheduled(sample, technician, "consolidation")
    page = device(technician, sheet.get_absolute_url())
    page.evaluate(f"() => {{ {COUNT_TONES} }}")
    page.get_by_label("Reading times").select_option("squares")
    expect(elapsed(page, 4)).to_have_value("2.25")
    page.context.set_offline(True)
    page.get_by_role("button", name="Load on").click()
    expect(page.locator(".timer")).to_contain_text("Read at 0.25 min")
    key_in(page, 2500)
    expect(dial(page, 2)).to_be_focused()
    page.context.set_offline(False)
    wait_until_saved(page)
    assert page.evaluate("window.tones") > 0
    started = timezone.make_aware(datetime.fromisoformat(readings(sheet)[0]["at"]))
    assert abs(timezone.now() - started) < timedelta(minutes=1)
    page.reload()
    expect(page.get_by_role("timer")).to_be_visible()

    board = device(colleague, "/frames")
    expect(board.locator("#runs")).to_contain_text("Stage 1, 0.1 kgf/cm²")
    board.locator("#runs a").click()
    expect(board.locator(".timer")).to_contain_text("Read at")


def test_a_late_reading_gets_its_true_time_but_a_copied_or_corrected_one_does_not(
    device, sample, technician
):
    started = timezone.localtime().replace(microsecond=0)
    document = METHOD.starter(METRIC) | {"method": "consolidation"}
    document["stages"][0]["readings"][0] |= {"dial": "2500", "at": started.isoformat()}
    sheet = drafted(sample, technician, document)
    page = device(technician)
    # The page takes the server's time as it loads, so a clock that stands still can be moved on.
    page.clock.set_fixed_time(started)
    page.goto(sheet.get_absolute_url())
    expect(page.get_by_role("timer")).to_be_visible()
    loaded = page.evaluate("JSON.parse(document.getElementById('sheet-data').textContent).now")

    def type_at(minutes, reading, *values):
        since_loading = started.timestamp() + 60 * minutes - loaded / 1000
        page.clock.set_fixed_time(started + timedelta(seconds=since_loading))
        dial(page, reading).focus()
        key_in(page, *values)

    type_at(0.3, 2, 2490)  # in the time that it takes to type
    type_at(0.75, 3, 2486)
    expect(page.locator(".timer")).to_contain_text("Recorded at 0.75 min, not the planned 0.5")
    page.keyboard.press("Control+z")
    expect(elapsed(page, 3)).to_have_value("0.5")
    expect(dial(page, 3)).to_have_value("")
    page.keyboard.press("Control+y")
    type_at(0.9, 3, 2485)
    type_at(9, 4, 2480, 2472, 2461, 2450)
    expect(page.locator(".timer")).to_contain_text("Kept at 8 min")
    type_at(40, 8, 2440)
    page.get_by_role("button", name="It was read just now, at 40 min").click()
    expect(page.locator(".timer")).to_contain_text("Read at 60 min")
    expect(page.get_by_role("timer")).to_have_text(re.compile("20:0[01]"))
    wait_until_saved(page)

    stored = [
        (each["elapsed_min"], each.get("planned_min"), "at" in each) for each in readings(sheet)
    ]
    assert stored[1:8] == [
        ("0.25", None, True),
        ("0.75", "0.5", True),
        *((minutes, None, False) for minutes in ("1", "2", "4", "8")),
        ("40", "15", True),
    ]


def test_a_loggers_time_is_shown_in_short_and_kept_whole(device, sample, technician):
    readings = [{"elapsed_min": "0.516667", "dial": "900"}, {"elapsed_min": "2.25"}]
    document = {"method": "consolidation", "stages": [{"pressure": "1", "readings": readings}]}
    sheet = drafted(sample, technician, document)
    page = device(technician, sheet.get_absolute_url())
    time = cell(page, "Elapsed time, reading 1")
    expect(time).to_have_value("0.52")
    time.click()
    expect(time).to_have_value("0.516667")
    key_in(page, "", "901")
    expect(time).to_have_value("0.52")
    wait_until_saved(page)
    first = load(sheet)["stages"][0]["readings"][0]
    assert (first["elapsed_min"], first["dial"]) == ("0.516667", "901")
