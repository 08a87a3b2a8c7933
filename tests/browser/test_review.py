from playwright.sync_api import expect

from labsite.reports.models import Report
from tests.support import drafted, finished, pdf_pages

from .driving import download, key_in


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
    expect(vikram.get_by_text("from 4286 to 4826")).to_be_visible()
    vikram.get_by_label("Comment").fill("Are two digits swapped?")
    press(vikram, "Return")
    expect(vikram.get_by_text("Nothing is waiting")).to_be_visible()

    asha.goto("/")
    asha.locator("section", has_text="Are two digits swapped?").get_by_role("link").click()
    correct_and_submit(asha, 4286)
    start_reviewing(vikram)
    press(vikram, "Approve and issue")
    expect(asha.locator("#state")).to_have_text("Approved")
    first = download(asha, asha.get_by_role("link", name="Report PDF"))
    assert "1.73 g/ml" in pdf_pages(first)[0]

    vikram.goto(sheet.get_absolute_url())
    vikram.get_by_text("More", exact=True).click()
    press(vikram, "Reopen to amend…")
    vikram.get_by_label("Reason").fill("The mould was reweighed.")
    press(vikram, "Reopen")
    expect(asha.locator("#state")).to_have_text("Draft")
    correct_and_submit(asha, 4250)
    start_reviewing(vikram)
    press(vikram, "Approve and issue")
    expect(vikram.get_by_text("revision 2")).to_be_visible()

    asha.reload()
    assert download(asha, asha.get_by_role("link", name="revision 1")) == first
    client = device(url=f"/verify/{Report.objects.get(revision=1).key}")
    expect(client.get_by_role("heading", level=1)).to_have_text("This report is superseded")
