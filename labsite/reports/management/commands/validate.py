from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from labsite.reports.validation import mismatches, record, run_examples
from labsite.worksheets.management.command_files import write_file


class Command(BaseCommand):
    help = "Check the calculations against worked examples, and write a dated record as PDF."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("-o", "--output", type=Path, help="default: validation-DATE.pdf")

    def handle(self, *args: Any, **options: Any) -> None:
        examples = run_examples()
        output = options["output"] or Path(f"validation-{timezone.localdate()}.pdf")
        write_file(output, record(examples))
        failed = mismatches(examples)
        for example, each in failed:
            self.stderr.write(
                f"{example.title}: {each.what} is {each.calculated}, not {each.expected}."
            )
        if failed:
            raise CommandError(f"{len(failed)} values do not agree. See {output}.")
        self.stdout.write(f"All {len(examples)} worked examples agree. The record is {output}.")
