"""What workers run. procrastinate finds this module by its name."""

from datetime import timedelta

from django.db import connection
from django.utils import timezone
from procrastinate.contrib.django import app
from procrastinate.jobs import Status

from .models import Job
from .running import TASK, run

KEPT_FOR = timedelta(days=7)


@app.task(name=TASK)
def run_job(job_id: int) -> None:
    try:
        run(job_id)
    finally:
        connection.close()


@app.periodic(cron="30 * * * *")
@app.task(name="forget_old_jobs")
def forget_old_jobs(timestamp: int) -> None:
    old = Job.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    try:
        old.exclude(state=Job.State.PENDING).only("pk").delete()
    finally:
        connection.close()


@app.periodic(cron="30 * * * *")
@app.task(name="forget_dead_workers")
async def forget_dead_workers(timestamp: int) -> None:
    """Drop what they had taken from the queue. Their jobs were queued afresh when they died."""
    for entry in await app.job_manager.get_stalled_jobs(seconds_since_heartbeat=3600):
        await app.job_manager.finish_job(entry, Status.FAILED, delete_job=True)
