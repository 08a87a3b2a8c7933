from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand
from django.template.defaultfilters import filesizeformat

from labsite.server import schema
from labsite.server.backups import keeping
from labsite.server.errors import BackupError
from labsite.server.models import Backup


class Command(BaseCommand):
    help = "Write the whole lab into one file. People can go on typing."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="the ZIP file to write")

    def handle(self, *args: Any, **options: Any) -> None:
        if not schema.applied():
            raise BackupError("There is no lab here. Check SOILSHEET_DATA or DATABASE_URL.")
        backup = keeping.write(Backup.Reason.COMMAND, options["file"].resolve())
        if schema.is_current():
            keeping.record(backup)
        self.stdout.write(f"Backed up to {backup.path} ({filesizeformat(backup.size_bytes)}).")
