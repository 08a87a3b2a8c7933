"""What the database holds, asked without models, whose tables may be older or newer than they."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache

from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from labsite import __version__
from labsite.web.middleware import DATABASE_TROUBLE

from .errors import StartError

UPKEEP_LOCK = 2720
#: How `serve` and `worker` name their connections.
SERVER_NAME = "soilsheet server"


@contextmanager
def upkeep() -> Iterator[None]:
    """One backup, restore or migration at a time, among all the servers of a database."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [UPKEEP_LOCK])
    try:
        yield
    finally:
        with suppress(*DATABASE_TROUBLE), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [UPKEEP_LOCK])


def major_version() -> int:
    connection.ensure_connection()
    return int(connection.connection.info.server_version // 10_000)


def applied() -> set[str]:
    return _names(MigrationRecorder(connection).applied_migrations())


def unknown(migrations: Iterable[str]) -> list[str]:
    """Those that only a newer release has."""
    loader = _on_disk()
    squashed = [old for each in loader.replacements.values() for old in each.replaces]
    return sorted(set(migrations) - _names([*loader.disk_migrations, *squashed]))


def is_current() -> bool:
    done = applied()
    return done >= _names(_on_disk().graph.nodes) and not unknown(done)


def require_not_newer() -> None:
    if newer := unknown(applied()):
        raise StartError(
            f"The database was written by a newer release than this Soilsheet {__version__} "
            f"(it has the migration {newer[0]}). Upgrade Soilsheet, or restore an older backup."
        )


def migrate() -> None:
    call_command("migrate", verbosity=0, skip_checks=True)


def has_data() -> bool:
    """Whether anyone has been added. All else in a lab is somebody's work."""
    if "accounts_user" not in connection.introspection.table_names():
        return False
    return _exists("SELECT FROM accounts_user")


def is_foreign() -> bool:
    """Whether the tables are some other program's."""
    tables = connection.introspection.table_names()
    return bool(tables) and "history_change" not in tables and "accounts_lab" not in tables


def is_being_served() -> bool:
    return _exists(
        "SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = %s",
        SERVER_NAME,
    )


def _exists(query: str, *parameters: str) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT EXISTS ({query})", parameters)
        return bool(cursor.fetchone()[0])


@cache
def _on_disk() -> MigrationLoader:
    return MigrationLoader(None)


def _names(migrations: Iterable[tuple[str, str]]) -> set[str]:
    return {f"{app}.{name}" for app, name in migrations}
