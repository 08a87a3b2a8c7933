"""Requests as browsers send them, to servers on this machine, and how long they take."""

import gzip
import http.client
import json
import random
import socket
import subprocess
import sys
import threading
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from decimal import Decimal
from statistics import quantiles

from django.test import Client

from labsite.is2720.numbers import number_or_none
from labsite.worksheets.documents.places import places
from labsite.worksheets.documents.storage import load

CSRF = "a" * 32


@contextmanager
def serving(*arguments):
    """Run Python with these arguments, `{port}` filled in, until the block ends."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, *(each.format(port=port) for each in arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            for _ in range(600):
                try:
                    Browser(port).ask("/healthz", expect=(200, 404))
                    break
                except OSError:
                    time.sleep(0.2)
            yield port
        finally:
            process.terminate()


class Browser:
    """Keeps its connection open between requests, as browsers do."""

    def __init__(self, port, user=None):
        self.user = user
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        self.headers = {"Accept-Encoding": "gzip", "X-CSRFToken": CSRF}
        if user:
            client = Client()
            client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
            self.headers["Cookie"] = f"sessionid={client.session.session_key}; csrftoken={CSRF}"

    def ask(self, url, body=None, expect=(200, 204)):
        """The answer's body, and the milliseconds that it took. A `body` of text is a form."""
        is_form = isinstance(body, str)
        sent = body if is_form or not body else json.dumps(body).encode()
        kind = {"Content-Type": "application/x-www-form-urlencoded"} if is_form else {}
        started = time.perf_counter()
        try:
            self.connection.request("POST" if body else "GET", url, sent, self.headers | kind)
            response = self.connection.getresponse()
            content = response.read()
        except OSError:
            self.connection.close()  # the next request opens another
            raise
        elapsed = 1000 * (time.perf_counter() - started)
        if response.status not in expect:
            raise RuntimeError(f"{url} answered {response.status}")
        zipped = response.getheader("Content-Encoding") == "gzip"
        return gzip.decompress(content) if zipped else content, elapsed


class Typist:
    """Retypes a sheet's readings one after another, each a little different from before."""

    def __init__(self, browser, sheet):
        self.browser, self.sheet, self.url = browser, sheet, sheet.get_absolute_url()
        self.version, self.typed, self.figures = sheet.version, {}, set()
        self.cells, self.held = [], []
        for place in places(load(sheet)):
            numbers = [key for key, text in place.cells.items() if number_or_none(str(text))]
            readings = [key for key in numbers if not key.endswith(("_no", "_min", "pressure"))]
            if place.parent and readings:
                self.cells.append((place, readings[0]))
        random.Random(sheet.pk).shuffle(self.cells)

    def save(self):
        place, key = self.cells[self.version % len(self.cells)]
        old = self.typed.get((place.uid, key), place.row[key])
        new = str(Decimal(old) + Decimal("0.001"))
        edit = {"path": place.path, "key": key, "old": old, "new": new}
        body = {
            "author": self.browser.user.queue_key,
            "saves": [{"id": str(uuid.uuid4()), "edits": [edit]}],
            "held": self.held,
        }
        content, elapsed = self.browser.ask(f"{self.url}/save", body)
        state = json.loads(content)
        self.version, self.held = state["version"], [*state["digests"].values()]
        self.typed[place.uid, key] = new
        return elapsed

    def follow(self):
        """What the page fetches after a save: the sheet's figures that changed, and others' edits."""
        figures = json.loads(self.browser.ask(f"{self.url}/extras")[0])["figures"]
        for url in {figure["url"] for figure in figures if not figure["row"]} - self.figures:
            self.figures.add(url)
            self.browser.ask(url)
        self.browser.ask(f"{self.url}/state?since={self.version}")

    def lost(self):
        rows = {place.uid: place.row for place in places(load(self.sheet))}
        return sum(rows[uid][key] != text for (uid, key), text in self.typed.items())


def p95(measure, times=100, warm_up=48):
    return percentile_95([measure() for _ in range(warm_up + times)][warm_up:])


def percentile_95(timings):
    return quantiles(timings, n=20)[-1]


def crowd(typists, printer, report_url, seconds=40, every=2):
    """Each typist saves a cell every two seconds, while reports render one after another."""
    timings, errors, end = [], [], time.monotonic() + seconds
    over = threading.Event()

    def keep_typing(number, typist):
        due = time.monotonic() + every * number / len(typists)
        while due < end:
            time.sleep(max(0, due - time.monotonic()))
            try:
                timings.append(typist.save())
                typist.follow()
            except (OSError, RuntimeError) as error:
                errors.append(error)
            due = max(due + every, time.monotonic())

    def keep_printing():
        count = 0
        while not over.is_set():
            printer.ask(report_url)
            count += 1
        return count

    with ThreadPoolExecutor(len(typists) + 1) as pool:
        printing = pool.submit(keep_printing)
        try:
            list(pool.map(keep_typing, range(len(typists)), typists))
        finally:
            over.set()
    return {
        "p95": percentile_95(timings),
        "saves": len(timings),
        "errors": len(errors),
        "lost": sum(typist.lost() for typist in typists),
        "reports": printing.result(),
    }
