"""The backup file: a ZIP of the lab as SQL, and a manifest that vouches for it."""

import hashlib
import io
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.utils import timezone
from pydantic import BaseModel, Field, ValidationError

from labsite import __version__

from .. import schema
from ..errors import BackupError

FORMAT = 1
FIRST_RELEASE = "1.0.0"
MANIFEST, SQL = "manifest.json", "lab.sql"
UNFINISHED = ".unfinished"
_DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, ValidationError)


class Header(BaseModel):
    """The part of a manifest that every format has."""

    format: int
    release: str = Field(pattern=r"^\d+(\.\d+)*")


class Manifest(Header):
    made_at: datetime
    postgresql: int
    migrations: list[str]
    rows: dict[str, int] = {}  # of each table; release 1.0.0 did not count them
    sha256: dict[str, str]


def write(file: Path, sql: Iterable[bytes], rows: Mapping[str, int]) -> None:
    """The file takes its name only once it is whole and on the disk. Only its owner can read it."""
    manifest = Manifest(
        format=FORMAT,
        # A lab that is not yet migrated must be able to go back to its own release, which refuses
        # the name of a newer one. Its migrations still tell which releases can take it.
        release=__version__ if schema.is_current() else FIRST_RELEASE,
        made_at=timezone.now(),
        postgresql=schema.major_version(),
        migrations=sorted(schema.applied()),
        rows=dict(rows),
        sha256={},
    )
    with _replacing(file) as draft, ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        digest = hashlib.sha256()
        member = archive.open(SQL, "w", force_zip64=True)
        with io.BufferedWriter(member, 2**20) as buffered:
            for line in sql:
                digest.update(line)
                buffered.write(line)
        manifest.sha256[SQL] = digest.hexdigest()
        archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))


def check(file: Path) -> Manifest:
    """The manifest of a backup that is whole, and that this release can restore."""
    with _opened(file) as archive:
        text = archive.read(MANIFEST)
        header = Header.model_validate_json(text)
        if header.format > FORMAT or _numbers(header.release) > _numbers(__version__):
            raise _too_new(file, f"Soilsheet {header.release}, format {header.format}")
        manifest = Manifest.model_validate_json(text)
        if newer := schema.unknown(manifest.migrations):
            raise _too_new(file, f"it has the migration {newer[0]}")
        with archive.open(SQL) as member:
            digest = hashlib.file_digest(member, "sha256")  # type: ignore[call-overload]
        if digest.hexdigest() != manifest.sha256[SQL]:
            raise BackupError(f"{file} is damaged: its checksum does not match.")
    return manifest


def read(file: Path) -> Iterator[bytes]:
    """The SQL, a line at a time."""
    with _opened(file) as archive, archive.open(SQL) as member:
        yield from io.BufferedReader(member, 2**20)  # type: ignore[type-var]


@contextmanager
def _opened(file: Path) -> Iterator[ZipFile]:
    try:
        with ZipFile(file) as archive:
            yield archive
    except OSError as error:
        raise BackupError(f"Cannot read {file}: {error.strerror or error}.") from error
    except _DAMAGE as error:
        raise BackupError(f"{file} is damaged, or is not a Soilsheet backup.") from error


@contextmanager
def _replacing(file: Path) -> Iterator[Path]:
    handle, name = tempfile.mkstemp(UNFINISHED, ".soilsheet-", file.parent)
    try:
        yield Path(name)
        os.fsync(handle)
        Path(name).replace(file)
    finally:
        os.close(handle)
        Path(name).unlink(missing_ok=True)
    folder = os.open(file.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


def _numbers(release: str) -> list[int]:
    return [int(part) for part in release.split(".") if part.isdecimal()]


def _too_new(file: Path, sign: str) -> BackupError:
    return BackupError(
        f"{file} is from a newer release ({sign}) than this Soilsheet {__version__}. "
        "Upgrade Soilsheet, then restore it."
    )
