"""What workers run. procrastinate finds this module by its name."""

from datetime import timedelta

from django.db import close_old_connections
from django.utils import timezone
from procrastinate import RetryStrategy
from procrastinate.contrib.django import app

from .models import Job
from .running import run

KEPT_FOR = timedelta(days=7)
SILENT_SECONDS = 30  # a worker whose heartbeat is older than this has died


@app.task(name="run_job", retry=RetryStrategy(wait=5))
def run_job(job_id: int) -> None:
    close_old_connections()
    run(job_id)


@app.periodic(cron="* * * * * */15")
@app.task(name="retry_stalled_jobs", priority=1)
async def retry_stalled_jobs(timestamp: int) -> None:
    for job in await app.job_manager.get_stalled_jobs(seconds_since_heartbeat=SILENT_SECONDS):
        await app.job_manager.retry_job(job)


@app.periodic(cron="30 * * * *")
@app.task(name="forget_old_jobs")
def forget_old_jobs(timestamp: int) -> None:
    close_old_connections()
    old = Job.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    old.exclude(state=Job.State.PENDING).delete()
