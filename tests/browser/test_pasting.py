"""Blocks from Excel, as labs lay them out."""

from playwright.sync_api import expect

from labsite.worksheets.documents.storage import load
from tests.support import drafted, scheduled

from .driving import cell, paste, wait_until_saved

POINTS = [
    ["6075", "11", "20.1", "82.4", "76.2"],
    ["6205", "12", "21.3", "79.0", "72.1"],
    ["6290", "14", "19.8", "84.2", "75.3"],
    ["6280", "17", "20.6", "86.5", "76.4"],
    ["6230", "18", "20.9", "83.1", "72.8"],
]


def block(rows):
    return "".join("\t".join(row) + "\r\n" for row in rows)


def points(sheet):
    keys = ("can_no", "can_g", "can_wet_g", "can_dry_g")
    begun = [point for point in load(sheet)["points"] if "mould_soil_g" in point]
    return [[point["mould_soil_g"], *map(point["cans"][0].get, keys)] for point in begun]


def test_a_compaction_table_goes_in_whichever_way_it_lies(device, sample, technician):
    sheet = scheduled(sample, technician)
    page = device(technician, sheet.get_absolute_url())
    cell(page, "Mould + base + soil, m2, point 1").click()
    headings = ["Tin no.", "Tin + dry soil", "Tin + wet soil", "Tin (g)", "Mould + wet soil", "w %"]
    headed = [headings, *([no, dry, wet, can, mass, "12"] for mass, no, can, wet, dry in POINTS)]
    numbered = [[str(n), *row] for n, row in enumerate(POINTS, 1)]
    shown_first = [POINTS, numbered, headed, zip(*headed, strict=True)]
    for rows in [zip(*POINTS, strict=True), *shown_first]:
        paste(page, block(rows))
        if rows in shown_first:
            expect(page.get_by_role("button", name="Paste", exact=True)).to_be_focused()
            page.keyboard.press("Enter")
        expect(cell(page, "Can + dry soil, point 5, can 1")).to_have_value("72.8")
        wait_until_saved(page)
        assert points(sheet) == POINTS
        page.keyboard.press("Control+z")
        wait_until_saved(page)
        assert points(sheet) == []


def test_columns_follow_their_headings_and_can_be_reassigned(device, sample, technician):
    sheet = drafted(sample, technician, {"method": "shear", "specimens": [{"readings": [{}]}]})
    page = device(technician, sheet.get_absolute_url())
    dialog = page.get_by_role("dialog")
    cell(page, "Shear dial a, reading 1").click()
    headings = ["Horizontal dial", "Proving ring", "Vertical dial", "Far side"]
    paste(page, block([headings, ["0", "2", "500", "1"], ["90", "60", "498", "92"], ["9"] * 4]))
    expect(dialog.locator(".chooser span")).to_have_text(
        ["Shear dial a (div)", "Proving ring (div)", "Vertical dial a (div)", "Leave out"]
    )
    dialog.get_by_label("Column 4 holds").select_option(label="Shear dial b (div)")
    dialog.get_by_label("Paste row 3").uncheck()
    dialog.get_by_role("button", name="Paste", exact=True).click()
    wait_until_saved(page)
    keys = ("horizontal_a", "horizontal_b", "proving_ring", "vertical_a")
    assert [[*map(each.get, keys)] for each in load(sheet)["specimens"][0]["readings"]] == [
        ["0", "1", "2", "500"],
        ["90", "92", "60", "498"],
    ]

    page.context.set_offline(True)
    paste(page, block([headings[:3], ["0", "2", "500"]]))
    expect(dialog).to_contain_text("headings were not read")


def test_plain_numbers_pass_the_lines_that_enter_passes(device, sample, technician):
    sheet = scheduled(sample, technician, "unconfined")
    page = device(technician, sheet.get_absolute_url())
    cell(page, "Diameter, D, specimen 1").click()
    paste(page, "38.0\n76.1\n168.2\nU4\n20.3\n77.5\n64.9\n")
    wait_until_saved(page)
    specimen = load(sheet)["specimens"][0]
    assert (specimen["mass_g"], specimen["cans"][0]["can_dry_g"]) == ("168.2", "64.9")
