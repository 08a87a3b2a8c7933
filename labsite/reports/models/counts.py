from django.db import models
from django.utils import timezone

from labsite.accounts.models import User
from labsite.history.triggers import permanent, recorded


class Counter(models.Model):
    """The last number given in a series. A row, unlike a sequence, leaves no gap on a rollback."""

    series = models.TextField(unique=True)
    last = models.PositiveBigIntegerField(default=0)

    class Meta:
        triggers = [recorded()]


class Checkpoint(models.Model):
    """An admin's word that the last numbers and the date are right. A restore adds one without."""

    at = models.DateTimeField(default=timezone.now)
    confirmed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    last_report_id = models.BigIntegerField(default=0)

    class Meta:
        triggers = permanent()
