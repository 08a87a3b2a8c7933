"""Gives a command its database and secret key, through the environment that settings read."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import psycopg

from .embedded import Cluster
from .errors import StartError
from .folders import data_folder, kept_secret

__all__ = ["StartError", "embedded_cluster", "lab_environment"]

OLDEST_POSTGRESQL = 15


@contextmanager
def lab_environment() -> Iterator[None]:
    processes = os.environ.get("WEB_CONCURRENCY", "1")
    if not processes.isdecimal() or not int(processes):
        raise StartError(f"WEB_CONCURRENCY must be a number of processes, not {processes!r}.")
    with ExitStack() as stack:
        try:
            if not os.environ.get("SECRET_KEY"):
                os.environ["SECRET_KEY"] = kept_secret(data_folder() / "secret-key")
            if not os.environ.get("DATABASE_URL"):
                cluster = Cluster(data_folder())
                stack.enter_context(cluster.in_use())
                os.environ["DATABASE_URL"] = os.environ["SOILSHEET_EMBEDDED_URL"] = cluster.url
        except OSError as error:
            raise StartError(
                f"Cannot use the data folder: {error}. Set SOILSHEET_DATA to another folder."
            ) from error
        _require_database(os.environ["DATABASE_URL"])
        yield


def embedded_cluster() -> Cluster | None:
    """The embedded database, if that is what this process was given."""
    url = os.environ.get("SOILSHEET_EMBEDDED_URL")
    return Cluster(data_folder()) if url and url == os.environ.get("DATABASE_URL") else None


def _require_database(url: str) -> None:
    if not url.startswith(("postgres://", "postgresql://")):
        raise StartError("DATABASE_URL must look like postgresql://user:password@host/database.")
    try:
        with psycopg.connect(url, connect_timeout=5) as connection:
            major = connection.info.server_version // 10_000
    except psycopg.ProgrammingError:
        # libpq's own message would quote the address, password and all.
        raise StartError("DATABASE_URL is not a valid PostgreSQL address.") from None
    except psycopg.Error as error:
        raise StartError(f"Cannot reach the database: {str(error).splitlines()[0]}") from error
    if major < OLDEST_POSTGRESQL:
        raise StartError(
            f"The database is PostgreSQL {major}; {OLDEST_POSTGRESQL} or later is needed."
        )
