import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from labsite.web.refusals import RefusalError
from labsite.worksheets.method.registry import methods

from ...imports.files.text import require_size
from ...imports.readings.mapping import readings_of, require_readings
from ...imports.samples import sample_list
from ...imports.services import read_delivery
from ...imports.tables.table import Choices, Table


class Command(BaseCommand):
    help = "Print as JSON what an import would take from a table. Needs no database."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        kinds = [
            sample_list.KIND,
            *(key for key, method in methods().items() if readings_of(method)),
        ]
        parser.add_argument("kind", choices=kinds)
        parser.add_argument("file", type=Path, help="CSV, TSV, xlsx or xls; for samples, also AGS4")
        parser.add_argument("--tab", default="", help="which of a workbook's tabs to read")
        parser.add_argument(
            "--decimal-mark", choices=[".", ","], default="", help="settles 1,234 and 1.234"
        )
        parser.add_argument("--month-first", action="store_true", help="read 11/14/2026 as a date")
        parser.add_argument(
            "--without-depth", action="store_true", help="take samples that have no depth"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        path: Path = options["file"]
        choices = Choices(
            options["tab"],
            {},
            options["decimal_mark"],
            options["month_first"],
            options["without_depth"],
        )
        try:
            require_size(path.stat().st_size)
            answer, notes = _read(options["kind"], path.read_bytes(), choices)
        except OSError as error:
            raise CommandError(f"Cannot read {path}: {error.strerror}.", returncode=2) from error
        except RefusalError as error:
            raise CommandError(" ".join(str(error).split()), returncode=2) from error
        for note in notes:
            self.stderr.write(note)
        self.stdout.write(json.dumps(answer, indent=2))


def _read(kind: str, content: bytes, choices: Choices) -> tuple[dict[str, Any], list[str]]:
    if kind == sample_list.KIND:
        delivery = read_delivery(content, choices)
        return {
            sample_list.KIND: [delivery.as_json(key) for key in delivery.samples]
        }, delivery.notes
    readings = require_readings(methods()[kind])
    table = Table(content, readings.fields, choices)
    log = readings.read(table)
    kept = sum(len(run["readings"]) for run in log.document[readings.series])
    if kept < sum(log.counts):
        table.notes.append(f"{sum(log.counts):,} readings are thinned to {kept:,}.")
    return {"method": kind} | log.document, table.notes
