"""The photographs and other files that people keep with a sheet."""

import pgtrigger
from django.db import models
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import User
from labsite.history.triggers import never_truncated, recorded

from .rows import locked_with_sheet
from .sheet import Worksheet

UNTIL_APPROVED = ("scheduled", "draft", "submitted")


class Enclosures(models.QuerySet["Enclosure"]):
    def listed(self) -> "Enclosures":
        return self.defer("content", "preview").select_related("by")

    def kept(self) -> "Enclosures":
        return self.listed().filter(removed=False)


class Enclosure(models.Model):
    """A photograph, as a JPEG of our own making, or any other file exactly as it came."""

    sheet = models.ForeignKey(Worksheet, models.PROTECT, related_name="enclosures")
    name = models.TextField()
    is_photograph = models.BooleanField()
    content = models.BinaryField()
    preview = models.BinaryField()  # of a photograph, for pages and reports
    sha256 = models.CharField(max_length=64)  # of what was sent, which may be sent again
    caption = models.TextField(blank=True)
    printed = models.BooleanField(default=False)
    removed = models.BooleanField(default=False)  # it stays, and can be put back
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField(default=timezone.now)

    objects = Enclosures.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint("sheet", "sha256", name="enclosed_once")]
        triggers = [
            locked_with_sheet(UNTIL_APPROVED),
            pgtrigger.Protect(name="never_deleted", operation=pgtrigger.Delete),
            pgtrigger.ReadOnly(name="never_replaced", fields=["sheet", "content", "preview"]),
            never_truncated(),
            recorded(sheet="sheet_id", ignore=("content", "preview")),
        ]

    def __str__(self) -> str:
        return f"the {'photograph' if self.is_photograph else 'file'} “{self.name}”"

    def get_absolute_url(self) -> str:
        return reverse("enclosure", args=[self.pk])
