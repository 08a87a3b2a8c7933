from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from labsite.reports.holds import WHERE
from labsite.server.backups.restoring import restore


class Command(BaseCommand):
    help = "Restore a backup, all of it or nothing."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a file that `backup` wrote")
        parser.add_argument(
            "--replace",
            action="store_true",
            help="replace a lab that has data, after backing it up",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        manifest, former = restore(options["file"], replace=options["replace"])
        self.stdout.write(f"Restored the lab as it was at {manifest.made_at:%Y-%m-%d %H:%M} UTC.")
        self.stdout.write(
            "Reports issued after that are not in it, so approvals are held until an admin "
            f"confirms the last numbers {WHERE}."
        )
        if former:
            self.stdout.write(f"The lab that it replaced is in {former.path}")
