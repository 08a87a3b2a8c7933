"""The grid behaves as a spreadsheet does."""

import pytest
from playwright.sync_api import expect

from labsite.worksheets.documents.storage import load
from tests.support import drafted, finished, scheduled

from .driving import PHONE, TABLET, cell, key_in, paste, wait_until_saved


def mass(page, point):
    return cell(page, f"Mould + base + soil, m2, point {point}")


def can(page, label, point):
    return cell(page, f"{label}, point {point}, can 1")


def masses(sheet):
    return [point.get("mould_soil_g") for point in load(sheet)["points"]]


@pytest.fixture
def blank(sample, technician):
    return scheduled(sample, technician)


@pytest.fixture
def full(sample, technician):
    return drafted(sample, technician)


def test_a_slip_is_saved_marked_and_explained_and_the_rest_calculates(device, full, technician):
    page = device(technician, full.get_absolute_url())
    mass(page, 1).click()
    key_in(page, "61o0")
    expect(mass(page, 1)).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#grid")).to_contain_text("“61o0” is not a number")
    expect(page.locator("#results")).to_contain_text("g/ml")
    expect(can(page, "Can no.", 1)).to_be_focused()
    assert masses(full)[0] == "61o0"


def test_an_ambiguous_number_gets_a_question(device, full, technician):
    page = device(technician, full.get_absolute_url())
    mass(page, 1).click()
    key_in(page, "6,075")
    page.locator("#grid").get_by_role("button", name="6075", exact=True).click()
    expect(mass(page, 1)).to_have_value("6075")
    wait_until_saved(page)
    assert masses(full)[0] == "6075"


def overlap(one, other):
    a, b = one.bounding_box(), other.bounding_box()
    return all(
        a[start] < b[start] + b[size] and b[start] < a[start] + a[size]
        for start, size in (("x", "width"), ("y", "height"))
    )


@pytest.mark.parametrize("viewport", [TABLET, PHONE], ids=["tablet", "phone"])
def test_warnings_and_the_figure_are_at_hand_on_a_touch_screen(
    device, sample, technician, viewport
):
    document = finished()
    document["points"][1]["mould_soil_g"] = "6,205"
    document["points"][2]["cans"][0]["can_dry_g"] = "7o"
    sheet = drafted(sample, technician, document)
    page = device(technician, sheet.get_absolute_url(), viewport=viewport, has_touch=True)
    callout, dialog = page.locator("#callout"), page.get_by_role("dialog")
    can(page, "Can + dry soil", 3).tap()
    expect(callout).to_contain_text("“7o” is not a number")
    expect(callout).to_be_in_viewport(ratio=1)
    assert not overlap(callout, mass(page, 4))
    page.keyboard.press("Enter")
    expect(mass(page, 4)).to_be_focused()
    expect(callout).to_be_hidden()

    page.locator(".sheet-bar").get_by_role("button", name="Figure").tap()
    expect(dialog.get_by_role("img")).to_be_in_viewport()
    dialog.get_by_role("button", name="Close").tap()
    expect(mass(page, 4)).to_be_focused()

    count = page.locator("#checks li").count()
    page.locator(".sheet-bar").get_by_role("button", name=f"{count} warnings").tap()
    dialog.get_by_role("button", name="Point 2").tap()
    expect(mass(page, 2)).to_be_focused()
    expect(callout).to_contain_text("could be 6205 or 6.205")
    assert not overlap(callout, can(page, "Can no.", 2))
    callout.get_by_role("button", name="6205", exact=True).tap()
    expect(callout).to_be_hidden()
    wait_until_saved(page)
    assert masses(sheet)[1] == "6205"


def test_arrows_skip_derived_cells_and_escape_gives_up_typing(device, full, technician):
    page = device(technician, full.get_absolute_url())
    mass(page, 1).click()
    for key in ("ArrowRight", "ArrowDown"):
        page.keyboard.press(key)
    expect(can(page, "Can no.", 2)).to_be_focused()
    page.keyboard.type("oops")
    expect(page.locator("#saved")).to_contain_text("Typing")
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(can(page, "Can no.", 2)).to_have_value("A2")
    expect(can(page, "Can no.", 3)).to_be_focused()


