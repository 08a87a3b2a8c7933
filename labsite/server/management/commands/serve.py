import os
import socket
from argparse import ArgumentParser
from functools import partial
from typing import Any

from django.core.management import BaseCommand

from labsite.accounts.setup import setup_path
from labsite.server import demo, schema
from labsite.server.duties import WebServer, back_up_daily, run_jobs
from labsite.server.environment import embedded_cluster
from labsite.server.network import EVERY_ADDRESS, addresses, listen
from labsite.server.processes import Duty, apart, supervise
from labsite.server.upgrading import upgrade


class Command(BaseCommand):
    help = "Start the database, migrate it, and run the web server and a worker until stopped."
    requires_system_checks = ()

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
        parser.add_argument(
            "--no-worker", action="store_true", help="leave jobs to `worker` commands"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        os.environ["PGAPPNAME"] = schema.SERVER_NAME
        with listen(options["host"], options["port"]) as listener:
            web_server = WebServer(listener)
            if backup := upgrade():
                self.stdout.write(f"Upgraded the lab, after backing it up to {backup.path}")
            sign_ins = apart(_install_demo) if options["demo"] else []
            self.greet(addresses(options["host"], listener.getsockname()[1]), sign_ins)
            others = [back_up_daily] if options["no_worker"] else [back_up_daily, run_jobs]
            supervise([web_server.run, *(partial(_without, listener, duty) for duty in others)])

    def greet(self, urls: list[str], sign_ins: list[demo.SignIn]) -> None:
        here, *network = urls
        self.stdout.write(f"Soilsheet is at {here}  (Ctrl-C stops it)")
        cluster = embedded_cluster()
        database = cluster.installation if cluster else "the PostgreSQL that DATABASE_URL names"
        self.stdout.write(f"It uses {database}")
        for url in network:
            self.stdout.write(f"On the lab's tablets, open {url}")
        if path := setup_path():
            self.stdout.write(f"Set up the lab and its first admin, once, at {here}{path}")
        for each in sign_ins:
            self.stdout.write(f"Demo {each.role}: sign in as {each.username} with {each.password}")
        self.stdout.flush()


def _install_demo() -> list[demo.SignIn]:
    with schema.upkeep():
        return demo.install()


def _without(listener: socket.socket, duty: Duty) -> None:
    listener.close()  # or this process would keep the port from the next server
    duty()
