"""Starting a job, and running it so that it takes effect once however often it is tried."""

import logging
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from django.db import connection, transaction
from django.db.models import F
from django.utils import timezone
from django.utils.module_loading import import_string
from procrastinate.contrib.django import app

from labsite.accounts.models import Lab, User
from labsite.history.recording import recording
from labsite.web.middleware import is_database_trouble
from labsite.web.refusals import RefusalError

from .models import Job

#: Takes the share that is done, from 0 to 1, and a few words on what is happening.
Progress = Callable[[float, str], None]

TASK = "run_job"
MOST_ATTEMPTS = 5  # work that kills its worker must not be tried for ever
JOB_LOCKS = 2720  # the first key of an advisory lock; the second is the job's id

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


def run(job_id: int) -> None:
    pending = Job.objects.filter(pk=job_id, state=Job.State.PENDING)
    pending.update(attempts=F("attempts") + 1)
    try:
        _attempt(job_id)
    except RefusalError as refusal:
        pending.update(state=Job.State.FAILED, message=str(refusal))
    except Exception as error:
        if is_database_trouble(error):
            log.error("Job %s will be tried again: %s", job_id, error)
            return
        log.exception("Job %s failed", job_id)
        message = "It failed, and changed nothing. The server's log has the cause."
        pending.update(state=Job.State.FAILED, message=message)


def abandoned() -> list[int]:
    """Unfinished jobs that are neither queued nor held: a lock dies with its connection."""
    with connection.cursor() as cursor:
        cursor.execute(
            """
            SELECT id FROM jobs_job AS job WHERE state = 'pending'
            AND NOT EXISTS (
                SELECT FROM procrastinate_jobs
                WHERE status = 'todo' AND args @> jsonb_build_object('job_id', job.id)
            ) AND NOT EXISTS (
                SELECT FROM pg_locks JOIN pg_database ON pg_database.oid = database
                WHERE locktype = 'advisory' AND datname = current_database()
                AND (classid::bigint, objid::bigint) = (%s, job.id)
            )
            """,
            [JOB_LOCKS],
        )
        return [job_id for (job_id,) in cursor.fetchall()]


@transaction.atomic
def _attempt(job_id: int) -> None:
    with connection.cursor() as cursor:
        # So that the database notices within two minutes if this machine loses its power.
        cursor.execute("SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10")
        cursor.execute("SELECT pg_try_advisory_xact_lock(%s, %s)", [JOB_LOCKS, job_id])
        if not cursor.fetchone()[0]:
            return  # another worker has it
    job = Job.objects.filter(pk=job_id, state=Job.State.PENDING).first()
    if job is None:
        return
    if job.attempts > MOST_ATTEMPTS:
        raise RefusalError("Its worker stopped each time it was tried. Nothing was changed.")
    with (
        closing(_Reporter(job_id)) as progress,
        timezone.override(Lab.current().time_zone),
        recording(job.by),
    ):
        done = import_string(job.work)(by=job.by, progress=progress, **job.arguments)
    Job.objects.filter(pk=job_id).update(state=Job.State.DONE, percent=100, **vars(done))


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
                "UPDATE jobs_job SET percent = %s, message = %s WHERE id = %s",
                [int(100 * min(max(share, 0), 1)), message, self._job_id],
            )

    def close(self) -> None:
        self._connection.close()
