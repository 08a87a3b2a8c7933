import socket
from pathlib import Path

from django.db import models
from django.utils import timezone


class Backup(models.Model):
    """One attempt at a backup. Every server sees it, though the file is on only one."""

    class Reason(models.TextChoices):
        DAILY = "daily", "Daily"
        ASKED = "asked", "Asked for"
        COMMAND = "command", "From the command line"
        UPGRADE = "upgrade", "Before an upgrade"
        RESTORE = "restore", "Before a restore"

    at = models.DateTimeField(default=timezone.now, db_index=True)
    reason = models.CharField(max_length=8, choices=Reason)
    machine = models.TextField()
    path = models.TextField(blank=True)
    size_bytes = models.PositiveBigIntegerField(default=0)
    failure = models.TextField(blank=True)

    class Meta:
        ordering = ["-at"]

    @classmethod
    def begun(cls, reason: Reason) -> "Backup":
        return cls(reason=reason, machine=socket.gethostname())

    @property
    def file_name(self) -> str:
        return Path(self.path).name
