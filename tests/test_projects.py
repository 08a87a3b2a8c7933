import pytest

from labsite.projects.models import Project, Sample
from labsite.projects.services import samples_of, save_project
from labsite.web.refusals import ConflictError, NotAllowedError
from labsite.worksheets.models import Worksheet

from .support import add_project, add_sample, approved, drafted, pdf_pages, scheduled, submitted


def test_a_technician_cannot_make_a_project(technician):
    with pytest.raises(NotAllowedError):
        add_project(technician)


def test_a_code_in_use_is_refused_whatever_its_case(project, engineer, client_of):
    details = {"code": "nh44", "name": "Again", "client_name": "X", "unit_system": "si"}
    assert (
        "Another project has that code" in client_of(engineer).post("/projects/new", details).text
    )


def test_the_same_sample_cannot_be_added_twice(sample, technician):
    with pytest.raises(ConflictError, match=sample.number):
        add_sample(sample.project, technician, depth="4.5")


def test_samples_are_listed_as_people_count(project, technician):
    for location, depth in [("BH-10", 1), ("BH-2", 12), ("BH-2", 3), ("TP-1", 1)]:
        add_sample(project, technician, location, depth)
    listed = [(each.location.name, each.depth) for each in samples_of(project)]
    assert listed == [("BH-2", "3.00"), ("BH-2", "12.00"), ("BH-10", "1.00"), ("TP-1", "1.00")]


def test_ticking_a_cell_twice_schedules_one_sheet(sample, technician, client_of):
    for _ in range(2):
        ticks = [f"{sample.pk}:compaction", f"{sample.pk}:nonsense", "x"]
        client_of(technician).post(sample.project.get_absolute_url(), {"test": ticks})
    assert [sheet.state for sheet in sample.sheets.all()] == ["scheduled"]


def test_the_grid_shows_state_and_headline(sample, technician, client_of):
    drafted(sample, technician)
    page = client_of(technician).get(sample.project.get_absolute_url()).text
    assert "Draft" in page
    assert "MDD 1.73 g/ml" in page


def test_a_sample_is_removed_only_while_it_has_no_readings(sample, technician, client_of):
    other = add_sample(sample.project, technician, "TP-1")
    scheduled(other, technician)
    drafted(sample, technician)
    client = client_of(technician)
    assert client.post(f"/samples/{other.pk}/remove").status_code == 302
    assert client.post(f"/samples/{sample.pk}/remove").status_code == 409
    assert (Sample.objects.get(), Worksheet.objects.count()) == (sample, 1)


def test_an_archived_project_takes_no_samples_until_it_is_restored(project, engineer, client_of):
    client_of(engineer).post(f"/projects/{project.pk}/archive")
    with pytest.raises(ConflictError, match="archived"):
        add_sample(Project.objects.get(), engineer)
    client_of(engineer).post(f"/projects/{project.pk}/archive", {"restore": ""})
    assert add_sample(Project.objects.get(), engineer).pk


@pytest.mark.parametrize(
    ("query", "kind"),
    [
        ("widen", "projects"),
        ("roads dep", "projects"),
        ("bh3", "samples"),
        ("NH44 uds-2", "samples"),
        ("काली", "samples"),
        ("bh-3 compaction", "sheets"),
    ],
)
def test_search_finds_by_the_beginnings_of_words(
    query, kind, project, technician, engineer, client_of
):
    drafted(add_sample(project, technician, description="काली मिट्टी"), technician)
    add_sample(add_project(engineer, "X", "Y", name="Z"), technician, "TP-9", reference="")
    assert len(client_of(technician).get("/search", {"q": query}).context[kind]) == 1


@pytest.mark.parametrize("query", ["", "'", "a' | 'b", "\\", "!(&:*", "%s %", "\x00"])
def test_search_takes_any_text_as_text(query, sample, technician, client_of):
    assert "Nothing was found" in client_of(technician).get("/search", {"q": query}).text


def test_search_goes_straight_to_a_number(unprinted, sample, technician, engineer, client_of):
    sheet = approved(sample, technician, engineer)
    for number in (sheet.number.lower(), sheet.reports.get().number, str(sheet.reports.get())):
        assert (
            client_of(technician).get("/search", {"q": number})["Location"]
            == sheet.get_absolute_url()
        )


def test_search_follows_a_change_of_code(sample, engineer, client_of):
    sample.project.code = "SH9"
    save_project(sample.project, "Roads Department", by=engineer)
    assert client_of(engineer).get("/search", {"q": "sh9"}).context["samples"] == [sample]


def test_labels_name_each_sample(sample, technician, client_of):
    add_sample(sample.project, technician, "TP-1", "0.75", "007")
    (page,) = pdf_pages(
        client_of(technician).get(f"/projects/{sample.project.pk}/labels.pdf").content
    )
    assert "4.50 m UDS-2" in page
    assert "0.75 m no. 007" in page


def test_a_sample_with_a_report_cannot_be_moved_or_renamed(
    unprinted, sample, technician, engineer, client_of
):
    approved(sample, technician, engineer)
    client, url = client_of(technician), f"/samples/{sample.pk}/edit"
    same = {"location_name": "BH-3", "depth_m": "4,5", "reference": "UDS-2", "type": "UDS"}
    assert "stay as they are" in client.post(url, same | {"depth_m": "12"}).text
    renamed = client.post(f"/locations/{sample.location.pk}/edit", {"name": "BH-9", "kind": "pit"})
    assert "stay as they are" in renamed.text
    assert client.post(url, same | {"description": "Grey clay"}).status_code == 302


def test_a_project_is_not_archived_while_a_sheet_waits_for_review(
    sample, technician, engineer, client_of
):
    submitted(sample, technician)
    response = client_of(engineer).post(f"/projects/{sample.project.pk}/archive")
    assert (response.status_code, Project.objects.get().archived) == (409, False)
