from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.urls import reverse

from labsite.history.triggers import permanent
from labsite.projects.models import Project, Sample
from labsite.worksheets.models import Transition

from .issued import Issued
from .report import Report


class Compilations(models.QuerySet["Compilation"]):
    def listed(self) -> "Compilations":
        """Newest first, with their status and without their PDFs."""
        later = Compilation.objects.filter(
            number=OuterRef("number"), revision__gt=OuterRef("revision")
        )
        sources, issued = Source.objects.filter(compilation=OuterRef("pk")), OuterRef("issued_at")
        undone = sources.filter(
            report__sheet__transitions__action__in=(
                Transition.Action.REOPEN,
                Transition.Action.VOID,
            ),
            report__sheet__transitions__at__gt=issued,
        )
        amended = sources.filter(report__sheet__reports__revision__gt=F("report__revision"))
        retested = sources.filter(report__sheet__retests__reports__issued_at__gt=issued)
        return (
            self.annotate(
                is_superseded=Exists(later),
                is_out_of_date=Q(Exists(undone)) | Q(Exists(amended)) | Q(Exists(retested)),
            )
            .defer("pdf", "findings")
            .order_by("-pk")
        )


class Compilation(Issued):
    """The report of a sample or a project, compiled from the reports of its sheets."""

    class Kind(models.TextChoices):
        SAMPLE = "sample", "Sample report"
        SUMMARY = "summary", "Summary of results"
        PROJECT = "project", "Project report"

    kind = models.CharField(max_length=10, choices=Kind)
    project = models.ForeignKey(Project, models.PROTECT, related_name="compilations")
    sample = models.ForeignKey(Sample, models.PROTECT, null=True, related_name="compilations")
    findings = models.JSONField()  # {"subject", "head", "rows"}: its table, to be verified against

    objects = Compilations.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint("number", "revision", name="compilation_number"),
            models.UniqueConstraint("ulr", condition=~Q(ulr=""), name="compilation_ulr"),
        ]
        triggers = permanent()

    def get_absolute_url(self) -> str:
        return reverse("compilation", args=[self.pk])

    @property
    def status(self) -> str:
        """Only for one that was `listed`."""
        if self.is_superseded:  # type: ignore[attr-defined]
            return "superseded"
        return "out of date" if self.is_out_of_date else "current"  # type: ignore[attr-defined]


class Source(models.Model):
    compilation = models.ForeignKey(Compilation, models.PROTECT, related_name="sources")
    report = models.ForeignKey(Report, models.PROTECT, related_name="+", db_index=False)

    class Meta:
        triggers = permanent()
