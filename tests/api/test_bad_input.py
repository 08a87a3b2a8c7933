import json

import pytest

from ..support import drafted
from .support import refusal, routes

#: As JSON, since Python could not write them all.
ODD_VALUES = [
    *(r'"a\u0000b"', r'"\ud800"', '""', json.dumps("x" * 6000), "null", "true"),
    *("9" * 30, "9" * 5000, "-1", "1e999999999", "0e999999", "NaN"),
    *("[]", "[[1]]", "[{}]", r'{"\u0000": "\ud800"}', r'{"\ud800": []}'),
]


def variants(body):
    """The body with each odd value in place of the whole, of each value and of a key."""
    for odd in ODD_VALUES:
        yield odd
        for key in body:
            yield json.dumps(body | {key: "?"}).replace('"?"', odd)
        if odd.startswith('"'):
            yield json.dumps(body | {"?": 1}).replace('"?"', odd)


@pytest.mark.parametrize(
    ("method", "route", "body"),
    [
        ("POST", "projects", {"code": "A", "name": "B", "client": "C", "unit_system": "si"}),
        ("POST", "projects/{project}/samples", {"location": "A", "depth_m": 1, "sampled_on": ""}),
        ("POST", "projects/{project}/specifications", {"name": "A", "limits": [], "band": []}),
        ("PUT", "samples/{sample}/specification", {"specification_id": 1}),
        ("POST", "samples/{sample}/worksheets", {"method": "compaction", "points": []}),
        ("PUT", "worksheets/{sheet}", {"version": 2, "document": {}}),
        ("POST", "worksheets/{sheet}/submit", {"version": 2, "reason": "", "deviations": {}}),
    ],
)
def test_no_body_breaks_a_route(api, engineer, sample, method, route, body):
    caller, sheet = api(engineer), drafted(sample, engineer)
    route = route.format(project=sample.project.pk, sample=sample.pk, sheet=sheet.pk)
    for text in variants(body):
        response = caller.send(method, route, text)
        assert response.status_code in (200, 201) or refusal(response)[0] in (409, 422), text


@pytest.mark.parametrize("body", ['{"code": ', b"\xff\xfe{", "[" * 100_000])
def test_broken_json_is_called_that(api, engineer, body):
    response = api(engineer).post("projects", body)
    assert response.status_code == 400
    assert "not valid JSON" in response.json()["detail"]


def test_a_body_that_is_missing_or_too_large_is_refused(api, engineer, settings):
    assert refusal(api(engineer).post("projects", "")) == (422, None)
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
    assert refusal(api(engineer).post("projects", " " * 2**21)) == (413, None)


def test_a_search_for_what_cannot_be_stored_is_refused(api, engineer):
    assert refusal(api(engineer).get("projects?code=a%00")) == (422, "code")


@pytest.mark.parametrize("pk", [0, 10**30])
def test_an_id_that_nothing_has_is_not_found(api, engineer, pk):
    caller, sample = api(engineer), {"location": "BH-1", "depth_m": 1}
    for method, route in routes(pk):
        if route != "projects":
            bodies = {"samples": sample, "specifications": {"name": "A"}}
            bodies |= {"specification": {}, "report": {}}
            body = bodies.get(route.rpartition("/")[2], {"version": 1, "document": {}})
            assert refusal(caller.send(method, route, body)) == (404, None), route
