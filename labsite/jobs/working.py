"""A worker's process. It may be killed at any moment: a job is one transaction, and is retried."""

import asyncio
import logging
import os
from typing import NoReturn

from asgiref.sync import sync_to_async
from procrastinate.contrib.django import app

from labsite.web.middleware import is_database_trouble

from .running import TASK, abandoned

JOBS_AT_ONCE = 2
WATCH_SECONDS = 2

log = logging.getLogger(__name__)


def work() -> None:
    """Run jobs. At any trouble the process ends, and its supervisor starts a clean one."""
    for handler in logging.getLogger().handlers:
        handler.addFilter(_is_news)
    with app.replace_connector(app.connector.get_worker_connector()):  # type: ignore[attr-defined]
        asyncio.run(_work())


def _is_news(record: logging.LogRecord) -> bool:
    """A database that has gone gets one line from `_work`, not a traceback from every task."""
    return not (record.exc_info and is_database_trouble(record.exc_info[1]))


async def _work() -> NoReturn:
    await app.open_async()
    worker = app.run_worker_async(
        concurrency=JOBS_AT_ONCE, delete_jobs="always", install_signal_handlers=False
    )
    tasks = [asyncio.create_task(worker), asyncio.create_task(_take_up_abandoned_jobs())]
    ended, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    cause = " ".join(str(ended.pop().exception() or "its queue stopped").split())
    log.error("The worker starts again: %s", cause)
    os._exit(1)  # an orderly exit would wait for threads, and for a database that may be gone


async def _take_up_abandoned_jobs() -> None:
    while True:
        for job_id in await sync_to_async(abandoned)():
            await app.configure_task(TASK).defer_async(job_id=job_id)
        await asyncio.sleep(WATCH_SECONDS)
