from playwright.sync_api import expect

from labsite.overview.models import NamedSet
from labsite.projects.models import Sample

from .driving import TABLET, cell, key_in, paste, wait_until_saved

#: A click on a label is sent on to its box, which is the same click to a person.
COUNT_CLICKS = """addEventListener("pointerdown", () => {
    sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1
}, true)"""


def test_a_new_samples_first_reading_takes_three_clicks_from_home(device, project, technician):
    page = device(technician, viewport=TABLET)
    page.add_init_script(COUNT_CLICKS)
    page.reload()
    page.get_by_role("link", name="New sample").click()
    expect(page.get_by_label("Location")).to_be_focused()
    page.wait_for_load_state()
    key_in(page, "BH-1", "1.5-1.95", "SPT-1")
    page.get_by_role("checkbox", name="Compaction", exact=True).click()
    page.get_by_role("button", name="Save and begin").click()
    expect(page.get_by_label("Volume of mould")).to_be_focused()
    key_in(page, 1000)
    expect(page.locator("#state")).to_have_text("Draft")
    assert page.evaluate("sessionStorage.clicks") == "3"
    assert str(Sample.objects.get()) == "BH-1 · 1.50–1.95 m SPT-1"


def test_pasted_samples_get_a_set_of_tests_and_a_limit_that_shows_as_it_is_typed(
    device, project, engineer
):
    NamedSet.objects.create(name="Borrow area", tests=["water_content", "compaction"])
    page = device(engineer, "/samples/many")
    expect(page.get_by_label("Location").first).to_be_focused()
    paste(page, "Sl\tDepth (m)\tBH no.\tDate\n1\t1.5\tTP-1\t20/12/25\n2\t3\t\t20.12.2025\n")
    expect(page.get_by_text("2 rows pasted. Left out: Sl.")).to_be_visible()
    page.get_by_role("button", name="Borrow area").click()
    page.get_by_role("button", name="Save the samples").click()
    expect(page.get_by_text("2 samples added, and 4 tests scheduled.")).to_be_visible()

    page.get_by_role("link", name="Specifications").click()
    page.get_by_role("link", name="Write a new one").click()
    page.get_by_label("Name").fill("Dry fill")
    page.get_by_label("Result").first.select_option("water_content water_content_pct")
    page.get_by_label("Greatest").first.fill("20")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Give it to samples").click()
    page.get_by_label("Tick every sample at TP-1").check()
    page.get_by_role("button", name="Apply to the ticked samples").click()
    expect(page.get_by_text("2 samples are judged by Dry fill.")).to_be_visible()

    page.get_by_role("link", name="Scheduled").first.click()
    expect(page.locator("#results")).to_contain_text("Limit ≤ 20 Pending")
    cell(page, "Can no., can 1").focus()
    key_in(page, "A1", 20, 82, 70)
    wait_until_saved(page)
    expect(page.locator("#results")).to_contain_text("24 %Limit ≤ 20 Fail")
