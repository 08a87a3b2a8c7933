from django.conf import settings
from django.db import models

from .triggers import permanent


class Change(models.Model):
    """One write to one row. `before` and `after` hold only what differs; cells are as typed."""

    at = models.DateTimeField()
    by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    table = models.TextField()
    row = models.TextField()  # a worksheet row's uid, else the primary key
    sheet_id = models.BigIntegerField(null=True, db_index=True)
    action = models.TextField()  # INSERT, UPDATE or DELETE
    before = models.JSONField()
    after = models.JSONField()

    class Meta:
        indexes = [
            models.Index(
                fields=["table", "row"],
                condition=models.Q(sheet_id=None),
                name="changes_off_sheets",
            )
        ]
        triggers = permanent()
