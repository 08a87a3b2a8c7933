import json

import pytest
from django.test import Client

from labsite.accounts.tokens import issue_token


class Caller:
    """Calls the API with one token. A body that is text or bytes is sent as it is."""

    def __init__(self, token):
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {token}"})

    def send(self, method, route, body=""):
        data = body if isinstance(body, str | bytes) else json.dumps(body)
        return self.client.generic(method, f"/api/v1/{route}", data, "application/json")

    def get(self, route):
        return self.send("GET", route)

    def post(self, route, body):
        return self.send("POST", route, body)

    def put(self, route, body):
        return self.send("PUT", route, body)

    def step(self, sheet, name, **body):
        return self.post(f"worksheets/{sheet['id']}/{name}", {"version": sheet["version"], **body})


@pytest.fixture
def api():
    return lambda user: Caller(issue_token(user, "test"))
