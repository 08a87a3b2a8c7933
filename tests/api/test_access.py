import pytest
from django.db import OperationalError
from django.test import Client

from labsite.accounts.models import Lab
from labsite.accounts.tokens import revoke_token
from labsite.exchange.api import auth, urls

from .conftest import Caller
from .support import refusal, routes


def statuses(client):
    return {client.generic(method, f"/api/v1/{route}").status_code for method, route in routes()}


def test_the_routes_that_these_tests_walk_are_all_that_there_are(db):
    served = {str(each.pattern).replace("<int:id>", "1") for each in urls.patterns}
    assert served == {route for _, route in routes()} | {"", "docs", "openapi.json"}


def test_every_route_needs_a_token_that_is_known(lab):
    assert statuses(Client()) == {401}
    for token in ("", "soilsheet_guess", "é\x00"):
        assert statuses(Caller(token).client) == {401}
    response = Client().get("/api/v1/projects")
    assert "Bearer" in response.json()["detail"]
    assert response["WWW-Authenticate"] == "Bearer"


def test_a_session_cookie_opens_no_route(admin, client_of):
    assert statuses(client_of(admin)) == {401}


def test_a_revoked_token_opens_no_route_though_its_owner_has_another(api, admin):
    first, second = api(admin), api(admin)
    revoke_token(admin.tokens.earliest("pk"), by=admin)
    assert statuses(first.client) == {401}
    assert 401 not in statuses(second.client)


def test_the_token_of_someone_who_has_left_opens_no_route(api, admin):
    caller = api(admin)
    admin.is_active = False
    admin.save()
    assert statuses(caller.client) == {401}


def test_a_token_opens_no_page(api, admin):
    assert api(admin).client.get("/projects").status_code == 302


@pytest.mark.parametrize(("owner", "name"), [(Lab, "current"), (auth, "token_holder")])
def test_a_database_that_is_down_is_named(api, admin, monkeypatch, owner, name):
    def down(*args):
        raise OperationalError("connection refused")

    caller = api(admin)
    monkeypatch.setattr(owner, name, down)
    response = caller.get("projects")
    assert response.status_code == 503
    assert "database" in response.json()["detail"]


def test_a_wrong_address_or_method_is_answered_in_json(api, admin):
    caller = api(admin)
    assert refusal(caller.get("projects/")) == (404, None)
    assert refusal(caller.get("")) == (404, None)
    assert refusal(caller.send("DELETE", "projects")) == (405, None)
