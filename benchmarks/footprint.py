"""How long a second start takes, and how much memory a lab needs at rest.

    .venv/bin/python benchmarks/footprint.py

Both functions take a data folder whose lab is not running, and need Linux.
"""

import os
import re
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil

START = Path(__file__).parents[1] / "bin" / "start"
REST_SECONDS = 10


def start_seconds(data: Path) -> float:
    """From running `bin/start` until `/healthz` answers."""
    begun = time.perf_counter()
    with _serving(data):
        return time.perf_counter() - begun


def resting_megabytes(data: Path, use: Callable[[str], None] | None = None) -> dict[str, float]:
    """The proportional set size of every process, once `use(address)` is over and all is quiet."""
    with _serving(data) as (server, address):
        if use:
            use(address)
        time.sleep(REST_SECONDS)
        pid = (data / "postgresql/data/postmaster.pid").read_text().split()[0]
        return {"server and worker": _megabytes(server.pid), "database": _megabytes(int(pid))}


def _megabytes(pid: int) -> float:
    parent = psutil.Process(pid)
    family = [parent, *parent.children(recursive=True)]
    return sum(each.memory_full_info().pss for each in family) / 1e6


@contextmanager
def _serving(
    data: Path, *options: str, said: list[str] | None = None
) -> Iterator[tuple[subprocess.Popen[str], str]]:
    environment = os.environ | {"SOILSHEET_DATA": str(data), "DATABASE_URL": ""}
    command = [START, "--port=0", *options]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        try:
            address = next(
                found[0] for line in server.stdout if (found := re.search(r"http\S+", line))
            )
            build_opener(ProxyHandler({})).open(f"{address}/healthz", timeout=120).close()
            yield server, address
        finally:
            server.terminate()
            if said is not None:
                said.extend(server.stdout)


def _a_days_work(password: str) -> Callable[[str], None]:
    """Pages, draft reports on every web process, and a project report on the worker."""

    def use(address: str) -> None:
        cookies = CookieJar()
        browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(cookies))

        def post(path: str, **fields: str) -> str:
            token = next(each.value for each in cookies if each.name == "csrftoken")
            body = urlencode({"csrfmiddlewaretoken": token, **fields}).encode()
            return browser.open(address + path, body).url

        browser.open(f"{address}/sign-in")
        post("/sign-in", username="demo-admin", password=password)
        job = post("/projects/1/report")
        for sheet in list(range(1, 16)) * 2:
            for page in ("", "/extras", "/draft.pdf"):
                browser.open(f"{address}/sheets/{sheet}{page}").read()
        while b"<progress" in browser.open(job).read():
            time.sleep(1)

    return use


def main() -> None:
    data = Path(tempfile.mkdtemp(prefix="soilsheet-footprint-"))
    data.chmod(0o711)
    try:
        said: list[str] = []
        with _serving(data, "--demo", said=said):
            pass
        password = next(line.split()[-1] for line in said if "demo-admin" in line)
        starts = [start_seconds(data) for _ in range(3)]
        print(f"A second start: {statistics.median(starts):.1f} s (slowest {max(starts):.1f} s)")
        for when, use in (("started", None), ("used", _a_days_work(password))):
            sizes = resting_megabytes(data, use)
            parts = ", ".join(f"{name} {size:.0f}" for name, size in sizes.items())
            print(f"At rest, once {when}: {sum(sizes.values()):.0f} MB ({parts})")
    finally:
        shutil.rmtree((data / "postgresql").resolve(), ignore_errors=True)
        shutil.rmtree(data)


if __name__ == "__main__":
    main()
