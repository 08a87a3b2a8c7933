from playwright.sync_api import expect

from labsite.worksheets.documents.storage import load
from tests.support import add_item, add_sample, drafted, finished, scheduled

from .driving import cell, key_in, wait_until_saved


def in_the_oven(sample, by, *points):
    document = finished()
    for point in points:
        del document["points"][point]["cans"][0]["can_dry_g"]
    return drafted(sample, by, document)


def dry_mass(sheet, point):
    return load(sheet)["points"][point]["cans"][0].get("can_dry_g")


def test_the_oven_page_updates_the_right_sheet_and_asks_when_numbers_clash(
    device, sample, technician
):
    one = in_the_oven(sample, technician, 0, 1)
    two = in_the_oven(add_sample(sample.project, technician, "TP-1"), technician, 1)
    page = device(technician, "/oven")
    expect(page.locator("#cans tr")).to_have_count(3)
    expect(page.locator("#cans")).to_contain_text("0 h 00 min")

    key_in(page, "a1", "76.24")
    expect(page.locator("#weighed")).to_contain_text("Water content 11.08 %")
    key_in(page, "B7")
    expect(page.locator("#question")).to_contain_text("No can “B7” is waiting")
    key_in(page, "A2", "199", "2", "1")  # typed on without looking up
    expect(page.locator("#question")).to_contain_text("2 waiting cans have this number")
    key_in(page, "++")
    expect(page.locator("#weighed")).to_contain_text("more than the wet mass")
    assert (dry_mass(one, 0), dry_mass(one, 1), dry_mass(two, 1)) == ("76.24", None, "199")
    page.reload()
    expect(page.locator("#cans tr").last).to_contain_text("Dry mass typed: 199")
    key_in(page, "A2", "72.1 gm", "++")  # the slip is put right here
    expect(page.locator("#cans tr")).to_have_count(1)
    expect(page.locator("#weighed li").first).to_contain_text("Saved. Water content")
    assert dry_mass(two, 1) == "72.1"
    page.reload()
    expect(page.locator("#cans tr")).to_have_count(1)

    key_in(page, "A2")
    page.keyboard.type("72.06")  # and no Enter
    page.get_by_role("link", name="Home").click()
    page.wait_for_function("() => location.pathname === '/' && localStorage.length === 0")
    assert dry_mass(one, 1) == "72.06"


def test_equipment_fills_its_constants_and_a_cans_number_offers_its_tare(
    device, sample, technician, engineer
):
    add_item(engineer, "mould", "M1", volume_ml="998.5", mass_g="4280")
    add_item(engineer, "can", "K7", mass_g="21.34")
    sheet = scheduled(sample, technician)
    page = device(technician, sheet.get_absolute_url())
    page.locator("[data-slot=mould]").select_option(label="M1")
    expect(page.get_by_label("Volume of mould")).to_have_value("998.5")
    page.get_by_label("Rammer").focus()
    key_in(page, "", "3 %", "2.7", "6075", "k7", "", "65.0 g", "0.06 kg")
    expect(page.locator("#checks")).to_contain_text("“0.06 kg” is in kg, but the mass of can")
    expect(cell(page, "Can + wet soil, point 1, can 1")).to_have_value("65.0")
    typed = load(sheet)
    assert [typed[key] for key in ("mould_volume_ml", "mould_g", "stone_retained_pct")] == [
        "998.5",
        "4280",
        "3",
    ]
    assert typed["points"][0]["cans"][0]["can_g"] == "21.34"

    page.reload()
    page.get_by_label("Mould + base, m1").click()  # a constant can still be changed
    key_in(page, "4281")
    expect(page.get_by_label("Stone retained")).to_be_focused()
    page.keyboard.press("Shift+Enter")
    expect(page.get_by_label("Stone retained")).to_be_focused()
    wait_until_saved(page)
    assert load(sheet)["mould_g"] == "4281"
