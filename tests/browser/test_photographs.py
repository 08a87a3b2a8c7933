from playwright.sync_api import expect

from tests.support import drafted, photograph

from .driving import TABLET


def test_a_photograph_taken_without_a_network_waits_and_reaches_the_reviewer(
    device, sample, technician, engineer
):
    sheet = drafted(sample, technician)
    page = device(technician, sheet.get_absolute_url(), viewport=TABLET, has_touch=True)
    camera = page.get_by_label("Take a photograph")
    expect(page.get_by_text("Take a photograph")).to_be_visible()
    page.wait_for_load_state("networkidle")
    page.context.set_offline(True)
    camera.set_input_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photograph()})
    expect(page.get_by_text("Not saved: a.jpg.")).to_be_visible()
    page.context.set_offline(False)
    page.get_by_role("button", name="Try again").click()

    page.get_by_role("button", name="Remove a.jpg").click()
    page.get_by_role("button", name="Put back a.jpg").click()
    page.get_by_label("Print in the report").check()
    page.get_by_label("Caption of a.jpg").fill("The failed specimen")
    page.get_by_role("link", name="Submit").click()
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_text("is submitted for review")).to_be_visible()

    page = device(engineer, f"/sheets/{sheet.pk}/review")
    expect(page.get_by_text("The failed specimen (in the report)")).to_be_visible()
    picture = page.get_by_alt_text("The failed specimen")
    picture.scroll_into_view_if_needed()
    expect(picture).to_have_js_property("naturalWidth", 400)
