"""Soilsheet as real processes, and a client that talks to them over HTTP."""

import json
import os
import re
import signal
import subprocess
import sys
import time
import urllib.request
import uuid
from contextlib import contextmanager, suppress
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import quote, urlencode

import psutil
from django.db import connection

from labsite.server.database_url import database_settings
from labsite.server.embedded import Cluster

from ..support import PASSWORD

CHECKOUT = Path(__file__).parents[2]
PATIENCE_SECONDS = 120
FILL_THE_DISK = """
CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql
AS $$ BEGIN RAISE 'could not extend file' USING ERRCODE = 'disk_full'; END $$;
CREATE TRIGGER no_room BEFORE INSERT ON {table} EXECUTE FUNCTION no_room();
"""


def execute(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)
        return cursor.fetchall() if cursor.description else None


def one_line(result):
    assert result.returncode == 1
    (line,) = result.stderr.splitlines()
    return line


def eventually(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.1)
    return found


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def kill(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


def database_url():
    """Of the database that the test's own connection is to."""
    given = connection.settings_dict
    return "postgresql://{USER}:{PASSWORD}@{host}/{NAME}".format(
        host=quote(given["HOST"], ""), **given
    )


@contextmanager
def connected_to(url):
    before = dict(connection.settings_dict)
    connection.close()
    connection.settings_dict.update(database_settings(url))
    try:
        yield
    finally:
        connection.close()
        connection.settings_dict.update(before)


class Site:
    """A data folder, and the commands that are run on it."""

    def __init__(self, folder, program=(sys.executable, CHECKOUT / "manage.py"), **settings):
        self.folder, self.program, self.servers = folder, program, []
        ours = ("SOILSHEET_", "DATABASE_URL", "SECRET_KEY", "DJANGO_", "PYTHONPATH")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(ours)}
        self.environment |= {"SOILSHEET_DATA": str(folder), "WEB_CONCURRENCY": "2", **settings}

    @property
    def cluster(self):
        return Cluster(self.folder)

    def database_processes(self):
        postmaster = self.cluster.server_process()
        return [postmaster, *postmaster.children()]

    def run(self, *arguments, **settings):
        return subprocess.run(
            [*self.program, *arguments],
            env=self.environment | settings,
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )

    def start(self, *arguments):
        self.servers.append(Server(self, arguments, self.folder / f"log-{len(self.servers)}"))
        return self.servers[-1]

    def serve(self, *arguments, port=0):
        return self.start("serve", f"--port={port}", *arguments).ready()

    def close(self):
        for server in self.servers:
            server.stop()
        if (self.folder / "postgresql").exists() and self.cluster.server_process():
            with self.cluster.in_use():  # a killed server left it running; its last user stops it
                pass


class Server:
    def __init__(self, site, arguments, log):
        self._log = log
        with log.open("w") as output:
            self.process = psutil.Popen(
                [*site.program, *arguments],
                env=site.environment,
                cwd=site.folder,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )

    @property
    def output(self):
        return self._log.read_text()

    @property
    def family(self):
        return [self.process, *self.process.children(recursive=True)]

    def ready(self):
        def greeted():
            assert self.process.poll() is None, self.output
            return re.search(r"is at (http://127\.0\.0\.1:(\d+))", self.output)

        self.url, self.port = eventually(greeted).groups()
        eventually(lambda: Visitor(self).ask("/healthz")[0] == 200)
        return self

    def press_control_c(self):
        os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(PATIENCE_SECONDS)

    def stop(self):
        if self.process.poll() is None:
            self.process.terminate()
        return self.process.wait(PATIENCE_SECONDS)


class _EveryAnswer(urllib.request.HTTPErrorProcessor):
    def http_response(self, request, response):
        return response


class Visitor:
    def __init__(self, server):
        self.server, self._cookies = server, CookieJar()
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}),
            urllib.request.HTTPCookieProcessor(self._cookies),
            _EveryAnswer,
        )

    def ask(self, path, body=None, **headers):
        """The status and the body. Redirects are not followed."""
        token = next((each.value for each in self._cookies if each.name == "csrftoken"), "")
        headers["X-CSRFToken"] = token
        request = urllib.request.Request(self.server.url + path, body, headers)
        with self._opener.open(request, timeout=PATIENCE_SECONDS) as response:
            return response.status, response.read()

    def post(self, path, **fields):
        return self.ask(path, urlencode(fields).encode())[0]

    def sign_in(self, user):
        self.user = user
        self.ask("/sign-in")
        assert self.post("/sign-in", username=user.username, password=PASSWORD) == 302
        return self

    def save(self, sheet, key, old, new):
        """Sent twice, it is the same save, as a browser's would be."""
        same = uuid.uuid5(uuid.NAMESPACE_URL, f"{sheet.pk} {key} {new}")
        saves = [{"id": str(same), "edits": [{"key": key, "old": old, "new": new}]}]
        body = json.dumps({"author": self.user.queue_key, "saves": saves}).encode()
        return self.ask(f"/sheets/{sheet.pk}/save", body, Accept="application/json")
