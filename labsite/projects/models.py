from decimal import Decimal
from typing import Any

from django.contrib.postgres.indexes import GinIndex
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Coalesce, Lower
from django.urls import reverse
from django.utils import timezone

from labsite.history.triggers import recorded
from labsite.is2720.units import UNIT_SYSTEMS, Units

from .depths import written
from .keywords import indexed, keywords


class Client(models.Model):
    name = models.CharField(max_length=200, unique=True)
    address = models.TextField(blank=True, max_length=400)
    contact = models.CharField(max_length=200, blank=True, help_text="A person, phone or email.")

    class Meta:
        triggers = [recorded()]

    def __str__(self) -> str:
        return self.name


class Project(models.Model):
    code = models.CharField(max_length=40, help_text="Short and unique, such as NH44-26.")
    name = models.CharField("name of work", max_length=200)
    client = models.ForeignKey(Client, models.PROTECT, related_name="projects")
    site = models.CharField(max_length=200, blank=True)
    order_no = models.CharField(
        "client's order or letter", max_length=120, blank=True, help_text="Its number."
    )
    order_on = models.DateField("dated", null=True, blank=True)
    agency = models.CharField(
        max_length=200, blank=True, help_text="The contractor or consultant on the work."
    )
    due_on = models.DateField("results due on", null=True, blank=True)
    unit_system = models.CharField(
        "show results in",
        max_length=3,
        choices=[("kgf", "kgf/cm², as the standards do"), ("si", "SI (kPa)")],
        default="kgf",
    )
    archived = models.BooleanField(default=False)
    is_demo = models.BooleanField(default=False)
    keywords = models.TextField(editable=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                Lower("code"),
                name="project_code_in_any_case",
                violation_error_message="Another project has that code.",
            )
        ]
        indexes = [GinIndex(indexed(), name="project_keywords", fastupdate=False)]
        triggers = [recorded(ignore=("keywords",))]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.keywords = keywords(
            self.code, self.name, self.site, self.client, self.order_no, self.agency
        )
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    def clean(self) -> None:
        if self.order_on and self.due_on and self.due_on < self.order_on:
            raise ValidationError({"due_on": "Results cannot be due before they were ordered."})

    @property
    def is_overdue(self) -> bool:
        """If so, its unfinished sheets are late."""
        return bool(self.due_on and self.due_on < timezone.localdate())

    @property
    def units(self) -> Units:
        return UNIT_SYSTEMS[self.unit_system]


class Location(models.Model):
    class Kind(models.TextChoices):
        BOREHOLE = "borehole"
        PIT = "pit", "Trial pit"
        CHAINAGE = "chainage"
        OTHER = "other"

    project = models.ForeignKey(Project, models.PROTECT, related_name="locations")
    name = models.CharField(max_length=80)
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.OTHER)

    class Meta:
        constraints = [models.UniqueConstraint("project", "name", name="location_name_in_project")]
        triggers = [recorded()]

    def __str__(self) -> str:
        return self.name


