"""Receiving samples, scheduling their tests, and finding the day's work."""

import io

import pytest
from openpyxl import load_workbook

from labsite.overview.models import NamedSet
from labsite.projects.models import Project, Sample
from labsite.reports.compiled.services import issue_for_sample
from labsite.worksheets.models import Worksheet
from labsite.worksheets.presenting import history

from .specifications.support import moisture, specified, wettest
from .support import (
    add_item,
    add_project,
    add_sample,
    approved,
    drafted,
    pdf_pages,
    scheduled,
    submitted,
)

pytestmark = pytest.mark.usefixtures("unprinted")


def rows(*lines):
    """A grid of samples as it is posted."""
    keys = ("location_name", "depth_m", "reference")
    return {f"sample-{key}": [line[n] for line in lines] for n, key in enumerate(keys)}


def test_one_form_takes_a_sample_and_its_tests_and_opens_the_first(project, technician, client_of):
    typed = {"project": project.pk, "location_name": "TP-1", "person": technician.pk}
    response = client_of(technician).post(
        "/samples/new", typed | {"tests": ["shear", "gravity", "x"]}
    )
    first, second = Worksheet.objects.order_by("pk")
    assert (first.method_key, second.method_key, second.given_to) == (
        "gravity",
        "shear",
        technician,
    )
    assert response["Location"] == first.get_absolute_url()


def test_many_samples_are_saved_together_or_not_at_all(sample, technician, client_of):
    client, url = client_of(technician), f"/projects/{sample.project.pk}/samples/many"
    lines = [("BH-1", "1.5-1.95", "S1"), ("", "", ""), ("", "3", "S2")]
    page = client.post(url, rows(*lines, ("", "3.0", "S2")) | {"tests": "gravity"}).text
    assert "A row above is the same sample" in page
    assert 'value="1.5-1.95"' in page
    assert 'value="gravity" checked' in page
    assert "is not a number" in client.post(url, rows(*lines, ("", "deep", ""))).text
    assert Sample.objects.get() == sample
    client.post(url, rows(*lines) | {"tests": "gravity", "condition": "Sealed"})
    added = [(str(each.sample), each.sample.condition) for each in Worksheet.objects.order_by("pk")]
    assert added == [("BH-1 · 1.50–1.95 m S1", "Sealed"), ("BH-1 · 3.00 m S2", "Sealed")]


def test_a_location_is_known_however_it_is_spelt(sample, technician, client_of):
    client, url = client_of(technician), f"/projects/{sample.project.pk}/samples"
    typed = ["BH-1", "bh 1", "BH01", "BH-10", "BH 1-0", "BH-1A"]
    client.post(f"{url}/many", rows(*((name, str(n), "") for n, name in enumerate(typed))))
    client.post(f"{url}/new", {"location_name": "Bh1", "depth_m": "9"})
    names = [each.location.name for each in Sample.objects.exclude(pk=sample.pk)]
    assert names == ["BH-1", "BH-1", "BH-1", "BH-10", "BH 1-0", "BH-1A", "BH-1"]


def test_the_grid_has_a_column_only_for_a_test_that_the_project_uses(sample, engineer, client_of):
    stranger = add_sample(add_project(engineer, "X"), engineer)
    scheduled(stranger, engineer, "shear")
    client, url = client_of(engineer), sample.project.get_absolute_url()
    assert client.get(url).context["tests"] == []
    client.post(url, {"sample": [sample.pk, stranger.pk, "x"], "tests": ["compaction", "gravity"]})
    assert [each.key for each in client.get(url).context["tests"]] == ["gravity", "compaction"]
    assert stranger.sheets.count() == 1


def test_a_lab_hides_tests_and_names_sets(sample, engineer, client_of):
    client = client_of(engineer)
    client.post("/tests", {"tests": ["gravity", "compaction"]})
    client.post("/tests/sets/new", {"name": "Borrow area", "tests": ["compaction", "gravity"]})
    assert (
        "Another set"
        in client.post("/tests/sets/new", {"name": "BORROW area", "tests": "shear"}).text
    )
    assert NamedSet.objects.get().tests == ["gravity", "compaction"]
    for url in ("/samples/new", sample.get_absolute_url(), sample.project.get_absolute_url()):
        page = client.get(url).text
        assert "Borrow area" in page
        assert "Direct shear" not in page
    client.post(sample.get_absolute_url(), {"set": "gravity compaction"})
    assert sample.sheets.count() == 2


