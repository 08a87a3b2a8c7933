"""Remakes the pictures in docs/images from a demo lab of its own. Needs `pdftoppm`.

python -m docs.screenshots
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import django
from playwright.sync_api import sync_playwright

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
django.setup()

from tests.browser.driving import launch, sign_in  # noqa: E402
from tests.support import remove_data_folder  # noqa: E402

IMAGES = Path(__file__).with_name("images")
SIZE = {"width": 1280, "height": 800}


def main():
    folder = Path(tempfile.mkdtemp(prefix="soilsheet-screenshots-"))
    folder.chmod(0o711)
    environment = os.environ | {"SOILSHEET_DATA": str(folder), "DATABASE_URL": ""}
    command = [sys.executable, "-m", "labsite", "serve", "--demo", "--port=0"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            greeting = ""
            while "demo-admin" not in greeting:
                greeting += next(server.stdout)
            with sync_playwright() as playwright:
                site = re.search(r"http://\S+", greeting)[0]
                page = launch(playwright).new_page(base_url=site, viewport=SIZE)
                page.goto("/")
                sign_in(page, "demo-admin", re.search(r"demo-admin with (\S+)", greeting)[1])
                tour(page)
        finally:
            server.terminate()
    remove_data_folder(folder)


def tour(page):
    def picture(name):
        page.wait_for_timeout(2000)  # figures follow the page
        page.screenshot(path=IMAGES / f"{name}.png")

    def follow(url, name):
        page.goto(url)
        page.get_by_role("link", name=re.compile(name)).first.click()

    def first_page(name, link):
        url = page.get_by_role("link", name=link).first.get_attribute("href")
        command = ["pdftoppm", "-png", "-r", "90", "-singlefile", "-", IMAGES / name]
        subprocess.run(command, input=page.request.get(url).body(), check=True)

    follow("/sheets?state=draft", "^Compaction")
    page.set_viewport_size(SIZE | {"height": 1020})
    picture("sheet")
    page.set_viewport_size(SIZE)
    follow("/projects", "DEMO")
    picture("project")
    follow("/review", "^Direct shear")
    picture("review")
    for name in ("oven", "lab"):
        page.goto(f"/{name}")
        picture(name)
    follow("/sheets?state=approved", "^Compaction")
    first_page("report", "Report PDF")
    follow("/search?q=UDS-1", "UDS-1")
    page.get_by_role("button", name="Issue the report").click()
    first_page("sample-report", "revision 1")


if __name__ == "__main__":
    main()
