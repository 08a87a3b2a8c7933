import re

from labsite.exchange.api.urls import api


def routes(pk=1):
    """Every method and address that the API has."""
    return [
        (method.upper(), re.sub(r"\{id\}", str(pk), path).removeprefix("/api/v1/"))
        for path, methods in api.get_openapi_schema()["paths"].items()
        for method in methods
    ]


def refusal(response):
    """The status, and the field that it names."""
    assert response.json()["detail"].strip()
    return response.status_code, response.json().get("field")
