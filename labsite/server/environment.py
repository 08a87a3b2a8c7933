"""Gives a command its database and secret key, through the environment that settings read."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import psycopg

from .embedded import Cluster
from .errors import StartError
from .folders import data_folder, kept_secret
from .postgres import OLDEST_MAJOR

__all__ = ["StartError", "embedded_cluster", "lab_environment"]

_embedded: Cluster | None = None


@contextmanager
def lab_environment() -> Iterator[None]:
    global _embedded
    processes = os.environ.get("WEB_CONCURRENCY", "1")
    if not processes.isdecimal() or not int(processes):
        raise StartError(f"WEB_CONCURRENCY must be a number of processes, not {processes!r}.")
    with ExitStack() as stack:
        try:
            if not os.environ.get("SECRET_KEY"):
                os.environ["SECRET_KEY"] = kept_secret(data_folder() / "secret-key")
            if not os.environ.get("DATABASE_URL"):
                _embedded = Cluster(data_folder())
                stack.enter_context(_embedded.in_use())
                os.environ["DATABASE_URL"] = _embedded.url
                os.environ["SOILSHEET_DATABASE_FOLDER"] = str(data_folder() / "postgresql")
        except OSError as error:
            raise StartError(
                f"Cannot use the data folder: {error}. Set SOILSHEET_DATA to another folder."
            ) from error
        _require_database(os.environ["DATABASE_URL"])
        yield


def embedded_cluster() -> Cluster | None:
    """The embedded database, if that is what this process was given."""
    return _embedded


def _require_database(url: str) -> None:
    if not url.startswith(("postgres://", "postgresql://")):
        raise StartError("DATABASE_URL must look like postgresql://user:password@host/database.")
    try:
        with psycopg.connect(url, connect_timeout=5, client_encoding="UTF8") as connection:
            major = connection.info.server_version // 10_000
            encoding = connection.info.parameter_status("server_encoding")
    except psycopg.ProgrammingError:
        # libpq's own message would quote the address, password and all.
        raise StartError("DATABASE_URL is not a valid PostgreSQL address.") from None
    except psycopg.Error as error:
        raise StartError(f"Cannot reach the database: {str(error).splitlines()[0]}") from error
    if major < OLDEST_MAJOR:
        raise StartError(f"The database is PostgreSQL {major}; {OLDEST_MAJOR} or later is needed.")
    if encoding != "UTF8":
        raise StartError(
            f"The database's encoding is {encoding}, and UTF8 is needed. "
            "Make one with: createdb --encoding=UTF8 --locale=C.UTF-8 --template=template0 NAME"
        )
