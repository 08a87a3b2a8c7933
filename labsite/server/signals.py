import signal
import sys
from collections.abc import Callable
from types import FrameType
from typing import NoReturn


def on_stop(handler: Callable[[int, FrameType | None], object] | signal.Handlers) -> None:
    """Handle Ctrl-C, SIGTERM, and the closing of the terminal unless `nohup` forbids it."""
    signal.signal(signal.SIGINT, handler)
    signal.signal(signal.SIGTERM, handler)
    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        signal.signal(signal.SIGHUP, handler)


def unwind(number: int, frame: FrameType | None) -> NoReturn:
    """Exit through every `finally`, which a second signal does not cut short."""
    on_stop(lambda *_: None)
    sys.exit(128 + number)
