from django.db import models
from django.db.models import Exists, OuterRef
from django.urls import reverse

from labsite.accounts.models import User
from labsite.history.triggers import permanent
from labsite.is2720.outcome import Outcome
from labsite.projects.models import Project
from labsite.worksheets.limits.verdicts import Conformity
from labsite.worksheets.method import Result, Worked
from labsite.worksheets.models import State, Worksheet

from .issued import Issued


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
                "sheet__sample__location__project__client",
                "sheet__sample__specification",
                "approved_by",
            )
            .defer("pdf", "sheet__values", "sheet__checks")
            .order_by("pk")
        )


class Report(Issued):
    """The report of one sheet, with the document and outcome that it was made from."""

    sheet = models.ForeignKey(Worksheet, models.PROTECT, related_name="reports", db_index=False)
    tested_by = models.TextField()
    headline = models.JSONField()  # the headline results, as printed
    document = models.JSONField()
    values = models.JSONField()
    reported = models.JSONField()
    checks = models.JSONField()
    deviations = models.JSONField()
    limits = models.JSONField(null=True)  # its `Conformity`, if a specification bore on it
    calculation_version = models.PositiveSmallIntegerField()

    objects = Reports.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint("sheet", "revision", name="one_report_to_a_revision"),
            models.UniqueConstraint("number", "revision", name="report_number"),
            models.UniqueConstraint("ulr", condition=~models.Q(ulr=""), name="report_ulr"),
        ]
        triggers = permanent()

    def get_absolute_url(self) -> str:
        return reverse("report", args=[self.pk])

    @property
    def status(self) -> str:
        """Only for a report that was fetched `with_status`."""
        if self.is_superseded:  # type: ignore[attr-defined]
            return "superseded"
        return "withdrawn" if self.sheet.state == State.VOID else "current"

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
        band = self.conformity.band if self.conformity else ()
        return Worked(self.document, outcome, self.sheet.project.units, band=band)


class Recheck(models.Model):
    """What a later release makes of an issued report's readings (ISO/IEC 17025, 7.10)."""

    report = models.ForeignKey(Report, models.PROTECT, related_name="rechecks", db_index=False)
    calculation_version = models.PositiveSmallIntegerField()
    differences = models.JSONField(null=True)  # [[label, as issued, as now], …], if there are any
    decision = models.TextField(blank=True)  # why the report stands all the same
    decided_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    decided_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "report", "calculation_version", name="one_recheck_to_a_release"
            )
        ]
        indexes = [
            models.Index(
                fields=["report"], condition=models.Q(differences__isnull=False), name="now_differ"
            )
        ]
