"""Each strength test, from an empty sheet to an approved report."""

import pytest
from playwright.sync_api import expect

from labsite.worksheets.documents.storage import load
from labsite.worksheets.models import Worksheet
from tests.support import pdf_pages

from .driving import cell, key_in, wait_until_saved

SKIP = ""  # Enter alone
RINGS = (0, 40, 70, 88, 95, 90)


def unconfined(page):
    key_in(page, "PR-2", "0.1", "1.25")
    key_in(page, 38, 76, "168.2", "U1", 20, 70, 60, SKIP)  # no second specimen
    key_in(page, *RINGS, SKIP, SKIP)
    return ["0.83", "0.41"]


def triaxial(page):
    key_in(page, "PR-2", "0.1", "1.25")
    for pressure in (1, 2, 3):
        key_in(page, 38, 76, "168.2", pressure, f"X{pressure}", 20, 70, 60)
    key_in(page, SKIP)  # no fourth
    for more in (0, 5, 10):
        key_in(page, *(ring and ring + more for ring in RINGS), SKIP)
    return ["0.38", "1.2", "0.44"]


def small_box(page):
    page.locator('[data-key="drainage"]').select_option("drained")
    cell(page, "Rate of shearing mm/min").click()
    key_in(page, "0.25", "PR-1", "0.2", 0, SKIP, SKIP, SKIP, 2)
    for load_kgf, top in ((18, 63), (36, 117), (54, 171)):
        key_in(page, load_kgf, 170, SKIP, SKIP)  # no can
        for dial, ring in ((0, 0), (300, top), (600, top - 10)):
            key_in(page, dial, SKIP, ring, SKIP, SKIP)
        key_in(page, SKIP, 169, SKIP, SKIP)
    key_in(page, SKIP)
    return ["0.05", "31.0"]


@pytest.mark.parametrize(
    ("title", "fill_in", "part"),
    [
        ("Unconfined compression", unconfined, 10),
        ("Triaxial UU", triaxial, 11),
        ("Small shear box", small_box, 13),
    ],
)
def test_from_empty_to_an_approved_report(
    device, sample, technician, engineer, title, fill_in, part
):
    page = device(technician, sample.get_absolute_url())
    page.get_by_text("Add a test", exact=True).click()
    page.get_by_role("button", name=title).click()
    expect(page.locator("input[data-key]:focus")).to_be_visible()
    results = fill_in(page)
    submit = page.get_by_role("link", name="Submit")
    expect(submit).to_be_focused()
    wait_until_saved(page)
    expect(page.locator("#results strong")).to_have_text(results)
    sheet = Worksheet.objects.get()
    assert (len(load(sheet)["specimens"]), sheet.checks) == (3, [])
    submit.click()
    page.get_by_role("button", name="Submit").click()
    page.wait_for_url(f"**{sheet.get_absolute_url()}")

    page = device(engineer, f"{sheet.get_absolute_url()}/review")
    page.get_by_role("button", name="Approve").click()
    sheet.refresh_from_db()
    text = " ".join(pdf_pages(bytes(sheet.reports.get().pdf)))
    assert f"IS 2720 (Part {part})" in text
    assert all(result in text for result in results)
