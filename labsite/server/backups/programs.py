"""pg_dump and psql, aimed at the lab's database."""

import os
import secrets
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from fnmatch import fnmatch
from pathlib import Path
from typing import IO

import psutil
from django.db import OperationalError, connection
from django.db.backends.base.base import BaseDatabaseWrapper as Database
from django.db.backends.utils import CursorWrapper
from psycopg import pq
from psycopg.conninfo import make_conninfo

from ..errors import BackupError, last_line
from ..postgres import PACKAGED, client_folder
from . import script

#: Tables whose rows are of the moment: sign-ins, and jobs with their files.
PASSING = ("django_session", "jobs_*", "procrastinate_*")
#: A lab's tables are in the first schema of the search path, and pgtrigger's function is in public.
_SCHEMAS = "SELECT oid FROM pg_namespace WHERE nspname = ANY(current_schemas(false) || '{public}')"
_OBJECTS = f"""
SELECT home::regnamespace::text, quote_ident(name) FROM (
    SELECT relnamespace, relname FROM pg_class
    UNION SELECT pronamespace, proname FROM pg_proc
    UNION SELECT typnamespace, typname FROM pg_type
) AS object (home, name) WHERE home IN ({_SCHEMAS})
"""
_DROP_EVERYTHING = b"""
DO $$ DECLARE item record; BEGIN
    FOR item IN
        SELECT (pg_identify_object(classid, objid, 0)).* FROM pg_depend AS member
        WHERE refclassid = 'pg_namespace'::regclass
        AND refobjid IN (SELECT oid FROM pg_namespace WHERE nspname = ANY(current_schemas(false)))
        AND classid IN ('pg_class'::regclass, 'pg_proc'::regclass, 'pg_type'::regclass)
        AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = member.objid AND deptype IN ('e', 'i'))
        ORDER BY 1 DESC
    LOOP
        EXECUTE format('DROP %s IF EXISTS %s CASCADE', item.type, item.identity);
    END LOOP;
END $$;
DROP FUNCTION IF EXISTS public._pgtrigger_should_ignore;
"""


@contextmanager
def dump() -> Iterator[tuple[Iterator[bytes], dict[str, int]]]:
    """The lab at one instant: its lines of SQL, and how many rows each table has.

    The lines end in an error unless they held just those rows.
    """
    with closing(connection.copy()) as database, database.cursor() as cursor:
        same_instant = _freeze(cursor)
        rows = {}
        for table in database.introspection.table_names(cursor):
            if not any(fnmatch(table, pattern) for pattern in PASSING):
                cursor.execute(f"SELECT count(*) FROM {database.ops.quote_name(table)}")
                (rows[table],) = cursor.fetchone()
        cursor.execute(_OBJECTS)
        objects = cursor.fetchall()

        def lines() -> Iterator[bytes]:
            found: dict[str, int] = {}
            with _running(
                database,
                "pg_dump",
                *(f"--schema={name}" for name in {name for name, _ in objects}),
                *(f"--exclude-table-data={pattern}" for pattern in PASSING),
                *(*same_instant, "--encoding=UTF8", "--no-owner", "--no-privileges"),
                *("--no-comments", "--no-tablespaces", "--no-table-access-method"),
                *("--no-publications", "--no-subscriptions", "--no-security-labels"),
            ) as output:
                yield from script.edited(output, script.made_portable(objects), found)
            script.require_rows(found, rows)

        with closing(lines()) as sql:  # type: ignore[type-var]
            yield sql, rows


def _freeze(cursor: CursorWrapper) -> list[str]:
    """Fix the instant that this cursor sees. Gives pg_dump's option for seeing the same one."""
    begin = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    try:
        cursor.execute(begin)
        cursor.execute("SELECT pg_export_snapshot()")
        return [f"--snapshot={cursor.fetchone()[0]}"]
    except OperationalError:  # that takes a file; a disk too full for it takes few rows either
        cursor.execute(f"ROLLBACK; {begin}")
        return []


def load(
    sql: Iterable[bytes], rows: Mapping[str, int] | None = None, into: Database | None = None
) -> None:
    """Replace all that the database holds, if the SQL has these rows and all of them arrive.

    A dump makes its triggers after its rows, so none fires.
    """
    database = into or connection.copy()
    with closing(database):
        with database.cursor() as cursor:
            cursor.execute("SELECT quote_ident(coalesce(current_schema(), 'public'))")
            (schema,) = cursor.fetchone()
        found: dict[str, int] = {}
        with _emptied(database) as psql:
            psql.writelines(script.edited(sql, script.moved_to(schema), found))
            script.require_rows(found, rows or {})
            psql.write(script.counting(found))


def empty() -> None:
    with closing(connection.copy()) as database, _emptied(database):
        pass


@contextmanager
def _emptied(database: Database) -> Iterator[IO[bytes]]:
    """psql, in a transaction that has dropped everything. If anything stops short, it rolls back."""
    options = ("--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1")
    with _running(database, "psql", *options) as psql:
        psql.write(f"\\restrict {secrets.token_hex()}\n".encode())  # no shell escapes
        psql.write(b"BEGIN; SET client_min_messages = error;" + _DROP_EVERYTHING)
        yield psql
        psql.write(b"\nANALYZE; COMMIT;\n")


@contextmanager
def _running(database: Database, name: str, *arguments: str) -> Iterator[IO[bytes]]:
    """Gives psql's input, or pg_dump's output."""
    database.ensure_connection()
    info = database.connection.info
    # Any user of the machine can read a command line, so no secret goes there.
    address = {
        key: value
        for key, value in database.settings_dict["OPTIONS"].items()
        if "password" not in key and "secret" not in key
    } | {"host": info.host, "port": info.port, "dbname": info.dbname, "user": info.user}
    environment = os.environ | {"PGPASSWORD": info.password, "PGAPPNAME": name}
    folder = client_folder(info.server_version // 10_000)
    if folder == PACKAGED.folder and not info.host.startswith("/"):
        environment["LD_PRELOAD"] = _library_with_tls()
    process = subprocess.Popen(
        [folder / name, "--no-password", f"--dbname={make_conninfo(**address)}", *arguments],
        env=environment,
        stdin=subprocess.PIPE if name == "psql" else subprocess.DEVNULL,
        stdout=subprocess.DEVNULL if name == "psql" else subprocess.PIPE,
        stderr=subprocess.PIPE,
    )
    pipe = process.stdin or process.stdout
    assert pipe
    assert process.stderr
    with process, ThreadPoolExecutor(1) as listener:
        complaints = listener.submit(process.stderr.read)  # not a file: the disk may be full
        try:
            yield pipe
        except BrokenPipeError:
            pass  # it has left, and says why
        except BaseException:
            process.kill()
            raise
        finally:
            with suppress(BrokenPipeError):
                pipe.close()
    if process.returncode:
        raise BackupError(last_line(complaints.result().decode(errors="replace")))


def _library_with_tls() -> str:
    """The packaged programs' libpq cannot encrypt, and psycopg's can stand in for it."""
    if pq.version() // 10_000 < PACKAGED.major:
        return ""
    loaded = (each.path for each in psutil.Process().memory_maps())
    return next((path for path in loaded if Path(path).name.startswith("libpq")), "")
