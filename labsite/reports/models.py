from django.db import models
from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import User
from labsite.history.triggers import permanent, recorded
from labsite.is2720.outcome import Outcome
from labsite.projects.models import Project
from labsite.worksheets.limits.verdicts import Conformity
from labsite.worksheets.method import Result, Worked
from labsite.worksheets.models import State, Worksheet


class Reports(models.QuerySet["Report"]):
    def with_status(self) -> "Reports":
        later = Report.objects.filter(sheet=OuterRef("sheet"), revision__gt=OuterRef("revision"))
        return self.annotate(is_superseded=Exists(later)).select_related("sheet")

    def listed(self) -> "Reports":
        """Newest first, without the heavy columns."""
        heavy = ("pdf", "document", "values", "checks", "sheet__values", "sheet__checks")
        return self.with_status().defer(*heavy).order_by("-pk")

    def current_in(self, project: Project) -> "Reports":
        """What a project's summaries and exports are made from."""
        return (
            self.with_status()
            .filter(sheet__sample__location__project=project, is_superseded=False)  # type: ignore[misc]
            .exclude(sheet__state=State.VOID)
            .select_related(
                "sheet__sample__location__project", "sheet__sample__specification", "approved_by"
            )
            .defer("pdf", "sheet__values", "sheet__checks")
            .order_by("pk")
        )


class Report(models.Model):
    """An issued report, with the document and outcome that it was made from. It never changes."""

    sheet = models.ForeignKey(Worksheet, models.PROTECT, related_name="reports", db_index=False)
    number = models.TextField()
    revision = models.PositiveSmallIntegerField()  # counted from 1
    ulr = models.TextField(blank=True)
    amendment_reason = models.TextField(blank=True)
    issued_at = models.DateTimeField()
    tested_by = models.TextField()
    approved_by = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    key = models.CharField(max_length=32, unique=True)  # the secret part of its public address
    lab_name = models.TextField()
    title = models.TextField()  # the test and its standard
    headline = models.JSONField()  # the headline results, as printed
    document = models.JSONField()
    values = models.JSONField()
    reported = models.JSONField()
    checks = models.JSONField()
    deviations = models.JSONField()
    limits = models.JSONField(null=True)  # its `Conformity`, if a specification bore on it
    calculation_version = models.PositiveSmallIntegerField()
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64)

    objects = Reports.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint("sheet", "revision", name="one_report_to_a_revision"),
            models.UniqueConstraint("number", "revision", name="report_number"),
            models.UniqueConstraint("ulr", condition=~models.Q(ulr=""), name="report_ulr"),
        ]
        triggers = permanent()

    def __str__(self) -> str:
        return f"{self.number}, revision {self.revision}"

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])

    @property
    def status(self) -> str:
        """Only for a report that was fetched `with_status`."""
        if self.is_superseded:  # type: ignore[attr-defined]
            return "superseded"
        return "withdrawn" if self.sheet.state == State.VOID else "current"

    @property
    def file_name(self) -> str:
        return f"{self.number}-rev{self.revision}"

    @property
    def results(self) -> list[Result]:
        return self.sheet.method.results(self.reported, self.sheet.project.units)

    @property
    def conformity(self) -> Conformity | None:
        """The limits and verdicts that it was issued with."""
        return Conformity.from_json(self.limits) if self.limits else None

    @property
    def worked(self) -> Worked:
        outcome: Outcome = {"values": self.values, "reported": self.reported, "checks": self.checks}
        return Worked(self.document, outcome, self.sheet.project.units)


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
