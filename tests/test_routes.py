"""Every route, for every role."""

import re

import pytest
from django.db import connection
from django.http import HttpResponse
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, path, reverse

from labsite.accounts.models import Role
from labsite.overview.planning import give
from labsite.projects.models import Project
from labsite.worksheets.method.registry import methods

from .conftest import person
from .specifications.support import limit, specified
from .support import (
    add_item,
    add_project,
    add_sample,
    approved,
    drafted,
    finished,
    scheduled,
    submitted,
)

PUBLIC = {"sign-in", "sign-out", "set-up", "verify"}
FOR_ADMINS = {
    *("people", "add-person", "edit-person"),
    *("lab", "accreditation", "sheet-defaults", "report-numbers"),
}
FOR_ENGINEERS = {
    *("signature", "add-items", "import-items", "lab-tests", "add-set", "edit-set"),
    *("add-specification", "edit-specification", "remove-specification"),
    *("add-project", "edit-project", "archive-project", "add-client", "edit-client"),
    *("add-item", "edit-item", "add-calibration", "review-queue", "review", "reopen", "void"),
    *("look-over", "approve-unflagged", "corrected-results"),
    *("sample-report", "summary", "project-report"),
}


def routes(patterns=None, prefix=""):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        elif not (prefix + str(each.pattern)).startswith(
            "api/"
        ):  # it has tokens, and tests of its own
            yield each


def url_of(route, pk=1):
    return "/" + re.sub("<[^>]+>", str(pk), str(route.pattern))


def least_role(route):
    if route.name in FOR_ADMINS or "backup" in str(route.pattern):
        return Role.ADMIN
    return Role.ENGINEER if route.name in FOR_ENGINEERS else Role.TECHNICIAN


@pytest.mark.parametrize("verb", ["get", "post"])
def test_a_stranger_is_sent_to_sign_in_everywhere_but_the_public_pages(lab, verb):
    for route in routes():
        response = getattr(Client(), verb)(url_of(route))
        turned_away = response.get("Location", "").startswith("/sign-in?next=")
        assert turned_away == (route.name not in PUBLIC), route.name


@pytest.mark.parametrize("role", Role)
def test_each_role_opens_its_own_routes_and_no_others(
    role, sample, technician, engineer, client_of
):
    user = person("Zed Tester", role)
    sheet = approved(sample, technician, engineer)
    item = add_item(engineer)
    objects = {"sheets": sheet, "projects": sample.project, "samples": sample, "equipment": item}
    client = client_of(user)
    for route in routes():
        known = objects.get(str(route.pattern).partition("/")[0])
        status = client.get(url_of(route, known.pk if known else 1)).status_code
        assert status < 500, route.name
        assert (status == 403) == (not user.is_at_least(least_role(route))), route.name


urlpatterns = [path("unmarked", lambda request: HttpResponse("open"))]


@pytest.mark.urls(__name__)
def test_a_view_without_a_mark_is_closed_even_to_an_admin(admin, client_of):
    assert client_of(admin).get("/unmarked").status_code == 403


def test_pages_carry_a_strict_content_security_policy(technician, client_of):
    policy = client_of(technician).get("/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_an_unknown_address_gets_the_products_own_page(technician, client_of):
    response = client_of(technician).get("/sheets/999999999999999999999999")
    assert response.status_code == 404
    assert "Soilsheet" in response.text


def test_lists_make_no_more_queries_as_they_grow(
    unprinted, project, technician, engineer, admin, client_of
):
    client, in_oven = client_of(admin), finished()
    del in_oven["points"][0]["cans"][0]["can_dry_g"]
    Project.objects.update(due_on="2020-01-01")
    can = add_item(engineer, "can", "A1", mass_g="20.12")
    pages = [
        *("/", "/projects", "/clients", "/people", "/equipment", "/review", "/oven", "/sheets"),
        *("/samples", "/samples.xlsx", "/sheets?state=mine", "/sheets?state=late", "/search?q=0"),
        *(
            "/search?q=nh44",
            f"/review?person={technician.pk}",
            can.get_absolute_url(),
            project.get_absolute_url(),
        ),
        *(reverse(name, args=[project.pk]) for name in ("project-reports", "project-plots")),
    ]

    def grow(n):
        sample = add_sample(project, technician, location=f"BH-{n}")
        specified(sample, engineer, limit(min=1, when={"effort": "light"}), name=f"Fill {n}")
        approved(sample, technician, engineer)
        submitted(sample, technician)
        drafted(sample, technician, in_oven)
        drafted(sample, admin)
        scheduled(sample, technician, list(methods())[-1])
        give(sample.sheets.all(), admin, by=admin)
        add_project(engineer, f"NH44-{n}", f"Client {n}")
        add_item(engineer, "oven", f"O{n}", days=1)
        person(f"Person{n} Extra", Role.TECHNICIAN)

    def queries(url):
        with CaptureQueriesContext(connection) as captured:
            assert client.get(url).status_code == 200
        return len(captured)

    grow(1)
    before = {url: queries(url) for url in pages}
    grow(2)
    grow(3)
    assert {url: queries(url) for url in pages} == before
