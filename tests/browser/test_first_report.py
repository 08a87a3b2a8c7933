from playwright.sync_api import expect

from labsite.accounts.setup import setup_path
from tests.support import PASSWORD, pdf_pages

from .driving import key_in, open_pdf, wait_until_saved

#: Mould and soil, then the can's number and its three masses.
POINTS = [
    (5990, "K1", 21.5, 76.0, 71.5),
    (6120, "K2", 20.0, 75.5, 70.0),
    (6215, "K3", 22.0, 78.5, 72.0),
    (6204, "K4", 20.5, 78.0, 70.5),
    (6150, "K5", 21.0, 79.5, 71.0),
]


def test_from_a_new_lab_to_a_compaction_report(device):
    page = device(url=setup_path())
    page.get_by_label("Name of the laboratory").fill("भूमि Soil Lab")
    page.get_by_label("Your full name").fill("Meera Iyer")
    page.get_by_label("Username").fill("meera")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Set up").click()

    page.get_by_role("link", name="Make a project").click()
    page.get_by_label("Code").fill("NH44")
    page.get_by_label("Name of work").fill("NH-44 <b>widening</b> $x$")
    page.get_by_role("textbox", name="Client*").fill("Roads Department")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Add a sample").click()
    page.get_by_label("Location").fill("TP-1")
    page.get_by_label("Depth").fill("0.75")
    page.get_by_role("checkbox", name="Compaction", exact=True).check()
    page.get_by_role("button", name="Save and begin").click()

    expect(page.get_by_label("Volume of mould")).to_be_focused()
    key_in(page, 1000, 4150, 2, 2.7, *(value for point in POINTS for value in point), "")
    wait_until_saved(page)
    expect(page.locator("#results")).to_contain_text("1.83 g/ml")
    expect(page.get_by_role("img", name="Dry density against water content")).to_be_visible()
    expect(page.get_by_role("link", name="Submit")).to_be_focused()

    (text,) = pdf_pages(open_pdf(page, page.get_by_role("link", name="Draft PDF")))
    for expected in ("DRAFT", "1.83 g/ml", "NH-44 <b>widening</b> $x$", "6215", "10 % air voids"):
        assert expected in text
