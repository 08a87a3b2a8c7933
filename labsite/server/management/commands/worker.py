import os
from typing import Any

from django.core.management import BaseCommand

from labsite.server import schema
from labsite.server.duties import run_jobs
from labsite.server.processes import supervise


class Command(BaseCommand):
    help = "Run background jobs until stopped. Any number may run, on any machine."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        os.environ["PGAPPNAME"] = schema.SERVER_NAME
        schema.require_not_newer()
        self.stdout.write("The worker is running  (Ctrl-C stops it)")
        self.stdout.flush()
        supervise([run_jobs])
