from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand
from django.db import connection

from labsite.server import schema
from labsite.server.backups import archive, keeping, programs
from labsite.server.database_url import database_settings
from labsite.server.embedded import Cluster
from labsite.server.environment import embedded_cluster
from labsite.server.errors import StartError
from labsite.server.models import Backup
from labsite.server.postgres import Account, Installation


class Command(BaseCommand):
    help = "Move the lab to the system's newest PostgreSQL. The old files are kept."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--to", type=int, metavar="VERSION", help="another major version")

    def handle(self, *args: Any, **options: Any) -> None:
        cluster = embedded_cluster()
        if cluster is None:
            raise StartError("The database that DATABASE_URL names is for its owner to upgrade.")
        if not schema.applied():
            raise StartError("There is no lab here. Check SOILSHEET_DATA.")
        target = _chosen(cluster.installation, options["to"])
        with cluster.to_itself():
            kept = _move(cluster, target)
        self.stdout.write(f"The lab uses {target}. Its old files are kept in {kept}")


def _chosen(current: Installation, major: int | None) -> Installation:
    servers = Account.for_server().servers()
    target = next((each for each in servers if major in (None, each.major)), None)
    if target is None:
        raise StartError(f"PostgreSQL {major} is not installed.")
    if target.major == current.major or (not major and target.major < current.major):
        wanted = "" if major else ", and the system has none newer"
        raise StartError(f"The lab already uses {current}{wanted}.")
    return target


def _move(cluster: Cluster, target: Installation) -> Path:
    """Through a backup, which rebuilds every index under the new version's rules for text."""
    file = Path(keeping.write(Backup.Reason.UPGRADE).path)
    successor = cluster.successor(target)
    try:
        with successor.in_use():
            database = connection.copy()
            database.settings_dict.update(database_settings(successor.url))
            programs.load(archive.read(file), archive.check(file).rows, into=database)
        connection.close()
        return cluster.give_way_to(successor)
    finally:
        successor.discard()
