import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http.multipartparser import MultiPartParser

from labsite.projects.models import Sample

from ..exports.support import ags_rows, checker_errors
from ..support import add_project, approved, finished, scheduled
from .support import refusal

SAMPLES = b"Location,Depth (m),Reference,Type\nBH-1,1.5,007,UDS\nBH-1,3,008,DS\n"


def upload(caller, project, content, part="file", **more):
    file = SimpleUploadedFile("from the client", content)
    return caller.client.post(f"/api/v1/projects/{project.pk}/import", {part: file}, **more)


def test_a_sample_list_is_imported_once(api, technician, project):
    first, second = (upload(api(technician), project, SAMPLES) for _ in range(2))
    assert first.status_code == 201
    assert (first.json()["locations"], first.json()["samples"]) == (1, 2)
    assert second.json()["samples"] == 0


def test_a_stages_file_goes_after_the_last_and_replaces_nothing_unasked(api, technician, sample):
    caller, route = (
        api(technician),
        f"worksheets/{scheduled(sample, technician, 'consolidation').pk}",
    )

    def send(pressure, *settlements, query=""):
        rows = [f"{pressure},{4 * n * n},{mm}\n" for n, mm in enumerate(settlements)]
        table = "".join(["Pressure (kPa),Time (min),Settlement (mm)\n", *rows])
        file = SimpleUploadedFile("stage.csv", table.encode())
        return caller.client.post(f"/api/v1/{route}/import{query}", {"file": file})

    assert send(50, 0, 0.2, 0.5).json()["summary"] == "3 readings, into stage 1."
    assert "reset" in " ".join(send(100, 0, 0.1, 0.3).json()["notes"])
    assert send(100, 0, 0.2, 0.4, query="?start=2").status_code == 409
    version = caller.get(route).json()["version"]
    assert send(100, 0, 0.2, 0.4, query=f"?start=2&overwrite_version={version}").status_code == 201
    stages = caller.get(route).json()["document"]["stages"]
    assert [stage["readings"][-1]["dial"] for stage in stages] == ["0.5", "0.4"]
    assert refusal(send(200, 0, "#REF!", 0.4)) == (422, "file")


def test_an_export_passes_the_checker_and_imports_as_the_same_samples(
    unprinted, api, technician, engineer, project
):
    caller, route = api(technician), f"projects/{project.pk}/export.ags"
    upload(caller, project, SAMPLES)
    assert refusal(caller.get(route)) == (422, None)
    approved(Sample.objects.get(reference="007"), technician, engineer, finished("gravity"))
    content = caller.get(route).content
    assert checker_errors(content) == {}
    assert ags_rows(content)["LPDN"][0]["SAMP_REF"] == "007"
    assert upload(caller, project, content).json()["samples"] == 0
    assert upload(caller, add_project(engineer, "COPY"), content).json()["samples"] == 1


@pytest.mark.parametrize(
    ("content", "part"), [(b"", "file"), (b"%PDF-1.7", "file"), (SAMPLES, "x")]
)
def test_a_file_that_is_unusable_or_absent_is_refused(api, technician, project, content, part):
    assert refusal(upload(api(technician), project, content, part)) == (422, "file")
    assert not Sample.objects.exists()


def test_a_file_over_the_limit_is_refused_unread(api, technician, project, monkeypatch):
    monkeypatch.delattr(MultiPartParser, "parse")
    response = upload(api(technician), project, SAMPLES, CONTENT_LENGTH=str(101 * 2**20))
    assert refusal(response) == (422, "file")
    assert "100 MB" in response.json()["detail"]


def test_a_client_can_finish_sending_a_body_that_was_refused(api, technician, project, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
    response = api(technician).post(f"projects/{project.pk}/samples", " " * 2**21)
    assert response.status_code == 413
    assert response.wsgi_request.read() == b""


def test_broken_multipart_is_answered_in_json(api, technician, project):
    route = f"/api/v1/projects/{project.pk}/import"
    response = api(technician).client.generic("POST", route, "x", "multipart/form-data")
    assert refusal(response) == (400, None)
