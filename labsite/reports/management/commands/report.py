from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from labsite.is2720.documents import tidy
from labsite.is2720.units import UNIT_SYSTEMS
from labsite.reports.certificate import Particulars, certificate
from labsite.worksheets.documents.places import give_ids
from labsite.worksheets.management.command_files import json_file, write_file
from labsite.worksheets.method import Worked
from labsite.worksheets.method.registry import method_of


class Command(BaseCommand):
    help = "Write the draft report of one worksheet document. Needs no database."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="a JSON file, or - for standard input")
        parser.add_argument("-o", "--output", type=Path, required=True, help="the PDF to write")
        parser.add_argument("--units", choices=UNIT_SYSTEMS, default="kgf")

    def handle(self, *args: Any, **options: Any) -> None:
        with json_file(options["file"]) as given:
            method = method_of(given)
            document = give_ids(tidy(method.document, given))
        worked = Worked(document, method.calculate(document), UNIT_SYSTEMS[options["units"]])
        write_file(options["output"], certificate(method, worked, Particulars()))
