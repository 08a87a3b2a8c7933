from pathlib import Path

from labsite.reports.holds import hold_after_restore

from .. import schema
from ..errors import BackupError
from ..models import Backup
from . import archive, keeping, programs


def restore(file: Path, *, replace: bool) -> tuple[archive.Manifest, Backup | None]:
    """Make the lab what the file holds, or leave it as it is.

    Gives the file's manifest, and the backup of the lab that it replaced.
    """
    manifest = archive.check(file)
    with schema.upkeep():
        if schema.is_foreign():
            raise BackupError("The database holds another program's tables. Use an empty one.")
        former = _set_aside(replace) if schema.has_data() else None
        try:
            programs.load(archive.read(file), manifest.rows)
        except (BackupError, OSError) as error:
            raise BackupError(f"Nothing was restored or changed: {error}") from error
        try:
            if not schema.is_current():
                schema.migrate()
        except Exception as error:
            if former:
                programs.load(archive.read(Path(former.path)))
            else:
                programs.empty()
            cause = str(error).partition("\n")[0]
            raise BackupError(
                f"Nothing was restored, since the backup could not be migrated: {cause}"
            ) from error
        hold_after_restore()
        for record in Backup.objects.all():
            if not Path(record.path).is_file():  # another machine's; this one must make its own
                record.delete()
        if former:
            former.save()
    return manifest, former


def _set_aside(replace: bool) -> Backup:
    if not replace:
        raise BackupError(
            "This lab already has data. Add --replace to back it up and put the file in its place."
        )
    if schema.is_being_served():  # a reading typed after the backup would be in neither lab
        raise BackupError("This lab is being served. Stop its servers and workers, then restore.")
    return keeping.write(Backup.Reason.RESTORE)
