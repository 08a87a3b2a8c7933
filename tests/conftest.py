"""A real PostgreSQL of the run's own, and a fixed cast of people."""

import tempfile
from pathlib import Path

import psycopg
import pytest
from django.conf import settings
from django.contrib.contenttypes.management import create_contenttypes
from django.db import connection
from django.db.models.signals import post_migrate
from django.test import Client
from django.utils import timezone

from labsite.accounts.models import Lab, Role, User
from labsite.server.database_url import database_settings
from labsite.server.embedded import Cluster

from .support import PASSWORD, add_project, add_sample, remove_data_folder

pytest_plugins = ["tests.browser.fixtures"]


def pytest_configure():
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    # The test server's threads end with their requests, and would leave connections behind.
    settings.DATABASES["default"]["CONN_MAX_AGE"] = 0
    # Roles take the place of permissions, which are slow to make again after each emptying.
    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")
    post_migrate.disconnect(create_contenttypes)


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    folder = Path(tempfile.mkdtemp(prefix="soilsheet-test-"))
    folder.chmod(0o711)
    cluster = Cluster(folder)
    with cluster.in_use():
        with psycopg.connect(cluster.url, autocommit=True) as database:  # it is thrown away
            database.execute("ALTER SYSTEM SET fsync = off")
            database.execute("SELECT pg_reload_conf()")
        settings.DATABASES["default"].update(database_settings(cluster.url))
        yield
    remove_data_folder(folder)


@pytest.fixture
def committing(transactional_db):
    """For tests whose writes other connections must see."""
    yield
    with connection.cursor() as cursor:  # lets Django empty the tables that refuse to be emptied
        cursor.execute("SET session_replication_role = replica")


@pytest.fixture
def lab(db):
    return Lab.objects.create(pk=1, name="Deccan Soil Lab", set_up_at=timezone.now())


def person(name, role):
    user = User(username=name.split()[0].lower(), name=name, role=role)
    user.set_password(PASSWORD)
    user.save()
    return user


@pytest.fixture
def technician(lab):
    return person("Asha Rao", Role.TECHNICIAN)


@pytest.fixture
def colleague(lab):
    return person("Ravi Kumar", Role.TECHNICIAN)


@pytest.fixture
def engineer(lab):
    return person("Vikram Singh", Role.ENGINEER)


@pytest.fixture
def admin(lab):
    return person("Meera Iyer", Role.ADMIN)


@pytest.fixture
def project(engineer):
    return add_project(engineer)


@pytest.fixture
def sample(project, technician):
    return add_sample(project, technician)


@pytest.fixture
def client_of():
    def sign_in(user):
        client = Client()
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
        return client

    return sign_in
