"""The address that the lab is served on."""

import errno
import socket
import time

import psutil

from .errors import StartError

EVERY_ADDRESS = "0.0.0.0"
LINGER_SECONDS = 3  # a server that was just killed may hold its port this long


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    deadline = time.monotonic() + LINGER_SECONDS
    while True:
        try:
            return socket.create_server((host, port), family=family, backlog=512)
        except (OSError, OverflowError) as error:
            if getattr(error, "errno", None) != errno.EADDRINUSE:
                raise StartError(f"Cannot listen on {host}, port {port}: {error}") from error
            if time.monotonic() > deadline:
                raise StartError(
                    f"Port {port} is in use. Stop what is using it, or choose another with --port."
                ) from error
            time.sleep(0.2)


def addresses(host: str, port: int) -> list[str]:
    """What to type into a browser: first on this machine, then on the lab's network."""
    if host != EVERY_ADDRESS:
        return [f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"]
    own = [
        each.address
        for interface in psutil.net_if_addrs().values()
        for each in interface
        if each.family == socket.AF_INET and not each.address.startswith("127.")
    ]
    return [f"http://{address}:{port}" for address in ("127.0.0.1", *own)]
