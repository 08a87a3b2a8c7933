"""What workers run. procrastinate finds this module by its name."""

import logging
import os
from datetime import timedelta

from django.utils import timezone
from procrastinate import JobContext
from procrastinate.contrib.django import app

from .models import Job
from .running import TASK, run

KEPT_FOR = timedelta(days=7)
STALLED_SECONDS = 30  # three missed heartbeats

log = logging.getLogger(__name__)


@app.task(name=TASK, pass_context=True)
def run_job(context: JobContext, job_id: int) -> None:
    try:
        run(job_id, earlier_tries=context.job.attempts)
    except Exception as error:
        # A database that is down or full could not note a retry, and the job would stay with this
        # worker for good. A dead worker's jobs are retried.
        log.error("The worker starts again, and job %s will be tried again: %s", job_id, error)
        os._exit(1)


@app.periodic(cron="* * * * * */10")
@app.task(name="retry_stalled_jobs")
async def retry_stalled_jobs(timestamp: int) -> None:
    for job in await app.job_manager.get_stalled_jobs(seconds_since_heartbeat=STALLED_SECONDS):
        await app.job_manager.retry_job(job)


@app.periodic(cron="30 * * * *")
@app.task(name="forget_old_jobs")
def forget_old_jobs(timestamp: int) -> None:
    Job.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
