"""The `soilsheet` command, which is also `manage.py`."""

import os
import sys

from django.core.management import execute_from_command_line
from django.db import OperationalError

from .server.environment import StartError, lab_environment
from .server.processes import collect_seldom
from .server.signals import on_stop, unwind

WITHOUT_DATABASE = {
    "calculate",
    "check",
    "help",
    "makemigrations",
    "read_table",
    "report",
    "validate",
    "version",
}
INTERACTIVE = {"dbshell", "shell"}


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
    # The fits are tiny: a pool of BLAS threads in every process costs memory and gains nothing.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    command = sys.argv[1] if sys.argv[1:] else "help"
    if command in WITHOUT_DATABASE or {"-h", "--help", "--version"} & set(sys.argv):
        execute_from_command_line()
        return
    if command not in INTERACTIVE:
        on_stop(unwind)
    try:
        with lab_environment():
            execute_from_command_line()
    except StartError as error:
        sys.exit(str(error))
    except OperationalError as error:
        sys.exit(f"The database did not answer: {str(error).splitlines()[0]}")
