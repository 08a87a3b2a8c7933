"""Full disks, huge posts, housekeeping, and jobs that are tried again."""

import errno
import io
import re
import shutil
import uuid
from datetime import timedelta
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.contrib.sessions.models import Session
from django.test import Client
from django.utils import timezone

from labsite.jobs import running
from labsite.jobs.models import Job
from labsite.projects.models import Project
from labsite.reports import views
from labsite.server.tasks import forget_sign_ins_and_receipts
from labsite.worksheets.models import Receipt

from .support import add_project, drafted

CHECKOUT = Path(__file__).parents[1]


def test_a_full_disk_is_owned_up_to(sample, technician, client_of, monkeypatch):
    def no_room(sheet):
        raise OSError(errno.ENOSPC, "No space left on device")

    client, sheet = client_of(technician), drafted(sample, technician)
    client.raise_request_exception = False
    monkeypatch.setattr(views, "sheet_pdf", no_room)
    assert client.get("/healthz").status_code == 200

    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=4096))
    for path in ("/healthz", f"/sheets/{sheet.pk}/report.pdf"):
        answer = client.get(path)
        assert (answer.status_code, "full" in answer.text) == (503, True)


@pytest.mark.parametrize(
    ("signed_in", "path", "size_mb", "status"),
    [
        (False, "/sign-in", 2, 413),
        (False, "/lab", 240, 302),
        (False, "/api/v1/projects/1/import", 240, 401),
        (True, "/lab", 240, 413),
        (True, "/lab", 30, 403),  # gets as far as its missing token
    ],
)
def test_a_huge_post_is_refused_before_it_is_parsed(admin, signed_in, path, size_mb, status):
    client = Client(enforce_csrf_checks=True)
    client.get("/sign-in")
    if signed_in:
        client.force_login(admin, backend="django.contrib.auth.backends.ModelBackend")
    declared = {"CONTENT_LENGTH": str(size_mb << 20), "wsgi.input": io.BytesIO()}
    answer = client.post(path, {"file": io.BytesIO(b"x")}, **declared)
    assert answer.status_code == status
    assert hasattr(answer.wsgi_request, "_files") == (status == 403)


def test_expired_sign_ins_and_old_receipts_are_forgotten(db):
    now = timezone.now()
    for days in (-1, 1):
        Session.objects.create(session_key=str(days), expire_date=now + timedelta(days))
    recent, _ = (Receipt.objects.create(pk=uuid.uuid4(), at=now - timedelta(n)) for n in (80, 100))
    forget_sign_ins_and_receipts(timestamp=0)
    assert (Session.objects.get().pk, Receipt.objects.get()) == ("1", recent)


def add_project_while_another_worker_finishes(*, by, progress):
    add_project(by)
    Job.objects.update(state=Job.State.DONE)
    return running.Done("Added.", "/")


def test_a_job_is_undone_if_it_was_done_meanwhile_and_is_not_tried_for_ever(engineer):
    job = running.start(add_project_while_another_worker_finishes, "Twice", by=engineer)
    running.run(job.pk)
    assert not Project.objects.exists()
    running.run(job.pk, earlier_tries=running.MOST_TRIES)
    assert "stopped each time" in Job.objects.get(state=Job.State.FAILED).message


def test_a_job_that_an_earlier_release_queued_asks_to_be_started_again(engineer):
    job = Job.objects.create(by=engineer, work="labsite.reports.gone.build", arguments={})
    running.run(job.pk)
    assert "Start it again" in Job.objects.get(state=Job.State.FAILED).message


def test_docker_is_given_every_folder_and_setting():
    kept = re.findall(r"^!(.+)", (CHECKOUT / ".dockerignore").read_text(), re.M)
    assert {"labsite", "static", "templates"} <= set(kept)
    passed = re.findall(r"^ +(\w+): \$\{\1:", (CHECKOUT / "compose.yaml").read_text(), re.M)
    assert {"SECRET_KEY", "SOILSHEET_BACKUPS", "WEB_CONCURRENCY"} <= set(passed)