class Specification(models.Model):
    """A named list of limits. `labsite.specifications` writes it, and judges samples by it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="specifications")
    name = models.CharField(max_length=120)
    reference = models.CharField(
        "comes from", max_length=200, blank=True, help_text="The document and its clause."
    )
    limits = models.JSONField(default=list)  # [{method, key, min, max, when}], numbers as text
    band = models.JSONField(default=list)  # [{size_mm, min, max}], the coarsest first
    version = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint("project", Lower("name"), name="specification_name_in_project")
        ]
        triggers = [recorded(ignore=("version",))]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("specification", args=[self.pk])


class Sample(models.Model):
    location = models.ForeignKey(Location, models.PROTECT, related_name="samples")
    # A stockpile, a borrow area or a stretch of road has no depth.
    depth_m = models.DecimalField("depth, m", max_digits=7, decimal_places=3, null=True, blank=True)
    depth_to_m = models.DecimalField(max_digits=7, decimal_places=3, null=True, blank=True)
    reference = models.CharField(max_length=80, blank=True, help_text="As on its tag: UDS-2, 007.")
    type = models.CharField(max_length=40, blank=True, help_text="UDS, DS, SPT, Bulk, Block.")
    client_sample_id = models.CharField("client's sample ID", max_length=80, blank=True)
    description = models.TextField(blank=True, max_length=1000)
    spt_n = models.CharField("SPT N", max_length=20, blank=True, help_text="14, >50, Refusal.")
    sampled_on = models.DateField(null=True, blank=True)
    sampled_by = models.CharField(max_length=120, blank=True)
    received_on = models.DateField(null=True, blank=True)
    condition = models.CharField(
        "condition on receipt", max_length=200, blank=True, help_text="Sealed, bag torn, dried out."
    )
    specification = models.ForeignKey(
        Specification, models.PROTECT, null=True, blank=True, related_name="samples"
    )
    keywords = models.TextField(editable=False)

    #: With the location, these are what tells samples apart, here and in AGS4.
    KEY = ("depth_m", "reference", "type", "client_sample_id")
    UNDISTURBED_TYPES = ("U", "UD", "UDS", "UT", "TW", "P", "BLK", "BLOCK", "UNDISTURBED")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "location",
                Coalesce("depth_m", Decimal(-1)),  # two samples without a depth have the same one
                *("reference", "type", "client_sample_id"),
                name="sample_key",
            ),
            models.CheckConstraint(condition=models.Q(depth_m__gte=0), name="depth_below_ground"),
            models.CheckConstraint(
                condition=models.Q(depth_to_m=None)
                | models.Q(depth_m__isnull=False, depth_to_m__gt=models.F("depth_m")),
                name="depth_range_downwards",
            ),
        ]
        indexes = [GinIndex(indexed(), name="sample_keywords", fastupdate=False)]
        triggers = [recorded(ignore=("keywords",))]

    def __str__(self) -> str:
        return f"{self.location} · {self.tag}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.index()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("sample", args=[self.pk])

    def clean(self) -> None:
        if self.received_before_sampled:
            raise ValidationError({"received_on": "It cannot be received before it was sampled."})

    def index(self) -> None:
        """Refresh what search finds this by. Bulk writes must call it themselves."""
        self.keywords = keywords(
            *(self.project.code, self.location, self.depth, self.reference),
            *(self.type, self.client_sample_id, self.description),
        )

    @property
    def received_before_sampled(self) -> bool:
        return bool(self.sampled_on and self.received_on and self.received_on < self.sampled_on)

    @property
    def key(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.KEY}

    @property
    def project(self) -> Project:
        return self.location.project

    @property
    def number(self) -> str:
        """The laboratory's own number for it."""
        return f"S-{self.pk}"

    @property
    def depth(self) -> str:
        """Of its top: "4.50", or "" if it has none."""
        return written(self.depth_m)

    @property
    def depth_to(self) -> str:
        return written(self.depth_to_m)

    @property
    def depth_range(self) -> str:
        """As reports print it: "1.50–1.95", "4.50" or ""."""
        return "–".join(filter(None, (self.depth, self.depth_to)))

    @property
    def place(self) -> str:
        """Where it was taken: "BH-3, at 4.50 m", or "Stockpile 2"."""
        return f"{self.location}, at {self.depth_range} m" if self.depth else str(self.location)

    @property
    def tag(self) -> str:
        """Its name within its location: "4.50 m UDS-2", "4.50 m no. 14" or "Layer 2"."""
        name = "no. " * self.reference.isdecimal() + self.reference
        if self.depth:
            return f"{self.depth_range} m {name}".strip()
        return name or self.client_sample_id or self.number

    @property
    def is_undisturbed(self) -> bool:
        return self.type.upper() in self.UNDISTURBED_TYPES
