"""Starting a job, and running it so that it takes effect once however often it is tried."""

import logging
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from django.db import connection, transaction
from django.utils import timezone
from django.utils.module_loading import import_string
from procrastinate.contrib.django import app

from labsite.accounts.models import Lab, User
from labsite.history.recording import recording
from labsite.web.disks import is_a_disk_full
from labsite.web.middleware import is_database_trouble
from labsite.web.refusals import RefusalError

from .models import Job

#: Takes the share that is done, from 0 to 1, and a few words on what is happening.
Progress = Callable[[float, str], None]

TASK = "run_job"
MOST_TRIES = 5  # work that kills its worker must not be tried for ever

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Done:
    """What finished work leaves: a page to go on to, and perhaps a file."""

    message: str
    next_url: str
    file_name: str = ""
    file: bytes = b""


def start(work: Callable[..., Done], title: str, *, by: User, **arguments: Any) -> Job:
    """Have a worker call `work(by=…, progress=…, **arguments)`, in one transaction."""
    name = f"{work.__module__}.{work.__qualname__}"
    with transaction.atomic():
        job = Job.objects.create(title=title, by=by, work=name, arguments=arguments)
        app.configure_task(TASK).defer(job_id=job.pk)
    return job


def run(job_id: int, earlier_tries: int = 0) -> None:
    """Raises only if the database is in trouble, and the job must be tried again."""
    pending = Job.objects.filter(pk=job_id, state=Job.State.PENDING)
    try:
        if earlier_tries >= MOST_TRIES:
            raise RefusalError("Its worker stopped each time it was tried. Nothing was changed.")
        if job := pending.first():
            _attempt(job)
    except RefusalError as refusal:
        pending.update(state=Job.State.FAILED, message=str(refusal))
    except Exception as error:
        if is_database_trouble(error):
            raise
        log.exception("Job %s failed", job_id)
        cause = (
            "The server's disk is full." if is_a_disk_full() else "The server's log has the cause."
        )
        pending.update(state=Job.State.FAILED, message=f"It failed, and changed nothing. {cause}")


def _attempt(job: Job) -> None:
    try:
        work = import_string(job.work)
    except ImportError as error:
        raise RefusalError("Soilsheet was upgraded while it waited. Start it again.") from error
    with (
        closing(_Reporter(job.pk)) as progress,
        timezone.override(Lab.current().time_zone),
        recording(job.by),
    ):
        with connection.cursor() as cursor:
            # So that the database frees its locks in two minutes if this machine loses its power.
            cursor.execute("SET LOCAL tcp_keepalives_idle=30; SET LOCAL tcp_keepalives_interval=10")
        done = work(by=job.by, progress=progress, **job.arguments)
        pending = Job.objects.filter(pk=job.pk, state=Job.State.PENDING)
        if not pending.update(state=Job.State.DONE, percent=100, **vars(done)):
            transaction.set_rollback(True)  # a worker that only seemed dead has finished it


class _Reporter:
    """Writes progress on a connection of its own, since the work's transaction is not yet seen."""

    def __init__(self, job_id: int) -> None:
        self._job_id = job_id
        self._connection = connection.copy()
        self._last = 0.0

    def __call__(self, share: float, message: str) -> None:
        if time.monotonic() - self._last < 0.5:
            return
        self._last = time.monotonic()
        with self._connection.cursor() as cursor:
            cursor.execute(
                "UPDATE jobs_job SET percent = %s, message = %s WHERE id = %s AND state = 'pending'",
                [int(100 * min(max(share, 0), 1)), message, self._job_id],
            )

    def close(self) -> None:
        self._connection.close()
