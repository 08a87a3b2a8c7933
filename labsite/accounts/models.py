from collections.abc import Iterable
from typing import ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.validators import MaxValueValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from labsite.history.triggers import recorded


class Role(models.TextChoices):
    """Each role can do all that the one before it can."""

    TECHNICIAN = "technician"
    ENGINEER = "engineer"
    ADMIN = "admin"


class Users(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username__iexact=username)  # tablets capitalise the first letter


class User(AbstractBaseUser):
    username = models.CharField(max_length=60, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField("full name", max_length=120, help_text="As reports print it.")
    designation = models.CharField(
        max_length=120, blank=True, help_text="Printed under their name: Quality Manager."
    )
    role = models.CharField(max_length=12, choices=Role, default=Role.TECHNICIAN)
    is_active = models.BooleanField(
        "active",
        default=True,
        help_text="Untick to end their sign-in. Their work keeps their name.",
    )
    joined_at = models.DateTimeField(default=timezone.now, editable=False)

    objects: ClassVar[Users] = Users()
    USERNAME_FIELD = "username"

    class Meta:
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="username_in_any_case",
                violation_error_message="Someone already has that username.",
            ),
            models.CheckConstraint(condition=models.Q(role__in=Role.values), name="known_role"),
        ]
        triggers = [recorded(ignore=("password", "last_login"))]

    def __str__(self) -> str:
        return self.name

    def is_at_least(self, role: Role) -> bool:
        return Role.values.index(self.role) >= Role.values.index(role)

    @property
    def is_engineer(self) -> bool:
        return self.is_at_least(Role.ENGINEER)

    @property
    def is_admin(self) -> bool:
        return self.role == Role.ADMIN

    @property
    def queue_key(self) -> str:
        """Names this person's unsent edits in a browser. No person of another lab has the same."""
        return f"{self.pk}-{int(self.joined_at.timestamp())}"


class Signature(models.Model):
    """Only its owner can add or see it, and only a report that they issue carries it."""

    user = models.OneToOneField(User, models.PROTECT, related_name="signature")
    png = models.BinaryField()
    added_at = models.DateTimeField(auto_now=True)

    class Meta:
        triggers = [recorded(ignore=("png",))]


class Token(models.Model):
    """An API token. Only its SHA-256 is kept."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=80, help_text="What will use it, such as “logger PC”.")
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        triggers = [recorded(ignore=("digest",))]


class Lab(models.Model):
    """The laboratory's profile and rules. There is one row."""

    name = models.CharField("name of the laboratory", max_length=160)
    address = models.TextField(blank=True, max_length=400)
    accreditation_no = models.CharField("accreditation number", max_length=60, blank=True)
    logo_png = models.BinaryField(default=b"")
    mark_png = models.BinaryField(default=b"")  # of the accreditation body
    scope = models.JSONField(default=list)  # the keys of the accredited tests, if any are ticked
    uncertainties = models.JSONField(default=dict)  # {the test's key: text}
    format_no = models.CharField(
        "format number", max_length=60, blank=True, help_text="Printed at the foot of every page."
    )
    paper_head_mm = models.PositiveSmallIntegerField(
        "room for a printed letterhead, mm",
        null=True,
        blank=True,
        validators=[MaxValueValidator(80)],
        help_text="If you print on your own paper. Reports then leave out the name and the logo.",
    )
    paper_foot_mm = models.PositiveSmallIntegerField(
        "room for its foot, mm", null=True, blank=True, validators=[MaxValueValidator(50)]
    )
    time_zone = models.CharField(max_length=60, default="Asia/Kolkata")
    public_url = models.URLField(blank=True)
    report_pattern = models.CharField(
        "report numbers",
        max_length=60,
        default="R-{year}-{n:4}",
        help_text="{n:4} counts with four digits; {year}, {yy}, {month}, {project} and the "
        "financial year {fy}, such as 26-27, may be added. The count starts again when the rest changes.",
    )
    ulr_pattern = models.CharField(
        "unique report numbers (ULR)",
        max_length=60,
        blank=True,
        help_text="If NABL asks for them. For example TC1234{yy}0{n:8}F.",
    )
    ulr_for_summaries_only = models.BooleanField(
        "give a ULR only to the reports of samples and projects", default=False
    )
    allow_self_approval = models.BooleanField(
        "let people approve sheets that they typed",
        default=False,
        help_text="For a one-person lab. The report then says that nobody else checked it.",
    )
    sheet_defaults = models.JSONField(default=dict)  # {method: {key: text}}
    set_up_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_lab")]
        triggers = [recorded(ignore=("logo_png", "mark_png"))]

    @classmethod
    def current(cls) -> Self:
        return next(iter(cls.objects.defer("logo_png", "mark_png")), None) or cls(pk=1)

    def accreditation_for(self, tests: Iterable[str]) -> str:
        """The number that a report of these tests may carry. With no scope ticked, any may."""
        return self.accreditation_no if not self.scope or set(tests) <= set(self.scope) else ""
