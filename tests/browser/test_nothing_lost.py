"""No typed reading is lost, whatever the network or the other people do."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from labsite.review import lifecycle
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import services
from labsite.worksheets.presenting import history
from tests.support import drafted, scheduled, type_in

from .driving import cell, key_in, sign_in, wait_until_saved


def mould(page):
    return page.get_by_label("Mould + base, m1")


def retype(page, value):
    mould(page).click()
    key_in(page, value)


@pytest.fixture
def sheet(sample, technician):
    return drafted(sample, technician)


def test_typing_goes_on_without_a_network_over_plain_http(device, live_server, sample, technician):
    sheet = scheduled(sample, technician)
    page = device(technician, sheet.get_absolute_url(), host="lab.test")
    assert not page.evaluate("isSecureContext")
    expect(page.get_by_label("Volume of mould")).to_be_focused()
    page.context.set_offline(True)
    key_in(page, 1000, 4250)
    expect(page.locator("#saved")).to_have_text("Not saved yet: 2 waiting")
    expect(page.locator("#unsent")).to_contain_text("Do not reload or leave this page")
    assert "mould_g" not in load(sheet)
    warnings = []
    page.on("dialog", lambda dialog: (warnings.append(dialog.type), dialog.dismiss()))
    page.evaluate("location.reload()")
    page.context.set_offline(False)
    wait_until_saved(page)
    page.reload()
    assert warnings == ["beforeunload"]
    assert (load(sheet)["mould_volume_ml"], load(sheet)["mould_g"]) == ("1000", "4250")


def test_an_edit_outlasts_a_restarting_server_and_a_lost_answer(device, sheet, technician):
    page = device(technician, sheet.get_absolute_url())
    faults = [
        lambda route: route.fulfill(status=502, body="Bad gateway"),
        lambda route: route.fulfill(status=200, body="<h1>Hotel Wi-Fi</h1>"),
        lambda route: (route.fetch(), route.abort()),
    ]
    page.route("**/save", lambda route: faults.pop(0)(route) if faults else route.continue_())
    retype(page, 4300)
    expect(page.locator("#saved")).to_contain_text("Not saved yet")
    wait_until_saved(page)
    assert faults == []
    assert [event.after for event in history.events(sheet) if event.is_correction] == ["4300"]


def test_the_queue_and_a_half_typed_value_survive_a_closed_tab(device, sheet, technician):
    page = device(technician, sheet.get_absolute_url())
    context = page.context
    context.set_offline(True)
    retype(page, 4300)
    page.keyboard.type("3")  # the stone retained, with no Enter
    with page.expect_event("close"):
        page.close(run_before_unload=True)
    context.set_offline(False)
    page = context.new_page()
    with page.expect_response("**/save"):
        page.goto("/")
    assert (load(sheet)["mould_g"], load(sheet)["stone_retained_pct"]) == ("4300", "3")


def test_an_expired_sign_in_keeps_the_queue_for_that_same_person(
    device, sheet, technician, colleague
):
    page = device(technician, sheet.get_absolute_url())
    Session.objects.all().delete()
    retype(page, 4300)
    expect(page.locator("#unsent")).to_contain_text("Your sign-in has ended")

    other = page.context.new_page()
    other.goto("/")
    sign_in(other, colleague.username)
    expect(other.locator("#unsent")).to_contain_text("Readings typed by Asha Rao wait")
    with page.expect_response("**/save") as retried:
        page.bring_to_front()
    assert (retried.value.status, load(sheet)["mould_g"]) == (401, "4286")

    other.goto("/sign-in")
    sign_in(other, technician.username)
    wait_until_saved(page)
    assert (
        history.events(sheet)[-1].sentence
        == "Asha Rao changed “Mould + base, m1” from 4286 to 4300."
    )


def test_two_people_see_each_others_values_and_the_second_chooses(
    device, sheet, technician, colleague
):
    asha, ravi = (device(user, sheet.get_absolute_url()) for user in (technician, colleague))
    mould(ravi).click()
    ravi.keyboard.type("4310")
    retype(asha, 4300)
    key_in(asha, 4)
    asha.get_by_role("button", name="+ Point").click()
    expect(ravi.get_by_label("Stone retained")).to_have_value("4")
    expect(cell(ravi, "Mould + base + soil, m2, point 6")).to_be_visible()
    expect(mould(ravi)).to_be_focused()
    expect(mould(ravi)).to_have_value("4310")

    ravi.keyboard.press("Enter")
    expect(ravi.locator("#refused")).to_contain_text("Asha Rao typed 4300, and you typed 4310")
    expect(ravi.locator("#saved")).to_have_text("1 value not saved")
    ravi.get_by_role("button", name="Use 4310").click()
    expect(mould(asha)).to_have_value("4310")
    wait_until_saved(ravi)


def test_a_late_answer_does_not_hide_a_conflict(device, sheet, technician, colleague):
    page, held = device(technician, sheet.get_absolute_url()), []
    mould(page).click()
    page.keyboard.type("4310")
    page.route("**/state?*", lambda route: held.append(route))
    type_in(sheet, colleague, "mould_g", "4300", "4286")
    while not held:
        page.wait_for_timeout(100)
    older = held[0].fetch()
    page.keyboard.press("Enter")
    expect(page.locator("#saved")).to_have_text("1 value not saved")
    held[0].fulfill(response=older)
    with page.expect_request("**/state?*"):  # the next poll, so that answer has been dealt with
        pass
    expect(page.locator("#saved")).to_have_text("1 value not saved")


def test_an_edit_that_arrives_after_the_lock_is_shown_to_its_author(
    device, sheet, technician, colleague
):
    page = device(technician, sheet.get_absolute_url())
    page.context.set_offline(True)
    retype(page, 4300)
    locked = lifecycle.submit(sheet, by=colleague, version=sheet.version)
    page.context.set_offline(False)
    expect(page.locator("#refused")).to_contain_text("you typed 4300 after the sheet was locked")
    expect(mould(page)).not_to_be_editable()
    lifecycle.withdraw(locked, by=colleague, version=locked.version)
    page.reload()
    page.get_by_role("button", name="Use 4300").click()
    wait_until_saved(page)
    assert load(sheet)["mould_g"] == "4300"


def test_values_for_a_sheet_that_is_gone_are_shown(device, sample, technician):
    sheet = scheduled(sample, technician)
    page = device(technician, sheet.get_absolute_url())
    expect(mould(page)).to_be_visible()
    services.unschedule(sheet, by=technician)
    retype(page, 4300)
    expect(page.locator("#unsent")).to_contain_text("mould g: 4300")


def test_a_burst_of_60_values_over_a_slow_link_lands_in_the_right_cells(device, sample, technician):
    sheet = scheduled(sample, technician)
    page = device(technician, sheet.get_absolute_url())
    cell(page, "Mould + base + soil, m2, point 1").click()
    slow = {"offline": False, "latency": 500, "downloadThroughput": -1, "uploadThroughput": -1}
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    network.send("Network.emulateNetworkConditions", slow)
    typed = [[str(value + n) for value in (6000, 100, 20, 80, 60)] for n in range(12)]
    key_in(page, *(value for point in typed for value in point), "")
    wait_until_saved(page)
    keys = ("can_no", "can_g", "can_wet_g", "can_dry_g")
    stored = [
        [point["mould_soil_g"], *map(point["cans"][0].get, keys)] for point in load(sheet)["points"]
    ]
    assert stored == typed


def test_a_sheet_that_the_server_fails_on_holds_up_no_other(device, sheet, sample, technician):
    other = drafted(sample, technician)
    page = device(technician, sheet.get_absolute_url())
    failing = f"**/sheets/{sheet.pk}/save"
    page.context.route(failing, lambda route: route.fulfill(status=507, json={"detail": "No."}))
    retype(page, 4300)
    expect(page.locator("#unsent")).to_contain_text("The server failed on them")
    page.goto(other.get_absolute_url())
    with page.expect_response(f"**/sheets/{other.pk}/save"):
        retype(page, 4290)
    wait_until_saved(page)
    assert load(other)["mould_g"] == "4290"
    expect(page.locator("#unsent")).to_contain_text(f"1 value on {sheet}")
    page.context.unroute(failing)
    expect(page.locator("#unsent")).to_be_empty()
    assert load(sheet)["mould_g"] == "4300"
