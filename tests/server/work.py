"""Work for a real worker to import."""

import os
import time
from pathlib import Path

from labsite.jobs.running import Done

from ..support import add_project


def add_project_slowly(*, by, progress, folder):
    """Says who is trying, then waits for the test's word before it commits."""
    add_project(by, code=f"P{os.getpid()}")
    progress(0.5, "Half way.")
    Path(folder, f"{os.getpid()}.trying").touch()
    for _ in range(1200):
        if Path(folder, "finish").exists():
            break
        time.sleep(0.1)
    return Done("Added.", "/")
