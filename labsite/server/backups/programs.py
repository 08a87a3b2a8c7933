"""pg_dump and psql, aimed at the lab's database."""

import os
import secrets
import subprocess
import sys
import tempfile
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from django.db import connection
from psycopg import pq
from psycopg.conninfo import make_conninfo

from ..errors import BackupError, last_line
from ..postgres import BIN, MAJOR_VERSION

#: Tables whose rows are of the moment: sign-ins, and jobs with their files.
PASSING = ("django_session", "jobs_*", "procrastinate_*")
#: Lines of pg_dump's that would stop an older server, or any database that is not brand new.
_UNPORTABLE = {
    b"SET transaction_timeout = 0;\n",
    b"CREATE SCHEMA public;\n",
    b"\\restrict soilsheet\n",
    b"\\unrestrict soilsheet\n",
}
_DROP_EVERYTHING = b"""
DO $$ DECLARE item record; BEGIN
    FOR item IN
        SELECT (pg_identify_object(classid, objid, 0)).* FROM pg_depend AS member
        WHERE refclassid = 'pg_namespace'::regclass AND refobjid = 'public'::regnamespace
        AND classid IN ('pg_class'::regclass, 'pg_proc'::regclass, 'pg_type'::regclass)
        AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = member.objid AND deptype IN ('e', 'i'))
        ORDER BY 1 DESC
    LOOP
        EXECUTE format('DROP %s IF EXISTS %s CASCADE', item.type, item.identity);
    END LOOP;
END $$;
"""


def dump() -> Generator[bytes, None, None]:
    """The lab at one instant, as SQL, a piece at a time."""
    with _running(
        "pg_dump",
        *("--schema=public", "--encoding=UTF8", "--restrict-key=soilsheet", "--no-owner"),
        *("--no-privileges", "--no-comments", "--no-tablespaces", "--no-table-access-method"),
        *("--no-publications", "--no-subscriptions", "--no-security-labels"),
        *(f"--exclude-table-data={pattern}" for pattern in PASSING),
        stdout=subprocess.PIPE,
    ) as process:
        assert process.stdout
        while lines := process.stdout.readlines(2**20):
            yield b"".join(line for line in lines if line not in _UNPORTABLE)


def load(sql: Iterable[bytes]) -> None:
    """Replace all that the database holds, in one transaction.

    A dump makes its triggers after its rows, so none fires. COMMIT is sent only after the last
    piece: if anything stops short, psql just leaves, and the database rolls back.
    """
    options = ("--no-psqlrc", "--quiet", "--set=ON_ERROR_STOP=1")
    with _running("psql", *options, stdin=subprocess.PIPE) as process, suppress(BrokenPipeError):
        assert process.stdin
        with process.stdin as psql:
            psql.write(f"\\restrict {secrets.token_hex()}\n".encode())  # no shell escapes
            psql.write(b"BEGIN; SET client_min_messages = error;" + _DROP_EVERYTHING)
            psql.writelines(sql)
            psql.write(b"\nANALYZE; COMMIT;\n")


@contextmanager
def _running(
    name: str, *arguments: str, stdin: int = subprocess.DEVNULL, stdout: int = subprocess.DEVNULL
) -> Iterator[subprocess.Popen[bytes]]:
    connection.ensure_connection()
    info = connection.connection.info
    # Any user of the machine can read a command line, so no secret goes there.
    address = {
        key: value
        for key, value in connection.settings_dict["OPTIONS"].items()
        if "password" not in key and "secret" not in key
    } | {"host": info.host, "port": info.port, "dbname": info.dbname, "user": info.user}
    environment = os.environ | {"PGPASSWORD": info.password, "PGAPPNAME": name}
    chosen = os.environ.get("SOILSHEET_POSTGRESQL_BIN")
    if not chosen and not info.host.startswith("/") and (library := _library_with_tls()):
        environment["LD_PRELOAD"] = library
    program = Path(chosen or BIN, name)
    with tempfile.TemporaryFile() as complaints:
        with subprocess.Popen(
            [program, "--no-password", f"--dbname={make_conninfo(**address)}", *arguments],
            env=environment,
            stdin=stdin,
            stdout=stdout,
            stderr=complaints,
        ) as process:
            try:
                yield process
            except BaseException:
                process.kill()
                raise
        if process.returncode:
            complaints.seek(0)
            raise BackupError(last_line(complaints.read().decode(errors="replace")))


def _library_with_tls() -> str:
    """The bundled programs' libpq cannot encrypt, and psycopg's can stand in for it."""
    if sys.platform != "linux" or pq.version() // 10_000 < int(MAJOR_VERSION):
        return ""
    loaded = (each.path for each in psutil.Process().memory_maps())
    return next((path for path in loaded if Path(path).name.startswith("libpq")), "")
