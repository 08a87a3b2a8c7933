from typing import Any

from django.core.management import BaseCommand, call_command


class Command(BaseCommand):
    help = "Run background jobs until stopped. Any number may run, on any machine."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("procrastinate", "worker", "--concurrency=2", "--delete-jobs=always")
