"""Builds a lab of 100,000 worksheets in a temporary folder, and prints the speed table.

python -m benchmarks.speed [--sheets N]
"""

import argparse
import os
import shutil
import tempfile
from pathlib import Path

import django
from django.core.management import call_command

from labsite.server.environment import lab_environment

from .footprint import start_seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sheets", type=int, default=100_000)
    sheets = parser.parse_args().sheets
    folder = Path(tempfile.mkdtemp(prefix="soilsheet-benchmark-"))
    folder.chmod(0o711)
    os.environ.pop("DATABASE_URL", None)  # never a real lab's
    os.environ.update(
        SOILSHEET_DATA=str(folder),
        DJANGO_SETTINGS_MODULE="labsite.settings",
        OPENBLAS_NUM_THREADS="1",
    )
    untouched = dict(os.environ)
    print("| work | measured | goal | holds |\n| --- | --- | --- | --- |")
    try:
        with lab_environment():
            django.setup()
            call_command("migrate", verbosity=0)
            from .table import rows

            for row in rows(sheets):
                show(*row)
        took = start_seconds(untouched)
        show("a second `bin/start`", f"{took:.1f} s", "10 s", took < 10)
    finally:
        shutil.rmtree(folder)


def show(work, measured, goal, holds):
    verdict = {True: "yes", False: "**no**", None: "–"}.get(holds, holds)
    print(f"| {work} | {measured} | {goal} | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
