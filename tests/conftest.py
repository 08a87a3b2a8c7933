"""A real PostgreSQL of the run's own, and a fixed cast of people."""

import pytest
from django.conf import settings
from django.db import connection
from django.test import Client
from django.utils import timezone

from labsite.accounts.models import Lab, Role, User
from labsite.server.database_url import database_settings
from labsite.server.embedded import Cluster
from labsite.server.processes import settle_collector

from .database import empty_tables, migrated_folder
from .support import PASSWORD, add_project, add_sample, remove_data_folder

pytest_plugins = ["tests.browser.fixtures"]


def pytest_configure():
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    # The test server's threads end with their requests, and would leave connections behind.
    settings.DATABASES["default"]["CONN_MAX_AGE"] = 0


def pytest_collection_finish():
    settle_collector()


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment):
    folder = migrated_folder()
    cluster = Cluster(folder)
    with cluster.in_use():
        settings.DATABASES["default"].update(database_settings(cluster.url))
        yield
    remove_data_folder(folder)


@pytest.fixture
def transactional_db(django_db_setup, django_db_blocker):
    """As pytest-django's, but the tables are emptied our way."""
    with django_db_blocker.unblock():
        yield
        connection.close()  # with any lock or setting that the test left on it
        empty_tables()


@pytest.fixture
def db(request):
    """pytest-django's, unless the test commits."""
    commits = {"transactional_db", "live_server"} & set(request.fixturenames)
    request.getfixturevalue("transactional_db" if commits else "db")


@pytest.fixture
def committing(transactional_db):
    """For tests whose writes other connections must see."""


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


@pytest.fixture
def unprinted(monkeypatch):
    """Approvals store no real PDF, for tests that do not read it."""
    monkeypatch.setattr("labsite.reports.services.certificate", lambda *args: b"%PDF")
