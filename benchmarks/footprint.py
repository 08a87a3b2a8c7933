"""How long a second start takes, and how much memory a lab needs at rest."""

import subprocess
import time
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

import psutil
from django.db import connections

from labsite.server.environment import embedded_cluster

START = Path(__file__).parents[1] / "bin" / "start"
REST_SECONDS = 10


def start_seconds(environment):
    """From running `bin/start`, with the database stopped, until `/healthz` answers."""
    return median(_start_once(environment) for _ in range(3))


def _start_once(environment):
    begun, command = time.perf_counter(), [START, "--port=0"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next(word for line in server.stdout for word in line.split() if "://" in word)
            health = HTTPConnection(urlsplit(address).netloc, timeout=120)
            health.request("GET", "/healthz")
            assert health.getresponse().status == 200
            health.close()
            return time.perf_counter() - begun
        finally:
            server.terminate()


def resting_megabytes():
    """The proportional set size of the server that this process started, and of its database."""
    connections.close_all()  # the one that built the lab is no part of it
    time.sleep(REST_SECONDS)
    postmaster = embedded_cluster().server_process()
    family = [*psutil.Process().children(recursive=True), postmaster, *postmaster.children()]
    return sum(each.memory_full_info().pss for each in family) / 1e6
