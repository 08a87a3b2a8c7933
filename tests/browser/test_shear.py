"""The direct shear sheet, and through it the grid's tabs and tables of readings."""

from playwright.sync_api import expect

from labsite.worksheets.documents.storage import load
from tests.is2720.shear_support import HEADER
from tests.methods.test_shear import proving_ring
from tests.support import drafted, finished, scheduled

from .driving import cell, key_in, paste, wait_until_saved

SKIP = ""  # Enter alone


def readings(sheet, key, specimen=0):
    return [each.get(key) for each in load(sheet)["specimens"][specimen].get("readings", ())]


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_a_sheet_is_filled_in_from_the_keyboard_alone(device, sample, technician):
    sheet = scheduled(sample, technician, "shear")
    page = device(technician, sheet.get_absolute_url())
    expect(cell(page, "Proving ring no.")).to_be_focused()
    key_in(page, "PR-2", 3, 50, SKIP, SKIP, 150, 25)
    for load_kgf, top in ((400, 150), (850, 246)):
        key_in(page, load_kgf, "28.35", SKIP, SKIP)  # no can
        for dial, ring in ((0, 0), (1000, top), (2000, top - 30)):
            key_in(page, dial, dial, ring, 500, 500)
        key_in(page, SKIP, "28.30", SKIP, SKIP)
    key_in(page, SKIP)  # no third specimen
    expect(page.get_by_role("link", name="Submit")).to_be_focused()
    wait_until_saved(page)
    expect(page.locator("#results strong")).to_have_text(["0.18", "32.6"])
    assert [len(each["cans"]) for each in load(sheet)["specimens"]] == [1] * 4
    assert readings(sheet, "proving_ring", 1) == ["0", "246", "216"]


def test_readings_are_pasted_undone_and_mended_in_their_tab(device, sample, technician):
    sheet = drafted(sample, technician, HEADER | {"specimens": [{"readings": [{}]}, {}]})
    page = device(technician, sheet.get_absolute_url())
    cell(page, "Shear dial a, reading 1").click()
    paste(page, "a\tb\tRing\tva\tvb\r\n0\t0\t0\t500\t500\r\n90\t110\t6o\t498\t496\r\n")
    page.get_by_role("button", name="Paste", exact=True).click()
    expect(page.locator('[data-derived="displacement_mm"]')).to_have_text(["0.00", "1.00"])
    press(page, "ArrowDown", "Control+z")
    expect(page.locator('[data-key="horizontal_a"]')).to_have_count(1)
    press(page, "Control+y")

    # Six columns from here must include the derived ones: the sixth typed cell is a tick box.
    cell(page, "Shear dial a, reading 2").click()
    paste(page, "90\t110\t1.00\t6o\t180\t0.2\n200\t200\t2.00\t90\t270\t0.3\n")
    wait_until_saved(page)
    assert readings(sheet, "proving_ring") == ["0", "6o", "90"]
    assert readings(sheet, "vertical_a") == ["500", "498", None]

    first = page.locator(".tab").first
    first.click()
    press(page, "ArrowRight")
    expect(page.locator('[data-key="horizontal_a"]')).to_have_count(0)
    expect(first).to_have_attribute("data-level", "invalid")
    page.get_by_role("button", name="Go to specimen 1").click()

    cell(page, "Shear dial a, reading 2").click()
    press(page, "Control+Enter")
    page.get_by_role("button", name="Insert a reading before").click()
    press(page, "ArrowLeft")
    key_in(page, "09:30")
    press(page, "Control+Enter")
    page.get_by_role("button", name="Remove", exact=True).click()
    expect(page.locator('[data-key="at"]')).to_have_count(3)
    press(page, "Control+z")
    wait_until_saved(page)
    assert readings(sheet, "at") == [None, "09:30", None, None]


def test_an_engineer_chooses_a_failure_and_goes_back(device, sample, engineer):
    sheet = drafted(sample, engineer, finished("shear"))
    page = device(engineer, sheet.get_absolute_url())
    page.get_by_role("button", name="Set failure of specimen 2").click()
    dialog, chosen = page.get_by_role("dialog"), cell(page, "Shear displacement at failure mm")
    expect(dialog.locator(".pick")).to_have_count(17)
    automatic = chosen.input_value()
    page.wait_for_function("() => document.querySelector('dialog img').naturalWidth > 0")
    spot = dialog.locator(".pick").last.bounding_box()
    page.mouse.click(spot["x"], spot["y"])
    press(page, "ArrowDown", "Tab")
    key_in(page, "Past the peak, for an old slip")
    expect(dialog.get_by_role("status")).to_contain_text("Set by hand")
    sheet.refresh_from_db()
    assert [each["failure_index"] for each in sheet.values["specimens"]] == [8, 15, 10, 11]
    expect(page.locator('[data-derived="remark"]').nth(1)).to_have_text("Chosen by hand")

    dialog.get_by_role("button", name="Back to automatic").click()
    expect(chosen).to_have_value(automatic)
    expect(page.locator('[data-derived="remark"]').nth(1)).to_have_text("Peak")


def test_a_chosen_ring_follows_a_change_of_unit(device, sample, engineer):
    proving_ring(engineer, constant="5")
    page = device(engineer, scheduled(sample, engineer, "shear").get_absolute_url())
    page.locator('[data-slot="proving_ring"]').select_option(label="PR-9")
    expect(cell(page, "Proving ring constant kgf/div")).to_have_value("5")
    page.locator('[data-key="force_unit"]').select_option("N")
    expect(cell(page, "Proving ring constant N/div")).to_have_value("49.0332")


def test_specimens_that_a_save_did_not_touch_stay_whole(device, sample, technician):
    sheet = drafted(sample, technician, finished("shear"))
    page = device(technician, sheet.get_absolute_url())
    stresses = page.locator('[data-derived^="shear_stress"]')
    page.locator(".tab").nth(1).click()
    shown, ring = stresses.all_text_contents(), readings(sheet, "proving_ring", 1)[3]
    page.locator(".tab").first.click()
    for number in (2, 3):  # the second answer leaves the other specimens out
        cell(page, f"Proving ring, reading {number}").fill("41")
        press(page, "Enter")
        wait_until_saved(page)
    page.locator(".tab").nth(1).click()
    expect(stresses).to_have_text(shown)
    expect(cell(page, "Proving ring, reading 4")).to_have_value(ring)
    assert len([text for text in shown if text]) > 10
