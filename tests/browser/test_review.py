from playwright.sync_api import expect

from labsite.reports.models import Report
from labsite.review import lifecycle
from labsite.review.queue import waiting
from tests.support import add_sample, drafted, finished, pdf_pages, submitted

from .driving import TABLET, key_in, open_pdf


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(
        page.get_by_role("link", name=name, exact=True)
    ).last.click()


def correct_and_submit(page, mould_g):
    page.get_by_label("Mould + base, m1").click()
    key_in(page, mould_g)
    press(page, "Submit")
    expect(page.get_by_role("heading", name="Submit for review")).to_be_visible()
    page.get_by_label("Five points are needed").fill("The soil ran out.")
    press(page, "Submit")
    expect(page.locator("#state")).to_have_text("Submitted")


def start_reviewing(page):
    page.goto("/review")
    press(page, "Start reviewing")


def test_submit_return_correct_approve_reopen_and_reissue(device, sample, technician, engineer):
    sheet = drafted(sample, technician, finished(points=finished()["points"][:4]))
    asha, vikram = device(technician, sheet.get_absolute_url()), device(engineer)
    correct_and_submit(asha, 4826)

    start_reviewing(vikram)
    expect(vikram.get_by_role("row", name="Mould + base, m1 4286 4826")).to_be_visible()
    button = vikram.get_by_role("button", name="Approve and issue")
    place = button.bounding_box()
    vikram.keyboard.press("Alt+R")  # with no comment yet, it leads to the box
    vikram.keyboard.type("Are two digits swapped?")
    vikram.keyboard.press("Alt+A")
    vikram.reload()
    expect(vikram.get_by_label("Comment")).to_have_value("Are two digits swapped?")
    vikram.keyboard.press("Alt+R")
    expect(vikram.get_by_text("Nothing is waiting")).to_be_visible()

    asha.goto("/")
    asha.locator("section", has_text="Are two digits swapped?").get_by_role("link").click()
    correct_and_submit(asha, 4286)
    start_reviewing(vikram)
    returned = vikram.locator("section", has_text="Are two digits swapped?")
    expect(returned.get_by_role("row", name="Mould + base, m1 4826 4286")).to_be_visible()
    vikram.get_by_role("heading", name="Readings", exact=True).scroll_into_view_if_needed()
    assert button.bounding_box() == place
    vikram.get_by_label("Comment").fill("It agrees with the bench book.")
    vikram.keyboard.press("Escape")
    vikram.keyboard.press("Alt+A")
    expect(asha.locator("#state")).to_have_text("Approved")
    first = open_pdf(asha, asha.get_by_role("link", name="Report PDF"))
    assert "1.73 g/ml" in pdf_pages(first)[0]

    vikram.goto(sheet.get_absolute_url())
    expect(vikram.get_by_text("approved it: It agrees with the bench book.")).to_be_visible()
    vikram.get_by_text("More", exact=True).click()
    press(vikram, "Reopen to amend…")
    vikram.get_by_label("Reason").fill("The mould was reweighed.")
    press(vikram, "Reopen")
    expect(asha.locator("#state")).to_have_text("Draft")
    correct_and_submit(asha, 4250)
    start_reviewing(vikram)
    amended = vikram.locator("section", has_text="The mould was reweighed.")
    expect(amended.get_by_role("row", name="Maximum dry density, g/ml 1.73 1.76")).to_be_visible()
    press(vikram, "Approve and issue")
    expect(vikram.get_by_text("revision 2")).to_be_visible()

    asha.reload()
    assert open_pdf(asha, asha.get_by_role("link", name="revision 1")) == first
    client = device(url=f"/verify/{Report.objects.get(revision=1).key}")
    expect(client.get_by_role("heading", level=1)).to_have_text("This report is superseded")


def test_ten_clean_sheets_are_reviewed_and_approved_in_five_clicks(
    device, project, technician, engineer, unprinted
):
    def sheet(depth, document):
        return submitted(add_sample(project, technician, depth=depth), technician, document)

    overtaken = sheet(0, finished("gravity"))
    flagged = sheet(1, finished(points=finished()["points"][:4]))
    tests = ["compaction", "atterberg", *["gravity", "water_content"] * 4]
    clean = [sheet(depth, finished(test)) for depth, test in enumerate(tests, 2)]
    page, clicks = device(engineer, "/projects", viewport=TABLET), []
    page.expose_function("clicked", lambda: clicks.append(1))
    page.add_init_script("addEventListener('click', () => clicked())")
    page.goto("/")

    press(page, "Review")
    expect(page.get_by_role("row", name=str(flagged))).to_contain_text("Five points are needed")
    press(page, "Look over the 11 with nothing flagged")
    expect(page.locator(f"#{clean[0].number}")).to_contain_text("1.73 g/ml")
    expect(page.locator(f"#{clean[0].number} img")).not_to_have_js_property("naturalWidth", 0)
    overtaken = lifecycle.withdraw(overtaken, by=technician, version=overtaken.version)
    lifecycle.submit(overtaken, by=technician, version=overtaken.version)
    press(page, "Approve and issue 11")

    expect(page.locator("#progress")).to_have_text(
        f"10 sheets approved. Not issued: {overtaken.number}"
    )
    expect(page.locator(f"#{overtaken.number}")).to_contain_text("has changed since you saw it")
    assert 0 < len(clicks) <= 5
    assert [report.sheet for report in Report.objects.order_by("number")] == clean
    assert list(waiting()) == [flagged, overtaken]
