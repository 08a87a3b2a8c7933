"""What the processes of `serve` and `worker` do."""

import logging
import os
import socket
import time
from typing import Any

from django.db import connection
from gunicorn.app.base import BaseApplication

from labsite.jobs.working import work
from labsite.web.middleware import DATABASE_TROUBLE

from . import schema
from .backups.keeping import back_up_if_due, wait_after
from .errors import StartError
from .signals import on_stop, unwind

log = logging.getLogger(__name__)


class WebServer(BaseApplication):  # type: ignore[misc]
    def __init__(self, listener: socket.socket) -> None:
        self._application = _preloaded()
        self._listener = listener
        super().__init__()

    def load_config(self) -> None:
        settings = {
            "bind": f"fd://{self._listener.fileno()}",
            "workers": os.environ.get("WEB_CONCURRENCY", "3"),
            "threads": 4,
            "keepalive": 75,  # a tablet stays with one process, which remembers its sheet's workings
            "timeout": 120,
            "graceful_timeout": 10,
            "loglevel": "warning",
            "control_socket_disable": True,
        }
        for name, value in settings.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        return self._application


def _preloaded() -> Any:
    """Import the large libraries now, so that every forked process shares one copy."""
    try:
        import weasyprint  # noqa: F401
    except OSError as error:
        raise StartError(
            "Reports need Pango. On Debian or Ubuntu: "
            "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
        ) from error
    import labsite.figures.canvas  # noqa: F401
    from labsite.wsgi import application

    return application


def run_jobs() -> None:
    """Work, once the database is up and a server of this release has migrated it."""
    told = False
    while True:
        try:
            if schema.is_current():
                break
            if not told:
                log.warning("The worker waits for a database that matches its release.")
                told = True
        except DATABASE_TROUBLE:
            connection.close()
        time.sleep(0.5)
    connection.close()
    work()


def back_up_daily() -> None:
    on_stop(unwind)  # leaves no half-written file
    os.nice(10)
    while True:
        try:
            backup = back_up_if_due()
            if backup and not backup.pk:  # with no record, it would seem due again at once
                time.sleep(wait_after(backup).total_seconds())
        except DATABASE_TROUBLE:
            connection.close()
        except Exception:
            log.exception("The daily backup could not be tried")
            connection.close()
        time.sleep(30)
