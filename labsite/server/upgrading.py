from django.db import DatabaseError

from . import schema
from .backups import keeping
from .errors import BackupError, StartError
from .models import Backup


def upgrade() -> Backup | None:
    """Bring the database up to this release. Gives the backup made first, if a lab was at stake."""
    if schema.is_current():
        return None
    with schema.upkeep():
        schema.require_not_newer()
        if schema.is_current():  # another server has just done it
            return None
        try:
            backup = keeping.write(Backup.Reason.UPGRADE) if schema.has_data() else None
        except BackupError as error:
            raise StartError(f"The lab is not upgraded without a backup. {error}") from error
        try:
            schema.migrate()
        except DatabaseError as error:
            kept = f" The lab as it was is in {backup.path}." if backup else ""
            cause = str(error).partition("\n")[0]
            raise StartError(f"The database could not be migrated: {cause}.{kept}") from error
        if backup:
            backup.save()  # only now is its table sure to be there
        return backup
