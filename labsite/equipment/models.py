from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from labsite.history.triggers import permanent, recorded

from .kinds import CONSTANTS, HYDROMETER_SCALES, KINDS


class Item(models.Model):
    kind = models.CharField(max_length=20, choices=KINDS)
    number = models.CharField(max_length=40, help_text="As marked on it.")
    description = models.CharField(
        max_length=200, blank=True, help_text="Make, serial number, range."
    )
    is_default = models.BooleanField("new sheets start with it", db_default=False, default=False)
    retired = models.BooleanField(default=False, help_text="No longer offered on sheets.")
    calibration = models.OneToOneField(
        "Calibration", models.PROTECT, null=True, editable=False, related_name="+"
    )  # the latest

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "kind",
                Lower("number"),
                name="item_number_in_kind",
                violation_error_message="An item of this kind already has that number.",
            )
        ]
        triggers = [recorded()]

    def __str__(self) -> str:
        return f"{KINDS[self.kind]} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("item", args=[self.pk])


class Calibration(models.Model):
    """Never changed, since sheets point at it. A mistake is put right by entering another."""

    item = models.ForeignKey(Item, models.PROTECT, related_name="calibrations")
    calibrated_on = models.DateField()
    due_on = models.DateField(
        "next due on",
        null=True,
        blank=True,
        db_index=True,
        help_text="Empty if it never falls due.",
    )
    certificate = models.CharField(
        max_length=120, blank=True, help_text="Its number, and who gave it."
    )
    constants = models.JSONField(default=dict)  # {name: number as text}

    class Meta:
        ordering = ["-calibrated_on", "-pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(due_on__gte=models.F("calibrated_on")),
                name="due_after_calibration",
                violation_error_message="It cannot fall due before it was calibrated.",
            )
        ]
        triggers = [recorded(), *permanent()]

    @property
    def summary(self) -> str:
        names = CONSTANTS[self.item.kind]
        parts = [f"{names[key]}: {self.constants[key]}" for key in names if key in self.constants]
        if "table" in self.constants:
            parts.append(f"Table of {len(self.constants['table'])} points")
        if "marks" in self.constants:
            scale = HYDROMETER_SCALES[self.constants["scale"]]
            parts.append(f"Scale: {scale} · {len(self.constants['marks'])} marks")
        if "nests" in self.constants:
            parts.append("; then ".join(f"{', '.join(n)} mm" for n in self.constants["nests"]))
        if "force_unit" in self.constants:
            parts.append(f"in {self.constants['force_unit']}")
        return " · ".join(parts)
