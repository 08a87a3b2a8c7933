"""The backup folder: what its files are called, and which of them are kept."""

import os
import time
from datetime import datetime, timedelta
from pathlib import Path

from django.utils import timezone

from ..folders import data_path
from ..models import Backup
from .archive import UNFINISHED

NEWEST_KEPT = 7  # of each reason
MONTHS_KEPT = 12
_STAMP = "????-??-??-??????-???"


def folder() -> Path:
    chosen = os.environ.get("SOILSHEET_BACKUPS")
    return Path(chosen).expanduser().resolve() if chosen else data_path() / "backups"


def place_for(backup: Backup) -> Path:
    # The missing parent of a chosen folder may be a disk that is not plugged in.
    folder().mkdir(mode=0o700, exist_ok=True, parents=not os.environ.get("SOILSHEET_BACKUPS"))
    return folder() / _name(backup.at, backup.reason)


def file_of(backup: Backup) -> Path | None:
    """The backup's file, if this server's folder has it."""
    file = folder() / backup.file_name
    is_shelved = backup.path and backup.reason != Backup.Reason.COMMAND
    return file if is_shelved and os.access(file, os.R_OK) else None


def latest_credible() -> datetime:
    """Whatever is dated later came from a wrong clock, or else this one is wrong."""
    return timezone.now() + timedelta(minutes=10)


def prune() -> None:
    """Files that Soilsheet did not name are left alone, and so are those dated in the future."""
    for reason in Backup.Reason:
        latest = _name(latest_credible(), reason)
        named = folder().glob(f"soilsheet-{_STAMP}-{reason}.zip")
        files = sorted(file for file in named if file.name <= latest)
        kept = files[-NEWEST_KEPT:]
        if reason == Backup.Reason.DAILY:
            last_of_month = {file.name[: len("soilsheet-2026-12")]: file for file in files}
            kept += list(last_of_month.values())[-MONTHS_KEPT:]
        for file in set(files) - set(kept):
            file.unlink(missing_ok=True)
    for draft in folder().glob(f".soilsheet-*{UNFINISHED}"):  # left by a power cut
        if draft.stat().st_mtime < time.time() - 3600:
            draft.unlink(missing_ok=True)


def _name(at: datetime, reason: str) -> str:
    return f"soilsheet-{at:%Y-%m-%d-%H%M%S}-{at.microsecond // 1000:03}-{reason}.zip"
