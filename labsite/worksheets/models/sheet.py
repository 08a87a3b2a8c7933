from datetime import date
from typing import Any

import orjson
import pgtrigger
from django.db import models
from django.db.models import Case, OuterRef, Q, Subquery, When
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import User
from labsite.history.triggers import recorded
from labsite.is2720.outcome import Outcome
from labsite.projects.models import Project, Sample

from ..method import Method, Result
from ..method.faults import NOT_WORKED_OUT, contained
from ..method.offerings import Offering, offering_key, offering_named
from ..method.registry import method_named, methods


class State(models.TextChoices):
    SCHEDULED = "scheduled"
    DRAFT = "draft"
    SUBMITTED = "submitted"
    APPROVED = "approved"
    VOID = "void"


OPEN_STATES = (State.SCHEDULED, State.DRAFT)
TRUST: tuple[str, ...] = (State.DRAFT, State.SUBMITTED, State.APPROVED)  # least first
HAS_AN_ERROR = Q(state="draft", checks__contains=[{"level": "invalid"}])
OUTCOME = ("values", "reported", "checks")
_RESULTS = (*OUTCOME, "calculation_version")
_BOOKKEEPING = ("version", "sources", "changed_at", "changed_by_id", "last_reading_at")
_FROZEN = ("sample_id", "method_key", "adjustments", "deviations", *_RESULTS)


class WholeJSON(models.Field[Any, Any]):
    """JSON that is only ever read whole. As `json`, a large value is stored several times faster."""

    def db_type(self, connection: Any) -> str:
        return "json"

    def get_prep_value(self, value: Any) -> str:
        return orjson.dumps(value).decode()


class Worksheets(models.QuerySet["Worksheet"]):
    def with_sample(self) -> "Worksheets":
        return self.select_related("sample__location__project", "sample__specification")

    def for_lists(self) -> "Worksheets":
        return self.with_sample().defer("values", "checks", "adjustments", "sources")

    def for_verdicts(self) -> "Worksheets":
        """`for_lists`, with the `header` and `sieved` that a specification needs, in the one query."""
        headers = []
        for key, method in methods().items():
            header = method.tables[""]._default_manager.filter(sheet=OuterRef("pk"), uid="")
            headers.append(When(method_key=key, then=Subquery(header.values("cells"))))
        banded = [key for key, method in methods().items() if method.takes_band]
        needed = {
            "header": Case(*headers, output_field=models.JSONField()),
            "sieved": Case(When(method_key__in=banded, then="values"), output_field=WholeJSON()),
        }
        return self.for_lists().annotate(**needed)

    def live(self) -> "Worksheets":
        return self.filter(sample__location__project__archived=False)


