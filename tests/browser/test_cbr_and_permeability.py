"""From an empty sheet to its approved report, with Enter alone."""

from playwright.sync_api import expect

from labsite.worksheets.documents.storage import load
from tests.support import drafted, finished, pdf_pages, scheduled

from .driving import TABLET, approve, cell, key_in, paste, wait_until_saved

TOE = [4, 16, 40, 80, 120, 160, 210, 240, 280, 305, 320]


def submit(page):
    wait_until_saved(page)
    expect(page.get_by_role("link", name="Submit")).to_be_focused()
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Submit").click()
    expect(page.locator("#state")).to_have_text("Submitted")


def test_a_soaked_mould_is_dated_tested_corrected_by_hand_and_reported(
    device, sample, technician, engineer
):
    proctor = drafted(sample, technician, finished("compaction"))
    sheet = scheduled(sample, technician, "cbr")
    page = device(technician, sheet.get_absolute_url())
    page.get_by_role("button", name="Use 1.73").click()
    cell(page, "Proving ring no.").click()
    key_in(page, "PR-1", "1", "", "", "5", "", "")
    key_in(page, "C7", "55", "7000", "11500", "A1", "20", "78.5", "70", "100")
    expect(cell(page, "Into the tank, specimen 1")).not_to_have_value("")
    wait_until_saved(page)
    page.goto("/")
    page.get_by_role("link", name="mould C7").click()

    cell(page, "Swell dial, after soaking, specimen 1").click()
    key_in(page, "227", "", "", *TOE[:10], "", "")
    key_in(page, "A2", "20", "80", "70", "", "")
    expect(page.locator("#results")).to_contain_text("13.5")
    submit(page)

    office = device(engineer, sheet.get_absolute_url())
    office.get_by_role("button", name="Set the zero of specimen 1").click()
    dialog = office.get_by_role("dialog")
    expect(dialog.locator(".pick").first).to_be_attached()
    dialog.get_by_label("Zero correction").press("ArrowDown")
    expect(dialog.get_by_label("Zero correction")).to_have_value("0.67")
    dialog.get_by_label("Reason").fill("Soft top")
    dialog.get_by_role("button", name="Apply").click()
    expect(dialog).to_contain_text("CBR 12.3 %")
    text = " ".join(pdf_pages(approve(office, sheet)))
    assert "Zero correction: 0.67 mm. Reason: Soft top" in text
    assert f"sheet {proctor.number}" in text


def test_a_column_of_ring_readings_is_pasted(device, sample, technician):
    sheet = scheduled(sample, technician, "cbr")
    page = device(technician, sheet.get_absolute_url(), viewport=TABLET)
    cell(page, "Proving ring, reading 1").click()
    paste(page, "\n".join(map(str, TOE)))
    wait_until_saved(page)
    assert [int(each["proving_ring"]) for each in load(sheet)["specimens"][0]["readings"]] == TOE


def test_a_falling_head_test_is_typed_on_a_tablet_and_reported(
    device, sample, technician, engineer
):
    sheet = scheduled(sample, technician, "permeability")
    page = device(technician, sheet.get_absolute_url(), viewport=TABLET)
    expect(cell(page, "Length of specimen, L mm")).to_be_focused()
    key_in(page, "120", "100", "10", "1900", "2.7", "P1", "20", "76", "70", "", "")
    key_in(page, "100", "50", "600", "27", "100", "50", "610", "27", "")
    expect(page.locator("#headline")).to_contain_text("1.4 × 10⁻⁴")
    submit(page)
    (text,) = pdf_pages(approve(device(engineer), sheet))
    assert "Permeability by falling head" in text
    assert "1.4 × 10" in text
