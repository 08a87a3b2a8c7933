from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from labsite.exchange import tasks
from labsite.exchange.imports import uploads
from labsite.exchange.imports.files import text as files
from labsite.exchange.models import Upload
from labsite.history.models import Change
from labsite.jobs import running
from labsite.jobs.models import Job
from labsite.projects.models import Sample
from tests.support import scheduled

from .files import SAMPLES, as_csv, read


@pytest.fixture
def client(client_of, technician):
    return client_of(technician)


@pytest.fixture
def send(client, project):
    def to_project(content):
        file = SimpleUploadedFile("list.csv", content)
        return client.post(reverse("import", args=[project.pk]), {"file": file}, follow=True)

    return to_project


def pressing_import(page, **changes):
    return {field.name: field.initial for field in page.context["form"]} | {"import": ""} | changes


def test_a_bad_file_gets_its_cause_and_leaves_the_database_unchanged(send, monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 1000)
    before = Change.objects.count()
    bad = {
        "cut off": as_csv(SAMPLES)[:-26],
        "empty": b"",
        "a PDF": b"%PDF-1.4",
        "limit": b"1" * 1001,
    }
    for cause, content in bad.items():
        assert cause in send(content).context["form"].errors["file"][0]
    assert (Change.objects.count(), Upload.objects.count()) == (before, 0)


def test_nothing_is_stored_until_it_is_confirmed_as_shown_and_then_only_once(send, client):
    page = send(as_csv(SAMPLES))
    url = Upload.objects.get().get_absolute_url()
    page = client.post(url, pressing_import(page, E=""), follow=True)
    assert not Sample.objects.exists()
    client.post(url, pressing_import(page))
    assert list(Sample.objects.values_list("description", flat=True)) == ["", "", ""]
    assert client.post(url, pressing_import(page)).status_code == 409


def test_an_upload_is_its_owners_alone(send, client_of, colleague):
    page = send(as_csv(SAMPLES))
    url = Upload.objects.get().get_absolute_url()
    assert client_of(colleague).post(url, pressing_import(page)).status_code == 409
    assert not Sample.objects.exists()


def test_a_file_with_problems_cannot_be_confirmed(send, client):
    page = send(b"Pit,Depth\nP1,1\nP1,<b>deep</b>\n")
    assert "“&lt;b&gt;deep&lt;/b&gt;” is not a number" in page.text
    page = client.post(Upload.objects.get().get_absolute_url(), pressing_import(page))
    assert "nothing was imported" in page.text
    assert not Sample.objects.exists()


def test_a_large_file_is_read_and_stored_by_a_worker(committing, send, client, monkeypatch):
    monkeypatch.setattr(uploads, "LARGE_BYTES", 10)
    job = send(as_csv(SAMPLES)).context["job"]
    running.run(job.pk)
    page = client.get(job.get_absolute_url(), follow=True)
    client.post(Upload.objects.get().get_absolute_url(), pressing_import(page))
    assert not Sample.objects.exists()
    running.run(Job.objects.latest("pk").pk)
    assert (Sample.objects.count(), Upload.objects.count()) == (3, 0)


def test_an_upload_that_nobody_confirms_is_forgotten(send):
    send(as_csv(SAMPLES))
    Upload.objects.update(at=timezone.now() - timedelta(hours=25))
    send(as_csv(SAMPLES))
    tasks.forget_old_uploads(timestamp=0)
    assert Upload.objects.count() == 1


def test_only_sheets_that_take_tables_offer_an_import_with_a_template(client, sample, technician):
    for method, offered in {"shear": True, "compaction": False}.items():
        sheet = scheduled(sample, technician, method)
        url = reverse("import-readings", args=[sheet.pk])
        assert (url in client.get(sheet.get_absolute_url()).text) == offered
        assert client.get(url).status_code == (200 if offered else 422)
    assert read("shear", client.get(reverse("import-template", args=["shear"])).content)[
        "specimens"
    ]
