"""Child processes that are restarted when they die, and that never outlive their parent."""

import ctypes
import signal
import subprocess
import sys
from collections.abc import Sequence

PR_SET_PDEATHSIG = 1
GRACE_SECONDS = 15


class Child:
    """Python, run with these arguments."""

    def __init__(self, *arguments: str, keep_fds: Sequence[int] = ()) -> None:
        self._command = [sys.executable, *arguments]
        self._keep_fds = keep_fds
        self._process = self._spawn()

    def revive(self) -> None:
        if self._process.poll() is not None:
            self._process = self._spawn()

    def ask_to_stop(self) -> None:
        self._process.terminate()

    def wait(self) -> None:
        try:
            self._process.wait(GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def _spawn(self) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            self._command,
            pass_fds=self._keep_fds,
            stdin=subprocess.DEVNULL,
            preexec_fn=_end_with_parent if sys.platform == "linux" else None,
        )


def _end_with_parent() -> None:
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)
