"""The API as its documents give it, against a live server."""

import os
import re
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from labsite.accounts.tokens import issue_token

from .support import routes

MANUAL = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")


def test_the_manual_names_every_route():
    for method, route in routes("{id}"):
        assert f"`{method} {route}`" in MANUAL


def test_the_example_runs_and_the_openapi_page_shows_its_project(device, live_server, engineer):
    token = issue_token(engineer, "example")
    (example,) = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
    (printed,) = re.findall(r"It prints `(.*?)`", MANUAL)
    given = {"SOILSHEET_URL": live_server.url, "SOILSHEET_TOKEN": token, "no_proxy": "*"}
    output = subprocess.check_output([sys.executable, "-c", example], env=os.environ | given)
    assert output.decode().strip() == printed

    page = device(url="/api/v1/docs")  # it fails on a breach of the policy, or on another host
    page.get_by_role("button", name="Authorize").click()
    page.locator(".modal-ux input").fill(token)
    page.get_by_role("button", name="Apply credentials").click()
    page.get_by_role("button", name="Close").last.click()
    page.get_by_text("List Projects").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("NH44-26")