class Worksheet(models.Model):
    """One test on one sample. Its readings are `Row`s, in the tables of its method."""

    sample = models.ForeignKey(Sample, models.PROTECT, related_name="sheets")
    method_key = models.CharField(max_length=40)
    variant = models.CharField(max_length=40, default="", db_default="")  # follows the document
    state = models.CharField(max_length=10, choices=State, default=State.SCHEDULED)
    version = models.PositiveIntegerField(default=1)
    retest_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="retests")
    given_to = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)

    adjustments = models.JSONField(default=dict)
    deviations = models.JSONField(default=dict)  # {check code: text}
    sources = models.JSONField(default=dict)  # {"row uid:key": the loan that filled that cell}

    values = WholeJSON(default=dict)
    reported = WholeJSON(default=dict)
    checks = models.JSONField(default=list)
    calculation_version = models.PositiveSmallIntegerField(default=0)

    first_reading_at = models.DateTimeField(null=True)
    last_reading_at = models.DateTimeField(null=True)
    changed_at = models.DateTimeField(default=timezone.now)
    changed_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", db_index=False
    )
    submitted_at = models.DateTimeField(null=True)
    submitted_by = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", db_index=False
    )
    return_comment = models.TextField(blank=True)  # why it is a draft again, until it is submitted

    objects = Worksheets.as_manager()

    # Only on a sheet that was fetched `for_verdicts`:
    header: dict[str, Any] | None  # the cells of its header
    sieved: dict[str, Any] | None  # its `values`, if a band can apply to them

    class Meta:
        constraints = [
            models.CheckConstraint(condition=Q(state__in=State.values), name="known_state")
        ]
        indexes = [
            models.Index(fields=["id"], condition=HAS_AN_ERROR, name="drafts_with_an_error"),
            models.Index(fields=["state", "id"], name="sheets_by_state"),
            models.Index(fields=["method_key", "id"], name="sheets_by_test"),
            models.Index(fields=["changed_at"], condition=Q(state="draft"), name="drafts_by_age"),
            models.Index(
                fields=["submitted_by"],
                condition=Q(state="draft") & ~Q(return_comment=""),
                name="drafts_returned",
            ),
            models.Index(
                fields=["submitted_at", "id"], condition=Q(state="submitted"), name="review_queue"
            ),
        ]
        triggers = [
            recorded(
                sheet="id",
                only=(
                    "sample_id",
                    "method_key",
                    "state",
                    "adjustments",
                    "deviations",
                    "given_to_id",
                ),
                ignore=(*_RESULTS, *_BOOKKEEPING),
            ),
            pgtrigger.Protect(
                name="kept_once_begun",
                operation=pgtrigger.Delete,
                condition=~pgtrigger.Q(old__state="scheduled"),
            ),
            pgtrigger.Protect(
                name="frozen_once_approved",
                operation=pgtrigger.Update,
                condition=pgtrigger.Condition(
                    "OLD.state IN ('approved', 'void') AND "
                    f"({', '.join(f'OLD.{name}::text' for name in _FROZEN)}) IS DISTINCT FROM "
                    f"({', '.join(f'NEW.{name}::text' for name in _FROZEN)})"
                ),
            ),
            pgtrigger.FSM(
                name="life_cycle",
                field="state",
                transitions=[
                    ("scheduled", "draft"),
                    ("draft", "submitted"),
                    ("submitted", "draft"),
                    ("submitted", "approved"),
                    ("approved", "draft"),
                    *((state, "void") for state in State.values if state != "void"),
                ],
            ),
        ]

    def __str__(self) -> str:
        return f"{self.offering.title} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("sheet", args=[self.pk])

    @property
    def number(self) -> str:
        return f"W-{self.pk}"

    @property
    def method(self) -> Method:
        return method_named(self.method_key)

    @property
    def offering(self) -> Offering:
        return offering_named(offering_key(self.method_key, self.variant))

    @property
    def project(self) -> Project:
        return self.sample.project

    @property
    def is_open(self) -> bool:
        """Whether readings can be typed."""
        return self.state in OPEN_STATES and not self.project.archived

    @property
    def outcome(self) -> Outcome:
        return {"values": self.values, "reported": self.reported, "checks": self.checks}

    @property
    def is_worked_out(self) -> bool:
        """False if its calculation raised. It then has no values."""
        return NOT_WORKED_OUT not in self.checks

    @property
    def blocking_checks(self) -> list[dict[str, Any]]:
        """What is impossible or still missing. With any of these, its results are not final."""
        return [check for check in self.checks if check["level"] in ("invalid", "incomplete")]

    @property
    def results(self) -> list[Result]:
        with contained(self.pk):
            return self.method.results(self.reported, self.project.units)
        return []

    @property
    def headline(self) -> list[Result]:
        return [result for result in self.results if result.symbol and result.text]

    @property
    def reading_dates(self) -> dict[str, date]:
        """What `started_on` and `finished_on` are unless they were typed."""
        moments = {"started_on": self.first_reading_at, "finished_on": self.last_reading_at}
        return {key: timezone.localdate(at) for key, at in moments.items() if at}
