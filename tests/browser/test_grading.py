"""Grain size at the bench."""

from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from labsite.is2720.units import METRIC
from labsite.methods.grading.method import METHOD
from labsite.worksheets.documents.storage import load
from tests.support import add_item, drafted, finished, scheduled

from .driving import TABLET, cell, key_in, wait_until_saved
from .test_small_sheets import keystrokes


def test_a_washed_sieving_a_hydrometer_run_and_the_limits_classify_a_sample(
    device, sample, technician, engineer
):
    paper = finished("grading")
    bulb = {key: paper[key] for key in ("bulb_height_cm", "bulb_volume_ml", "meniscus_correction")}
    add_item(engineer, "hydrometer", "H1", scale="short", marks=paper["hydrometer_marks"], **bulb)
    add_item(engineer, "cylinder", "C1", area_cm2=paper["cylinder_area_cm2"])
    add_item(engineer, "sieve_set", "Clay", nests=[["4.75", "2", "0.425", "0.075"]])
    sheet = scheduled(sample, technician, "grading")
    page = device(technician, sheet.get_absolute_url())
    for slot, number in {"sieves": "Clay", "hydrometer": "H1", "cylinder": "C1"}.items():
        page.locator(f"[data-slot={slot}]").select_option(label=number)
    expect(cell(page, "Cylinder no.")).to_have_value("C1")
    page.reload()
    expect(cell(page, "Mass before any washing g")).to_be_focused()

    (portion,) = paper["portions"]
    key_in(page, portion["mass_g"], "", portion["washed_dry_g"])
    key_in(page, *(sieve["retained_g"] for sieve in portion["sieves"]), "")  # no further sieve
    key_in(page, portion["pan_g"], "")  # no further portion
    soil = ("hydrometer_soil_g", "hydrometer_passing_mm", "water_content_pct", "specific_gravity")
    key_in(page, *(paper[key] for key in soil))
    for above, row in zip([{}, *paper["readings"]], paper["readings"], strict=False):
        repeated = (
            "" if row[key] == above.get(key) else row[key] for key in ("temperature_c", "blank")
        )
        key_in(page, row["reading"], *repeated)
    wait_until_saved(page)
    sheet.refresh_from_db()
    assert sheet.reported == METHOD.calculate(paper)["reported"]
    assert [check["code"] for check in sheet.checks] == [
        "dates-too-close"
    ]  # a day's work in seconds

    page.goto(scheduled(sample, technician, "atterberg").get_absolute_url())
    expect(page.locator("#grid input:focus")).to_be_visible()
    key_in(page, *keystrokes("atterberg"))
    wait_until_saved(page)
    page.goto(sample.get_absolute_url())
    expect(page.locator(".soil-group")).to_contain_text("CI Clay of intermediate plasticity")


def test_a_split_sieving_is_typed_on_a_tablet_and_enter_passes_the_hydrometer(
    device, sample, technician
):
    url = scheduled(sample, technician, "grading").get_absolute_url()
    page = device(technician, url, viewport=TABLET, has_touch=True)
    cell(page, "Mass before any washing g").tap()
    key_in(page, 8000, "", "", 0, 600, 2600, "", "")
    key_in(page, 200, "", 192, 50, 80, 60, "", 2, "", "")
    wait_until_saved(page)
    expect(page.locator("#headline")).to_contain_text("40")
    expect(page.get_by_role("link", name="Submit")).to_be_focused()


def test_cylinders_started_minutes_apart_are_timed_together(device, sample, technician):
    def cylinder(number, **cells):
        header = {"method": "grading", "cylinder_no": number, "hydrometer_soil_g": "50"}
        return drafted(sample, technician, METHOD.starter(METRIC) | header | cells)

    earlier = timezone.localtime() - timedelta(minutes=7)  # so it is due again in a minute
    first = cylinder("1", settling_from=f"{earlier:%Y-%m-%d %H:%M:%S}")
    second = cylinder("2")
    page = device(technician, second.get_absolute_url())
    timer = page.locator(".timer")
    expect(timer).to_contain_text("two cylinders will be due together")
    page.get_by_role("button", name="start the timer").click()
    expect(timer).to_contain_text("Read at 0.5 min")
    expect(cell(page, "Hydrometer, reading 1")).to_be_focused()
    wait_until_saved(page)

    timer.get_by_role("link", name="Cylinder 1").click()
    expect(cell(page, "Hydrometer, reading 5")).to_be_focused()
    key_in(page, 21)
    wait_until_saved(page)
    assert "at" in load(first)["readings"][4]
    page.get_by_role("link", name="Cylinders").click()
    expect(page.locator("#runs td:first-child")).to_have_text(["2", "1"])
