"""A worker's process. It may be killed at any moment: a job is one transaction, and is retried."""

import logging

from procrastinate.contrib.django import app

from labsite.web.middleware import is_database_trouble

JOBS_AT_ONCE = 2

log = logging.getLogger(__name__)


def work() -> None:
    """Run jobs. At any trouble the process ends, and its supervisor starts a clean one."""
    for handler in logging.getLogger().handlers:
        handler.addFilter(_is_news)
    try:
        with app.replace_connector(app.connector.get_worker_connector()):  # type: ignore[attr-defined]
            app.run_worker(
                concurrency=JOBS_AT_ONCE, delete_jobs="always", install_signal_handlers=False
            )
    except Exception as error:
        log.error("The worker starts again: %s", " ".join(str(error.__cause__ or error).split()))


def _is_news(record: logging.LogRecord) -> bool:
    """A database that has gone does not need a traceback from every task."""
    return not (record.exc_info and is_database_trouble(record.exc_info[1]))
