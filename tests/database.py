"""The tests' PostgreSQL: a copy of a migrated data folder that is kept from one run to the next."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

from django.conf import settings
from django.db import connection, transaction

from labsite.server.embedded import Cluster

CHECKOUT = Path(__file__).parents[1]
TEMPLATES = Path(f"/tmp/soilsheet-test-templates-{os.geteuid()}")
UNUSED_SECONDS = 3600


def empty_folder():
    folder = Path(tempfile.mkdtemp(prefix="soilsheet-test-", dir=TEMPLATES.parent))
    folder.chmod(0o711)  # for the account that runs PostgreSQL in place of root
    return folder


def migrated_folder():
    """A data folder with every table and no people. It has no need to outlive a power cut."""
    folder = empty_folder()
    subprocess.run(["cp", "-a", *_template().iterdir(), folder], check=True)
    return folder


def empty_tables():
    """Quicker than Django's TRUNCATE, which makes a new file for every table and index."""
    tables = set(connection.introspection.table_names()) - {"django_migrations"}
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")  # so that no trigger fires
        cursor.execute("".join(f'DELETE FROM "{table}";' for table in tables))


@cache
def _template():
    TEMPLATES.mkdir(mode=0o711, exist_ok=True)
    assert TEMPLATES.lstat().st_uid == os.geteuid(), f"{TEMPLATES} is another user's."
    template = TEMPLATES / _digest()
    with template.with_suffix(".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not template.exists():
            _migrated_afresh().rename(template)
    for lock in TEMPLATES.glob("*.lock"):
        if lock.stat().st_mtime < time.time() - UNUSED_SECONDS:
            shutil.rmtree(lock.with_suffix(""), ignore_errors=True)
            lock.unlink(missing_ok=True)
    return template


def _digest():
    """Of all that decides what a new lab's database holds."""
    files = [*CHECKOUT.glob("labsite/**/migrations/0*.py"), CHECKOUT / "requirements.txt"]
    files += [CHECKOUT / "labsite/server/embedded.py", CHECKOUT / "labsite/server/postgres.py"]
    contents = sorted((str(file.relative_to(CHECKOUT)), file.read_bytes()) for file in files)
    return hashlib.sha256(repr([contents, settings.INSTALLED_APPS]).encode()).hexdigest()[:16]


def _migrated_afresh():
    folder = empty_folder()
    cluster = Cluster(folder)
    with cluster.in_use():
        command = [sys.executable, CHECKOUT / "manage.py", "migrate", "--skip-checks"]
        environment = os.environ | {"DATABASE_URL": cluster.url, "SECRET_KEY": "unused"}
        result = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    with (folder / "postgresql/data/postgresql.auto.conf").open("a") as configuration:
        configuration.write("fsync = off\nfull_page_writes = off\n")
    return folder
