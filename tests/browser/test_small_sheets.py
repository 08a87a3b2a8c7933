"""Water content, limits, gravity, shrinkage and free swell, as a technician fills them in."""

from playwright.sync_api import expect

from labsite.worksheets.documents.storage import load
from tests.support import drafted, finished, pdf_pages, scheduled

from .driving import cell, key_in, open_pdf, wait_until_saved


def readings(*rows):
    """The rows' cells in their order, which is the pro forma's."""
    for row in rows:
        for value in row.values():
            yield from readings(*value) if isinstance(value, list) else [value]


def keystrokes(key):
    """An empty Enter passes a cell by, or says that there are no more rows."""
    document = finished(key)
    match key:
        case "water_content":
            return [*readings(*document["cans"]), "", ""]
        case "atterberg":
            trials, threads = readings(*document["trials"]), readings(*document["threads"])
            return ["Air-dried", *trials, "", *threads, "", ""]
        case "gravity":
            return ["29", *readings(*document["determinations"]), "", ""]
        case "free_swell":
            return ["", "15", "11", "14.5", "11", "", ""]
    return ["2.70", "Passing 425 µm", *readings(*document["determinations"]), "", ""]


def test_each_sheet_is_filled_from_the_keyboard_alone(device, sample, technician):
    page = device(technician)
    results = {
        "water_content": "29",
        "atterberg": "48",
        "gravity": "2.70",
        "shrinkage": "15.0",
        "free_swell": "34",
    }
    for key, result in results.items():
        sheet = scheduled(sample, technician, key)
        page.goto(sheet.get_absolute_url())
        expect(page.locator("#grid input:focus")).to_be_visible()
        key_in(page, *keystrokes(key))
        wait_until_saved(page)
        expect(page.locator("#results")).to_contain_text(result)
        expect(page.get_by_role("link", name="Submit")).to_be_focused()
        sheet.refresh_from_db()
        assert sheet.checks == []


def test_shrinkage_borrows_gravity_and_limits_and_prints_their_sources(device, sample, technician):
    gravity = drafted(sample, technician, finished("gravity"))
    limits = drafted(sample, technician, finished("atterberg"))
    pats = finished("shrinkage")["determinations"]
    sheet = drafted(sample, technician, {"method": "shrinkage", "determinations": pats})
    page = device(technician, sheet.get_absolute_url())
    page.get_by_role("button", name="Use 2.70").click()
    page.get_by_role("button", name="Use 23").click()
    expect(page.locator("#results")).to_contain_text("Shrinkage index")
    wait_until_saved(page)
    (text,) = pdf_pages(open_pdf(page, page.get_by_role("link", name="Draft PDF")))
    assert f"2.70: measured by IS 2720 (Part 3/Sec 1):1980, sheet {gravity.number}" in text
    assert f"Source of wP measured by IS 2720 (Part 5), sheet {limits.number}" in text

    page.get_by_role("combobox", name="Specimen").select_option("Undisturbed")
    expect(cell(page, "Dish + wet pat, not used, determination 1")).to_have_value("73.16")
    expect(page.locator("#grid")).to_contain_text("Vos / Wos")


def test_swapped_masses_are_put_right_by_their_offer(device, sample, technician):
    document = finished("gravity")
    document["determinations"][0] |= {"bottle_soil_liquid_g": "77.512", "bottle_liquid_g": "82.675"}
    sheet = drafted(sample, technician, document)
    page = device(technician, sheet.get_absolute_url())
    page.get_by_role("button", name="Swap them").first.click()
    expect(page.locator("#results")).to_contain_text("2.70")
    wait_until_saved(page)
    sheet.refresh_from_db()
    assert sheet.checks == []


def test_an_outlying_pat_is_discarded_and_repeated(device, sample, technician):
    document = finished("shrinkage")
    pat = document["determinations"][1]
    repeat = list(readings(pat))
    pat["dish_wet_g"] = "73.30"
    sheet = drafted(sample, technician, document)
    page = device(technician, sheet.get_absolute_url())
    page.get_by_role("button", name="Discard and repeat").click()
    expect(cell(page, "Shrinkage dish no., determination 4")).to_be_focused()
    key_in(page, *repeat, "", "")
    wait_until_saved(page)
    expect(page.locator("#results")).to_contain_text("15.0")
    sheet.refresh_from_db()
    assert sheet.checks == []
    assert ["discarded" in row for row in load(sheet)["determinations"]] == [0, 1, 0, 0]
