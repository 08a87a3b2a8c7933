import secrets
from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError

from labsite.accounts.models import Role, User
from labsite.accounts.tokens import issue_token
from labsite.server.upgrading import upgrade


class Command(BaseCommand):
    help = "Add a person, and print their first password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="a username, or a full name to make one from")
        parser.add_argument("--role", choices=Role.values, required=True)
        parser.add_argument("--token", action="store_true", help="print an API token last")

    def handle(self, *args: Any, **options: Any) -> None:
        upgrade()
        name, password = options["name"].strip(), secrets.token_urlsafe(12)
        user = User(name=name, username=".".join(name.split()), role=options["role"])
        user.set_password(password)
        try:
            user.full_clean()
        except ValidationError as error:
            raise CommandError(error.messages[0], returncode=2) from error
        user.save()
        self.stdout.write(f"Added the {user.role} {user.username}, with the password {password}")
        if options["token"]:
            self.stdout.write(issue_token(user, "made with add_user"))
