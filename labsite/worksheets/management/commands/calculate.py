import json
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from labsite.is2720 import classification
from labsite.is2720.documents import DocumentError
from labsite.is2720.outcome import Outcome
from labsite.worksheets.management.command_files import json_file
from labsite.worksheets.method.registry import method_of


class Command(BaseCommand):
    help = "Print the outcome of a worksheet document, or of each in a list. Needs no database."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="a JSON file, or - for standard input")

    def handle(self, *args: Any, **options: Any) -> None:
        with json_file(options["file"]) as given:
            if isinstance(given, list):
                answer: object = [
                    _calculate(each, f"Document {n}: ") for n, each in enumerate(given, 1)
                ]
            else:
                answer = _calculate(given, "")
        self.stdout.write(json.dumps(answer, indent=2, allow_nan=False))


def _calculate(document: object, which: str) -> Outcome:
    try:
        if isinstance(document, dict) and document.get("method") == "classification":
            return classification.calculate(document)  # a rule, which has no worksheet
        return method_of(document).calculate(document)
    except DocumentError as error:
        raise DocumentError(f"{which}{error}") from error
