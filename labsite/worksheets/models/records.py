"""What is kept beside a sheet's readings."""

from django.db import models
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import User
from labsite.equipment.models import Calibration
from labsite.history.triggers import permanent, recorded
from labsite.projects.models import Project

from .rows import locked_with_sheet
from .sheet import Worksheet


class Transition(models.Model):
    """One step of the life cycle, with the reason that was given for it."""

    class Action(models.TextChoices):
        SUBMIT = "submit", "submitted"
        WITHDRAW = "withdraw", "withdrew"
        RETURN = "return", "returned"
        APPROVE = "approve", "approved"
        REOPEN = "reopen", "reopened"
        VOID = "void", "voided"

    sheet = models.ForeignKey(Worksheet, models.PROTECT, related_name="transitions")
    action = models.CharField(max_length=10, choices=Action)
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField(default=timezone.now)
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        triggers = permanent()


class TakenOffer(models.Model):
    """A check's offer that someone took. The cells that it changed are in the history too."""

    sheet = models.ForeignKey(Worksheet, models.PROTECT, related_name="taken_offers")
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField(default=timezone.now)
    label = models.TextField()
    message = models.TextField()  # of the check that made it

    class Meta:
        triggers = permanent()


class Receipt(models.Model):
    """A browser's save that has been dealt with, so that sending it again does nothing."""

    id = models.UUIDField(primary_key=True)
    at = models.DateTimeField(default=timezone.now)


class RefusedEdit(models.Model):
    """A typed value that could not go into its cell. It waits here until its author settles it."""

    class Reason(models.TextChoices):
        CONFLICT = "conflict"
        LOCKED = "locked"

    sheet = models.ForeignKey(Worksheet, models.PROTECT, related_name="refused_edits")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    path = models.JSONField()  # [[series, uid], …] down to the row
    key = models.TextField()
    text = models.TextField(blank=True)
    reason = models.CharField(max_length=10, choices=Reason)
    settled = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]

    @classmethod
    def unsettled(cls, sheet: Worksheet, by: User) -> list["RefusedEdit"]:
        return list(cls.objects.filter(sheet=sheet, by=by, settled=False))


class EquipmentUse(models.Model):
    """A sheet's use of an item, as it was then calibrated."""

    sheet = models.ForeignKey(Worksheet, models.CASCADE, related_name="equipment")
    slot = models.CharField(max_length=40, blank=True)  # empty for an item named in a cell
    calibration = models.ForeignKey(Calibration, models.PROTECT, related_name="uses")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "sheet", "slot", condition=~models.Q(slot=""), name="one_to_a_slot"
            )
        ]
        triggers = [locked_with_sheet(), recorded(sheet="sheet_id")]


class Attachment(models.Model):
    """A file that was imported into a project, or into one of its sheets, exactly as it came."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="attachments")
    sheet = models.ForeignKey(Worksheet, models.PROTECT, null=True, related_name="attachments")
    name = models.TextField()
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64)
    note = models.TextField(blank=True)  # what was done with it, such as thinning
    by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        triggers = permanent()

    def get_absolute_url(self) -> str:
        return reverse("attachment", args=[self.pk])