def test_the_wheel_never_changes_a_value(device, full, technician):
    page = device(technician, full.get_absolute_url())
    mass(page, 1).click()
    page.mouse.wheel(0, 120)
    expect(mass(page, 1)).to_have_value("6075")
    expect(mass(page, 1)).to_have_attribute("inputmode", "decimal")


def test_enter_goes_from_one_dry_mass_to_the_next(device, sample, technician):
    document = finished()
    for point in document["points"]:
        del point["cans"][0]["can_dry_g"]
    sheet = drafted(sample, technician, document)
    page = device(technician, sheet.get_absolute_url())
    expect(can(page, "Can + dry soil", 1)).to_be_focused()
    key_in(page, 76, 72, 75, 77, 73, "")
    wait_until_saved(page)
    assert [point["cans"][0]["can_dry_g"] for point in load(sheet)["points"]] == [
        "76",
        "72",
        "75",
        "77",
        "73",
    ]


def test_a_pasted_block_adds_rows_and_is_undone_in_one_step(device, blank, technician):
    page = device(technician, blank.get_absolute_url())
    mass(page, 4).click()
    paste(page, "6001\t6002\t6003\t6004\r\nA\tB\tC\tD\r\n20,5\t21\t22\t23\r\n")
    wait_until_saved(page)
    assert masses(blank) == [None, None, None, "6001", "6002", "6003", "6004"]
    expect(can(page, "Empty can", 7)).to_have_value("23")
    page.keyboard.press("Control+z")
    expect(mass(page, 6)).to_have_count(0)
    wait_until_saved(page)
    assert masses(blank) == [None] * 5
    page.keyboard.press("Control+y")
    expect(mass(page, 7)).to_have_value("6004")


def test_a_block_in_the_sheets_own_layout_leaves_out_its_derived_values(device, blank, technician):
    page = device(technician, blank.get_absolute_url())
    mass(page, 1).click()
    paste(page, "6075\n1789\n1.789\nA1\n")
    wait_until_saved(page)
    assert load(blank)["points"][0]["cans"][0].keys() == {"id", "can_no"}


def test_a_block_that_does_not_plainly_fit_is_shown_first(device, blank, technician):
    page = device(technician, blank.get_absolute_url())
    mass(page, 1).click()
    paste(page, "\n".join(map(str, range(40))))
    expect(page.get_by_role("dialog")).to_contain_text("32 more rows")
    page.keyboard.press("Escape")
    expect(mass(page, 1)).to_be_focused()
    assert masses(blank) == [None] * 5


def test_a_block_is_copied_as_excel_reads_it(device, full, technician):
    page = device(technician, full.get_absolute_url(), permissions=["clipboard-read"])
    mass(page, 1).click()
    for key in ("Shift+ArrowRight", "Shift+ArrowDown", "Control+c"):
        page.keyboard.press(key)
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.splitlines() == ["6075\t6205", "1789\t1919"]


def test_a_point_is_discarded_with_a_reason_and_removed_only_while_empty(device, full, technician):
    page = device(technician, full.get_absolute_url())
    mass(page, 5).click()
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("button", name="Remove", exact=True)).to_have_count(0)
    key_in(page, "Mould overfilled")
    expect(page.locator("#checks")).to_contain_text("this sheet has 4")
    page.get_by_role("button", name="+ Point").click()
    page.get_by_role("button", name="Point 6: discard").click()
    page.get_by_role("button", name="Remove", exact=True).click()
    wait_until_saved(page)
    assert [point.get("discarded") for point in load(full)["points"]] == [None] * 4 + [
        "Mould overfilled"
    ]


def test_an_engineer_picks_the_optimum_and_goes_back_to_automatic(device, full, engineer):
    page = device(engineer, full.get_absolute_url())
    page.get_by_role("button", name="Set the optimum").click()
    dialog = page.get_by_role("dialog")
    dot = dialog.locator(".pick").nth(30).bounding_box()
    page.mouse.click(dot["x"] + 2, dot["y"] + 2)
    dialog.get_by_label("Reason").fill("Drawn by eye")
    dialog.get_by_role("button", name="Apply").click()
    expect(dialog).to_contain_text("Set by hand")
    full.refresh_from_db()
    assert 14 < full.values["optimum_water_content_pct"] < 17
    assert full.values["optimum_set_by_hand"]
    dialog.get_by_role("button", name="Back to automatic").click()
    expect(dialog).to_contain_text("Automatic again")
    full.refresh_from_db()
    assert full.adjustments == {}
