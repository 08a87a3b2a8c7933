from decimal import Decimal

import pytest

from labsite.history.models import Change
from labsite.projects.models import Client, Project, Sample

from ..support import add_project, add_sample
from .support import refusal

PROJECT = {"code": "RB-7", "name": "सड़क पुल", "client": "roads department"}


def test_an_engineer_adds_a_project_for_a_client_known_by_name(api, engineer, project):
    caller = api(engineer)
    response = caller.post("projects", PROJECT)
    added = response.json()
    assert response.status_code == 201
    assert (added["name"], added["client"]) == ("सड़क पुल", "Roads Department")
    assert Client.objects.count() == 1
    assert caller.get(f"projects/{added['id']}").json() == added
    assert caller.get("projects?code=rb-7").json() == {"items": [added], "count": 1}
    assert Change.objects.latest("pk").by == engineer


def test_a_technician_cannot_add_a_project(api, technician):
    assert refusal(api(technician).post("projects", PROJECT)) == (403, None)
    assert not Project.objects.exists()


def test_a_code_that_is_taken_is_refused_in_any_case(api, engineer, project):
    assert refusal(api(engineer).post("projects", PROJECT | {"code": "nh44"})) == (409, "code")


def test_a_code_taken_at_the_same_moment_is_a_conflict(api, engineer, project, monkeypatch):
    monkeypatch.setattr(Project, "validate_constraints", lambda *args, **kwargs: None)
    assert api(engineer).post("projects", PROJECT | {"code": "nh44"}).status_code == 409


@pytest.mark.parametrize(
    "change",
    [{"client": " "}, {"code": "x" * 41}, {"name": None}, {"unit_system": "psi"}, {"cod": 1}],
)
def test_a_fault_in_a_project_names_its_field(api, engineer, change):
    assert refusal(api(engineer).post("projects", PROJECT | change)) == (422, *change)


def test_a_sample_is_added_once_with_its_numbers_as_sent(api, technician, project):
    caller, route = api(technician), f"projects/{project.pk}/samples"
    body = '{"location": "BH-1", "depth_m": 1.1050, "reference": 7.10, "sampled_on": "2026-03-04"}'
    response = caller.post(route, body)
    added = response.json()
    assert response.status_code == 201
    assert (added["location"], added["depth_m"], added["reference"]) == ("BH-1", "1.105", "7.10")
    assert (added["project_id"], added["sampled_on"]) == (project.pk, "2026-03-04")
    assert Sample.objects.get().depth_m == Decimal("1.105")
    assert caller.get(f"samples/{added['id']}").json() == added
    assert refusal(caller.post(route, body)) == (409, "reference")


@pytest.mark.parametrize(
    "change",
    [{"depth_m": -1}, {"depth_m": "deep"}, {"location": ""}, {"received_on": "2026-02-30"}],
)
def test_a_fault_in_a_sample_names_its_field(api, technician, project, change):
    body = {"location": "BH-1", "depth_m": 2} | change
    assert refusal(api(technician).post(f"projects/{project.pk}/samples", body)) == (422, *change)


def test_an_archived_project_takes_no_sample(api, engineer):
    project = add_project(engineer, archived=True)
    body = {"location": "BH-1", "depth_m": 2}
    assert api(engineer).post(f"projects/{project.pk}/samples", body).status_code == 409


def test_samples_come_a_page_at_a_time_in_few_queries(
    api, technician, project, django_assert_max_num_queries
):
    for number in range(12, 0, -1):
        add_sample(project, technician, location=f"BH-{number}")
    caller, route = api(technician), f"projects/{project.pk}/samples"
    with django_assert_max_num_queries(6):
        page = caller.get(f"{route}?limit=4&offset=7").json()
    assert page["count"] == 12
    assert [each["location"] for each in page["items"]] == ["BH-8", "BH-9", "BH-10", "BH-11"]
    assert refusal(caller.get(f"{route}?limit=0")) == (422, "limit")
    assert refusal(caller.get(f"{route}?offset={10**30}")) == (422, "offset")


def test_a_sample_has_a_range_of_depths_or_none(api, technician, project):
    caller, route = api(technician), f"projects/{project.pk}/samples"
    for body, depths in [
        ({"location": "Stockpile"}, (None, None)),
        ({"location": "BH-1", "depth_m": 0}, ("0.00", None)),
        ({"location": "BH-1", "depth_m": "1.5-1.95"}, ("1.50", "1.95")),
        ({"location": "BH-1", "depth_m": 3, "depth_to_m": 3.45}, ("3.00", "3.45")),
    ]:
        added = caller.post(route, body | {"spt_n": 14, "condition": "Sealed"}).json()
        assert (added["depth_m"], added["depth_to_m"], added["spt_n"]) == (*depths, "14")
    assert refusal(caller.post(route, {"location": "Stockpile"})) == (409, "reference")
    assert refusal(caller.post(route, {"location": "A", "depth_to_m": 1})) == (422, "depth_to_m")


def test_a_project_keeps_its_order_and_due_date(api, engineer):
    order = {"order_no": "EE/12", "order_on": "2026-12-01", "agency": "ABC", "due_on": "2027-01-05"}
    assert api(engineer).post("projects", PROJECT | order).json().items() >= order.items()
