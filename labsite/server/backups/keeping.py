"""Making backups, and knowing when one is due."""

import logging
from datetime import timedelta
from pathlib import Path

from django.db.models import QuerySet
from django.utils import timezone

from labsite.accounts.models import User
from labsite.web.middleware import DATABASE_TROUBLE

from .. import schema
from ..errors import BackupError
from ..models import Backup
from . import archive, programs, shelf

EVERY = timedelta(hours=24)
AFTER_A_FAILURE = timedelta(hours=1)
OVERDUE = timedelta(hours=36)

log = logging.getLogger(__name__)


def write(reason: Backup.Reason, file: Path | None = None) -> Backup:
    """Back up to `file`, or into the backup folder. The record is for the caller to save."""
    with schema.upkeep():
        backup = Backup.begun(reason)
        try:
            file = file or shelf.place_for(backup)
            if file.exists() and not file.is_file():
                raise BackupError("it is not a file")
            with programs.dump() as (sql, rows):
                archive.write(file, sql, rows)
            backup.path, backup.size_bytes = str(file), file.stat().st_size
        except (OSError, BackupError) as error:
            cause = getattr(error, "strerror", None) or error
            raise BackupError(f"Cannot back up to {file or shelf.folder()}: {cause}.") from error
    return backup


def back_up(reason: Backup.Reason) -> Backup:
    """Back up into the folder, record how it went, and prune the folder if it went well."""
    try:
        backup = write(reason)
    except BackupError as error:
        log.error("%s", error)
        backup = Backup.begun(reason)
        backup.failure = str(error)
    if record(backup) and not backup.failure:
        shelf.prune()
    return backup


def record(backup: Backup) -> bool:
    """A backup to another disk is good even if the database's own disk is too full to note it."""
    try:
        backup.save()
    except DATABASE_TROUBLE as error:
        log.error("The backup is not in the list, as the database cannot write: %s", error)
        return False
    return True


def back_up_if_due() -> Backup | None:
    if _is_due():
        with schema.upkeep():
            if _is_due():  # another server may have just made it
                return back_up(Backup.Reason.DAILY)
    return None


def wait_after(backup: Backup) -> timedelta:
    return AFTER_A_FAILURE if backup.failure else EVERY


def last_good() -> Backup | None:
    return _so_far().filter(failure="").first()


def warning() -> str:
    """What an admin should know, if anything."""
    last = _so_far().first()
    if last and last.failure:
        return f"The last backup failed. {last.failure}"
    long_ago = timezone.now() - OVERDUE
    if last and last.at < long_ago:
        return "The daily backup is overdue."
    if not last and User.objects.filter(joined_at__lt=long_ago).exists():
        return "The lab has never been backed up."
    return ""


def _is_due() -> bool:
    if not schema.is_current() or not schema.has_data():
        return False
    last = _so_far().filter(reason=Backup.Reason.DAILY).first()
    return not last or timezone.now() - last.at >= wait_after(last)


def _so_far() -> QuerySet[Backup]:
    """A clock that was once set to next year must not hold up this year's backups."""
    return Backup.objects.filter(at__lte=shelf.latest_credible())
