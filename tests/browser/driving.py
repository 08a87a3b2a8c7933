"""What a person does in a browser."""

import os
import re
import shutil
from pathlib import Path

from playwright.sync_api import expect

from tests.support import PASSWORD

DESKTOP = {"width": 1366, "height": 850}
TABLET = {"width": 800, "height": 1180}
PHONE = {"width": 390, "height": 800}
#: Chromium draws its address bar as a page in every window, which costs more than most tests do.
#: This list replaces Playwright's, so the last two lines repeat what matters of that.
UNWANTED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,"
    "SpareRendererForSitePerProcess,"
    "HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,PaintHolding,MediaRouter,OptimizationHints,"
    "AvoidUnnecessaryBeforeUnloadCheckSync,NetworkTimeServiceQuerying,PreconnectToSearch,AimEnabled"
)


def launch(playwright):
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)))
    # Browsers trust localhost as they do HTTPS. A lab's own address gets no such trust.
    options = ["--host-resolver-rules=MAP lab.test 127.0.0.1", f"--disable-features={UNWANTED}"]
    options.append("--disable-gpu")  # a machine with none would imitate one, slowly
    return playwright.chromium.launch(executable_path=program, args=options)


def sign_in(page, username, password=PASSWORD):
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_role("search")).to_be_visible()
    page.wait_for_load_state()


def cell(page, label):
    """A typed cell, by its label: "Mould + base, m1 g" or "Can no., point 1, can 1"."""
    return page.get_by_label(label, exact=True)


def key_in(page, *values):
    """Each value and one Enter, wherever the cursor is."""
    for value in values:
        text = str(value)
        is_long_number = re.fullmatch(r"[\d.]{3,}", text)
        page.keyboard.type(text[0] if is_long_number else text)
        if is_long_number:
            page.keyboard.insert_text(text[1:])  # quicker than key by key
        page.keyboard.press("Enter")


def paste(page, text):
    page.evaluate(
        """(text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            const options = { clipboardData, bubbles: true, cancelable: true };
            document.activeElement.dispatchEvent(new ClipboardEvent("paste", options));
        }""",
        text,
    )


def wait_until_saved(page):
    expect(page.locator("#saved")).to_have_attribute("data-status", "saved")


def download(page, link):
    with page.expect_download() as started:
        link.click()
    return Path(started.value.path()).read_bytes()


def open_pdf(page, link):
    """What a link to a PDF would show in the browser's own viewer."""
    response = page.request.get(link.get_attribute("href"))
    assert response.headers["content-disposition"].startswith("inline")
    return response.body()


def approve(page, sheet):
    """As an engineer. Gives the report."""
    page.goto(sheet.get_absolute_url())
    page.locator(".sheet-bar").get_by_role("link", name="Review").click()
    page.get_by_role("button", name="Approve and issue").click()
    expect(page.get_by_text("is approved")).to_be_visible()
    page.goto(sheet.get_absolute_url())
    return open_pdf(page, page.get_by_role("link", name="Report PDF"))
