from django.db import models

from labsite.accounts.models import User


class Issued(models.Model):
    """A numbered PDF that has gone to a client. It never changes."""

    number = models.TextField()
    revision = models.PositiveSmallIntegerField()  # counted from 1
    ulr = models.TextField(blank=True)
    amendment_reason = models.TextField(blank=True)
    issued_at = models.DateTimeField()
    approved_by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    key = models.CharField(max_length=32, unique=True)  # the secret part of its public address
    lab_name = models.TextField()
    title = models.TextField()
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.number}, revision {self.revision}"

    @property
    def file_name(self) -> str:
        return f"{self.number}-rev{self.revision}"
