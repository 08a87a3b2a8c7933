"""A lab's own PostgreSQL cluster: made on first use, shared by commands, stopped by the last."""

import fcntl
import hashlib
import os
import shutil
import socket
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from itertools import count
from pathlib import Path
from subprocess import CompletedProcess
from urllib.parse import quote

import psutil
import psycopg

from .errors import StartError, last_line
from .folders import kept_secret
from .postgres import Account, Installation, reachable_folder

NAME = "soilsheet"  # of both the role and the database
LONGEST_SOCKET_FOLDER = 85  # a socket's whole path must fit in about 100 bytes
RECOVERY_SECONDS = 600
TUNING = (
    "-c jit=off -c shared_buffers=32MB"  # queries are short, and the system's cache does the rest
)
LONGEST_LOG_BYTES = 10 * 2**20
SOCKET = ".s.PGSQL.5432"


class Cluster:
    def __init__(self, data: Path, made_with: Installation | None = None) -> None:
        self._data = data
        self._home = data / "postgresql"
        self._account = Account.for_server()
        self._made_with = made_with

    @property
    def installation(self) -> Installation:
        """The programs that open these files, or that would make them."""
        servers = self._account.servers()
        if not self._files.exists():
            return self._made_with or servers[0]
        major = int((self._files / "PG_VERSION").read_text())
        for each in servers:
            if each.major == major:
                return each
        raise StartError(
            f"The data in {self._data} was written by PostgreSQL {major}, which is not installed. "
            f"Install it (on Debian, postgresql-{major}). `upgrade_postgresql` can then move on."
        )

    @property
    def url(self) -> str:
        return self._url(NAME)

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """Keep the database running. Locks die with their process, so a crash leaves none behind."""
        with (self._data / "users.lock").open("a") as users:
            self._users = users
            try:
                with self._alone():
                    fcntl.flock(users, fcntl.LOCK_SH)
                    self._start()
                yield
            finally:
                with self._alone():
                    if self._is_only_user():
                        self._stop()
                    fcntl.flock(users, fcntl.LOCK_UN)

    @contextmanager
    def to_itself(self) -> Iterator[None]:
        """Within `in_use`. Commands that start meanwhile wait."""
        with self._alone():
            if not self._is_only_user():
                raise StartError("This lab is in use. Stop its server and workers, and try again.")
            yield
            fcntl.flock(self._users, fcntl.LOCK_SH)

    def successor(self, installation: Installation) -> "Cluster":
        """A new cluster beside this one, with the same password and a socket of its own."""
        successor = Cluster(self._home.resolve() / "next", installation)
        successor.discard()  # an attempt that was cut short
        successor._data.mkdir()
        successor._data.chmod(0o711)
        shutil.copy(self._data / "database-password", successor._data)
        return successor

    def give_way_to(self, successor: "Cluster") -> Path:
        """Take over the files of a successor that has stopped. Gives where the old ones are kept."""
        name = f"data-{self.installation.major}-until-{date.today()}"
        names = (self._files.with_name(f"{name}-{n}" if n else name) for n in count())
        kept = next(each for each in names if not each.exists())
        self._stop()
        self._files.rename(kept)
        successor._files.rename(self._files)
        os.sync()
        return kept

    def discard(self) -> None:
        self._stop()
        shutil.rmtree(self._data, ignore_errors=True)

    def revive(self) -> None:
        """Start the database again if it has died."""
        if not self._is_running():
            with self._alone():
                self._start()

    def server_process(self) -> psutil.Process | None:
        """The live postmaster. After a crash or a reboot, its file may name a stranger."""
        try:
            pid = (self._files / "postmaster.pid").read_text().partition("\n")[0]
            process = psutil.Process(int(pid))
            return process if str(self._files) in process.cmdline() else None
        except (OSError, ValueError, psutil.Error):
            return None

    def _is_only_user(self) -> bool:
        try:
            fcntl.flock(self._users, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        return True

    def _stop(self) -> None:
        if self.server_process():
            self._pg_ctl("stop", "--mode=fast")

    def _is_running(self) -> bool:
        """Seen from another container on the same volume, it has a socket but no process."""
        if self.server_process():
            return True
        with socket.socket(socket.AF_UNIX) as probe:
            return probe.connect_ex(str(self._socket_folder / SOCKET)) == 0

    @property
    def _files(self) -> Path:
        return self._home.resolve() / "data"

    @property
    def _socket_folder(self) -> Path:
        home = self._home.resolve()
        plain = quote(str(home)) == str(home)
        if plain and len(str(home)) <= LONGEST_SOCKET_FOLDER:
            return home
        return Path("/tmp", f"soilsheet-{hashlib.sha256(bytes(home)).hexdigest()[:16]}")

    def _url(self, database: str) -> str:
        password = kept_secret(self._data / "database-password")
        return f"postgresql://{NAME}:{password}@{quote(str(self._socket_folder), '')}/{database}"

    @contextmanager
    def _alone(self) -> Iterator[None]:
        with (self._data / "start.lock").open("a") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield

    def _start(self) -> None:
        if not self._files.exists():
            self._create()
        if not self._is_running():
            self._launch()
        with self._connect_when_ready() as connection:
            found = connection.execute("SELECT FROM pg_database WHERE datname = %s", [NAME])
            if not found.rowcount:
                connection.execute(f"CREATE DATABASE {NAME}")

    def _create(self) -> None:
        if self._home.is_symlink() and not self._home.exists():
            raise StartError(f"The database's folder, {self._home.readlink()}, is missing.")
        if kept := max(self._home.glob("data-*"), default=None):
            raise StartError(f"{self._files} is missing. To go back, give {kept} that name.")
        if not self._home.exists() and not self._account.can_enter(self._data):
            self._home.symlink_to(tempfile.mkdtemp(prefix="lab-", dir=reachable_folder()))
            print(
                f"PostgreSQL's account cannot enter {self._data}, "
                f"so the database is kept in {self._home.resolve()}.",
                file=sys.stderr,
            )
        home = self._private_folder(self._home.resolve())
        installation = self.installation
        # Text sorts by code point, and has Unicode's cases. The system's own rules may change with
        # an update, so PostgreSQL's are used where it has them.
        cases = ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"]
        if installation.major < 17:
            cases = ["--lc-ctype=C.UTF-8"]
        draft = home / "unfinished"
        shutil.rmtree(draft, ignore_errors=True)
        with tempfile.NamedTemporaryFile("w", dir=home) as password:
            password.write(kept_secret(self._data / "database-password"))
            password.flush()
            self._account.own(Path(password.name))
            made = self._account.run(
                self._account.program(installation, "initdb"),
                *(f"--pgdata={draft}", f"--username={NAME}", f"--pwfile={password.name}"),
                *("--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", *cases),
            )
        if made.returncode:
            raise StartError(f"Cannot create the database: {last_line(made.stderr)}")
        draft.rename(self._files)

    def _launch(self) -> None:
        sockets = self._private_folder(self._socket_folder)
        log = self._home.resolve() / "log"
        if log.exists() and log.stat().st_size > LONGEST_LOG_BYTES:
            log.replace(log.with_suffix(".old"))
        options = f"-c listen_addresses='' -c unix_socket_directories={sockets} {TUNING}"
        # A killed server's children take a moment to notice, and hold its memory until they do.
        for _ in range(20):
            (self._files / "postmaster.pid").unlink(missing_ok=True)
            (sockets / f"{SOCKET}.lock").unlink(missing_ok=True)
            started = self._pg_ctl("start", f"--log={log}", f"--options={options}")
            if started.returncode == 0 or self.server_process():
                return
            time.sleep(0.5)
        cause = log.read_text(errors="replace") if log.exists() else started.stderr
        raise StartError(f"The database did not start: {last_line(cause)} (see {log})")

    def _connect_when_ready(self) -> psycopg.Connection:
        deadline = time.monotonic() + RECOVERY_SECONDS
        while True:
            try:
                return psycopg.connect(self._url("postgres"), autocommit=True)
            except psycopg.OperationalError as error:
                refused = "authentication failed" in str(error)
                if refused or not self._is_running() or time.monotonic() > deadline:
                    raise StartError(f"Cannot reach the database: {last_line(error)}") from error
                time.sleep(0.2)

    def _pg_ctl(self, *arguments: str) -> CompletedProcess[str]:
        program = self._account.program(self.installation, "pg_ctl")
        return self._account.run(program, f"--pgdata={self._files}", "--wait", *arguments)

    def _private_folder(self, folder: Path) -> Path:
        folder.mkdir(mode=0o700, exist_ok=True)
        if folder.is_symlink() or folder.stat().st_uid not in (os.geteuid(), self._account.uid):
            raise StartError(f"{folder} belongs to another user. Start Soilsheet as that user.")
        self._account.own(folder)
        return folder
