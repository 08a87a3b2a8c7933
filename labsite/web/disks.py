import shutil
import tempfile

from django.conf import settings

LEAST_FREE_BYTES = 32 * 2**20  # PostgreSQL's log grows by 16 MB at a time


def is_a_disk_full() -> bool:
    """The embedded database's disk, or the one for temporary files, which PDFs and uploads need."""
    try:
        folders = filter(None, [settings.DATABASE_FOLDER, tempfile.gettempdir()])
        return any(shutil.disk_usage(each).free < LEAST_FREE_BYTES for each in folders)
    except OSError:  # no folder could take a temporary file
        return True
