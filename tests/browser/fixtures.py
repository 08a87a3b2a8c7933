"""Pages in the system's Chromium, against a live server."""

import threading
import time
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from .driving import DESKTOP, launch

expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def browser():
    # Playwright keeps an event loop in this thread, which Django would take for async code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        yield launch(playwright)


@pytest.fixture
def device(committing, live_server, browser, client_of):
    """Opens a page on a device of its own. Script errors, policy breaches and 500s fail the test."""
    contexts, faults = [], []

    def note_console(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def note_response(response):
        if response.status == 500 or urlsplit(response.url).port != urlsplit(live_server.url).port:
            faults.append(f"{response.status} {response.url}")

    def open_as(user=None, url="/", host="localhost", **options):
        site = live_server.url.replace("localhost", host)
        context = browser.new_context(base_url=site, **{"viewport": DESKTOP, **options})
        contexts.append(context)
        context.on("weberror", lambda error: faults.append(error.error.stack))
        context.on("console", note_console)
        context.on("response", note_response)
        if user:
            cookie = client_of(user).cookies["sessionid"]
            context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": site}])
        page = context.new_page()
        page.goto(url)
        return page

    yield open_as
    for context in contexts:
        context.close()
    wait_for_requests_to_end()
    assert faults == []


def wait_for_requests_to_end():
    """A request still under way would deadlock with the emptying of the tables."""
    deadline = time.monotonic() + 10
    while time.monotonic() < deadline and any(
        "process_request_thread" in thread.name for thread in threading.enumerate()
    ):
        time.sleep(0.02)
