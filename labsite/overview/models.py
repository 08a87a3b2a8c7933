"""Which tests the lab offers when it schedules them. Tests are named by their offerings' keys."""

from django.db import models
from django.db.models.functions import Lower

from labsite.history.triggers import recorded


class HiddenTest(models.Model):
    """A test that the lab does not run. Sheets that exist stay, and programs can still make one."""

    key = models.CharField(max_length=80, unique=True)

    class Meta:
        triggers = [recorded()]


class NamedSet(models.Model):
    """Tests that are often ordered together."""

    name = models.CharField(max_length=60, help_text="Such as Borrow area or Undisturbed clay.")
    tests = models.JSONField(default=list)

    class Meta:
        ordering = [Lower("name")]
        constraints = [
            models.UniqueConstraint(
                Lower("name"),
                name="set_name_in_any_case",
                violation_error_message="Another set has that name.",
            )
        ]
        triggers = [recorded()]

    def __str__(self) -> str:
        return self.name
