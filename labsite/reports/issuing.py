"""What every report goes through to be issued: it is numbered, signed, printed and stored."""

import hashlib
import secrets
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass

from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import Lab, Signature, User
from labsite.projects.models import Project

from .holds import require_no_hold
from .models import Compilation, Issued
from .numbering import next_number
from .pdf import qr_code

DEMO_PATTERN = "DEMO-{n:3}"  # made-up reports leave the lab's own series alone


@dataclass(frozen=True)
class Issue:
    """What an issued report says that a draft cannot."""

    report: Issued
    replaces: Issued | None
    address: str  # of the page that verifies it, if clients can reach one
    signature: Signature | None

    @property
    def qr(self) -> str:
        return self.address and qr_code(self.address)


def issue(
    report: Issued,
    print_it: Callable[[Issue], bytes],
    *,
    replaces: Issued | None,
    project: Project,
    by: User,
) -> None:
    """Call it in a transaction, with the sheet, sample or project that it is about locked."""
    require_no_hold()
    lab = Lab.current()
    report.revision = replaces.revision + 1 if replaces else 1
    report.issued_at = report.issued_at or timezone.now()
    report.approved_by, report.lab_name, report.key = by, lab.name, secrets.token_urlsafe(16)
    with ExitStack() as numbers:

        def take(column: str, pattern: str) -> str:
            return numbers.enter_context(next_number(column, pattern, project.code))

        pattern = DEMO_PATTERN if project.is_demo else lab.report_pattern
        report.number = replaces.number if replaces else take("number", pattern)
        wants_ulr = isinstance(report, Compilation) or not lab.ulr_for_summaries_only
        if lab.ulr_pattern and wants_ulr and not project.is_demo:
            report.ulr = take("ulr", lab.ulr_pattern)
        path = reverse("verify", args=[report.key])
        address = lab.public_url.rstrip("/") + path if lab.public_url else ""
        report.pdf = print_it(
            Issue(report, replaces, address, Signature.objects.filter(user=by).first())
        )
        report.sha256 = hashlib.sha256(report.pdf).hexdigest()
        report.save()
