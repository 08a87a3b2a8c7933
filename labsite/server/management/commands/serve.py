import os
import signal
import socket
import threading
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, call_command
from django.db import connections

from labsite.accounts.setup import setup_path
from labsite.server import demo
from labsite.server.environment import StartError, embedded_cluster
from labsite.server.network import EVERY_ADDRESS, addresses, listen
from labsite.server.processes import Child


class Command(BaseCommand):
    help = "Start the database, migrate it, and run the web server and a worker until stopped."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument(
            "--lan",
            dest="host",
            action="store_const",
            const=EVERY_ADDRESS,
            help="serve the lab's network, and print the address for its tablets",
        )
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--demo", action="store_true", help="add a made-up project and people")

    def handle(self, *args: Any, **options: Any) -> None:
        stopping = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stopping.set())
        with listen(options["host"], options["port"]) as listener:
            call_command("migrate", verbosity=0)
            sign_ins = demo.install() if options["demo"] else []
            self.greet(addresses(options["host"], listener.getsockname()[1]), sign_ins)
            connections.close_all()
            children = [web_server(listener), Child("-m", "labsite", "worker")]
            try:
                self.supervise(children, stopping)
            finally:
                for child in children:
                    child.ask_to_stop()
                for child in children:
                    child.wait()

    def greet(self, urls: list[str], sign_ins: list[demo.SignIn]) -> None:
        here, *network = urls
        self.stdout.write(f"Soilsheet is at {here}  (Ctrl-C stops it)")
        for url in network:
            self.stdout.write(f"On the lab's tablets, open {url}")
        if path := setup_path():
            self.stdout.write(f"Set up the lab and its first admin, once, at {here}{path}")
        for each in sign_ins:
            self.stdout.write(f"Demo {each.role}: sign in as {each.username} with {each.password}")
        self.stdout.flush()

    def supervise(self, children: list[Child], stopping: threading.Event) -> None:
        cluster = embedded_cluster()
        while not stopping.wait(1):
            try:
                if cluster:
                    cluster.revive()
            except StartError as error:
                self.stderr.write(str(error))
                continue
            for child in children:
                child.revive()


def web_server(listener: socket.socket) -> Child:
    processes = os.environ.get("WEB_CONCURRENCY", "3")
    return Child(
        *("-m", "gunicorn", "labsite.wsgi", "--preload", f"--bind=fd://{listener.fileno()}"),
        *(f"--workers={processes}", "--threads=4", "--graceful-timeout=10", "--timeout=120"),
        *("--log-level=warning", "--no-control-socket"),
        keep_fds=[listener.fileno()],
    )
