"""From the Enter that ends a cell to its figure on the screen, in Chromium."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

from playwright.sync_api import sync_playwright

from tests.browser.driving import DESKTOP, launch

from .traffic import percentile_95

#: Resolves with the milliseconds from the next Enter to the load of the first figure that changes.
STOPWATCH = """() => { window.timed = new Promise((resolve) => {
  addEventListener("keydown", ({ key, timeStamp }) => {
    if (key !== "Enter") return;
    const stop = () => resolve(performance.now() - timeStamp);
    document.addEventListener("load", stop, { capture: true, once: true });
  }, { capture: true });
}); }"""


def p95_to_the_figure(browser, url, label, step, times=40):
    with ThreadPoolExecutor(1) as thread:  # Django refuses to work beside Playwright's event loop
        return thread.submit(_measure, browser, url, label, Decimal(step), times).result()


def _measure(browser, url, label, step, times):
    site, timings = f"http://127.0.0.1:{browser.connection.port}", []
    cookies = (pair.split("=") for pair in browser.headers["Cookie"].split("; "))
    with sync_playwright() as playwright:
        page = launch(playwright).new_page(base_url=site, viewport=DESKTOP)
        page.context.add_cookies([{"name": n, "value": v, "url": site} for n, v in cookies])
        page.goto(url, wait_until="networkidle")
        cell = page.get_by_label(label).locator("visible=true").first
        for _ in range(times + 4):
            cell.fill(str(Decimal(cell.input_value()) + step))
            page.evaluate(STOPWATCH)
            cell.press("Enter")
            timings.append(page.evaluate("window.timed"))
            page.wait_for_timeout(700)
    return percentile_95(timings[4:])