def test_a_specification_is_given_to_many_and_the_grid_and_exports_show_it(
    unprinted, sample, technician, engineer, client_of
):
    other = add_sample(sample.project, technician, "TP-1")
    approved(other, technician, engineer, moisture(25))
    written = specified(sample, engineer, wettest(20))
    drafted(sample, technician, moisture(12))
    url, ticks = sample.project.get_absolute_url(), {"action": "specify", "every_sample": "on"}
    assert client_of(technician).post(url, ticks).status_code == 403
    page = client_of(engineer).post(url, ticks | {"specification": written.pk}, follow=True).text
    assert (page.count(">Fail<"), page.count("heading for a pass")) == (2, 1)
    heading, line = client_of(engineer).get(f"{url}/summary.csv").text.splitlines()
    assert heading.split(",")[-3] == "Specification: Verdict"
    assert line.endswith(",fail,Water content ≤ 20 %: found 25,")
    assert (
        "Given to this sample by Vikram" in client_of(engineer).get(other.get_absolute_url()).text
    )


def test_home_shows_what_is_mine_what_is_late_and_what_has_an_error(
    sample, technician, colleague, engineer, client_of
):
    given, sound = scheduled(sample, engineer, "gravity"), drafted(sample, technician)
    wrong = drafted(add_sample(add_project(engineer, "X"), engineer), colleague, moisture("wet"))
    done = submitted(sample, colleague, moisture(12))
    client_of(engineer).post("/sheets", {"sheet": [given.pk, done.pk], "person": technician.pk})
    Project.objects.filter(code="NH44").update(due_on="2020-01-01")
    home = client_of(technician).get("/").context
    assert list(home["mine"]) == [sound, given]
    assert list(home["late"]) == [given, sound, done]
    assert list(home["errors"]) == [wrong]
    assert history.events(given)[-1].sentence == "Vikram Singh gave the sheet to Asha Rao."
    assert "Late: due 1 Jan 2020" in client_of(technician).get(given.get_absolute_url()).text


def test_the_register_gives_each_samples_state_on_paper_and_in_excel(
    project, technician, engineer, client_of
):
    idle, begun, reported = (
        add_sample(project, technician, f"=TP-{n}", received_on=f"2026-03-0{n}") for n in (1, 2, 3)
    )
    drafted(begun, technician)
    approved(reported, technician, engineer, moisture(12))
    client = client_of(technician)
    listed = client.get("/samples", {"unfinished": "on"}).context["entries"]
    assert [(each.sample, each.state) for each in listed] == [
        (begun, "Under test"),
        (idle, "No tests"),
    ]
    (page,) = pdf_pages(client.get("/samples.pdf", {"since": "3/3/26"}).content)
    assert "Water content Reported 1 sample" in page
    tab = load_workbook(io.BytesIO(client.get("/samples.xlsx").content)).active
    assert (tab["A5"].value, tab["E5"].data_type, tab["Q5"].value) == (
        reported.number,
        "s",
        "Reported",
    )
    assert client.get("/samples.pdf", {"since": "soon"}).status_code == 422


def test_search_finds_a_report_by_part_of_its_number_and_equipment_by_name(
    unprinted, sample, technician, engineer, client_of
):
    report = approved(sample, technician, engineer, moisture(12)).reports.get()
    can, mould = add_item(engineer, "can", "A4"), add_item(engineer, "mould", "A4")
    client = client_of(technician)
    assert list(client.get("/search", {"q": "0001"}).context["reports"]) == [report]
    compiled = issue_for_sample(sample, by=engineer)
    assert client.get("/search", {"q": compiled.number[-4:]}).context["reports"][0] == compiled
    for query, found in {
        "can a4": [can],
        "A4": [can, mould],
        "mould": [mould],
        "can a5": [],
    }.items():
        assert list(client.get("/search", {"q": query}).context["items"]) == found
