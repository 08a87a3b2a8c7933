"""Child processes that are restarted when they die, and that never outlive their parent.

They are forked once everything is imported, so they share that memory and start at once.
"""

import ctypes
import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing.process import BaseProcess
from typing import TypeVar

from django.db import connections

from .environment import embedded_cluster
from .errors import StartError
from .signals import on_stop

PR_SET_PDEATHSIG = 1
GRACE_SECONDS = 15

Duty = Callable[[], object]
Result = TypeVar("Result")

_FORK = multiprocessing.get_context("fork")

log = logging.getLogger(__name__)


def supervise(duties: Sequence[Duty]) -> None:
    """Keep a process on each duty, and the embedded database up, until asked to stop."""
    stopping = threading.Event()
    on_stop(lambda *_: stopping.set())
    connections.close_all()
    settle_collector()
    cluster, trouble = embedded_cluster(), False
    children = [_spawn(duty) for duty in duties]
    try:
        while not stopping.wait(0.5):
            children = [
                child if child.is_alive() else _spawn(duty)
                for child, duty in zip(children, duties, strict=True)
            ]
            try:
                if cluster:
                    cluster.revive()
                trouble = False
            except (StartError, OSError) as error:
                if not trouble:
                    log.error("%s; trying until it starts", error)
                trouble = True
    finally:
        for child in children:
            child.terminate()
        for child in children:
            child.join(GRACE_SECONDS)
            child.kill()
            child.join()


def settle_collector() -> None:
    """For a process that has imported all it needs, and will now run for long."""
    gc.freeze()  # or the collector would write to every shared page
    collect_seldom()


def collect_seldom() -> None:
    """A save, a PDF or a migration makes many objects, and frees or keeps them itself."""
    gc.set_threshold(20_000, 5, 5)


def apart(function: Callable[[], Result]) -> Result:
    """Call it in a passing process. A PDF starts threads, which a fork would leave behind."""
    connections.close_all()
    with ProcessPoolExecutor(1, _FORK, _end_with, (os.getpid(),)) as pool:
        return pool.submit(function).result()


def _spawn(duty: Duty) -> BaseProcess:
    child = _FORK.Process(target=_serve, args=[duty, os.getpid()])
    child.start()
    return child


def _serve(duty: Duty, parent: int) -> None:
    _end_with(parent)
    duty()


def _end_with(parent: int) -> None:
    on_stop(signal.SIG_DFL)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)
    if os.getppid() != parent:
        sys.exit()
