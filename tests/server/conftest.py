import uuid
from contextlib import ExitStack

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from ..database import empty_folder
from ..support import remove_data_folder
from .sites import Site, connected_to, database_url, execute


class QuickHasher(PBKDF2PasswordHasher):
    """Unlike the other tests' hasher, this is one that a real server accepts."""

    iterations = 1


@pytest.fixture
def new_database(django_db_setup, django_db_blocker):
    """Makes databases, empty or migrated, in the test run's cluster, and gives their addresses."""
    names, (cluster, _, migrated) = [], database_url().rpartition("/")

    def administer(statement):
        with connected_to(f"{cluster}/postgres"):
            execute(statement)

    def make(*, empty=True, options=""):
        names.append(f"lab_{uuid.uuid4().hex}")
        template = "template0" if empty else migrated
        administer(f"CREATE DATABASE {names[-1]} TEMPLATE {template} {options}")
        return f"{cluster}/{names[-1]}"

    with django_db_blocker.unblock():
        yield make
        for name in names:
            administer(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def db(new_database, settings, tmp_path, monkeypatch):
    """Here a test has a database of its own, whose writes are committed for other processes."""
    settings.PASSWORD_HASHERS = [f"{__name__}.QuickHasher"]
    monkeypatch.setenv("SOILSHEET_BACKUPS", str(tmp_path / "backups"))
    with connected_to(new_database(empty=False)):
        yield


@pytest.fixture
def new_site():
    with ExitStack() as stack:

        def make(folder=None, **options):
            folder = folder or empty_folder()
            stack.callback(remove_data_folder, folder)
            site = Site(folder, **options)
            stack.callback(site.close)
            return site

        yield make
