"""The files that commands read and write."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management import CommandError

from labsite.is2720.documents import DocumentError, parse_json


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.", returncode=2) from error


@contextmanager
def json_file(name: str) -> Iterator[Any]:
    """The JSON in a file, or on standard input for "-". A fault in it ends the command with 2."""
    try:
        source = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.", returncode=2) from error
    try:
        yield parse_json(source)
    except DocumentError as error:
        raise CommandError(" ".join(str(error).split()), returncode=2) from error
