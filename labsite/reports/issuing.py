"""Numbering and issuing a report, within the transaction that approves its sheet."""

import hashlib
import secrets

from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import Lab, User
from labsite.worksheets.documents.storage import worked
from labsite.worksheets.limits import verdicts
from labsite.worksheets.models import Transition, Worksheet

from .certificate import Issue, Particulars, certificate
from .holds import require_no_hold
from .models import Report
from .numbering import next_number

DEMO_PATTERN = "DEMO-{n:3}"  # made-up reports leave the lab's own series alone


def issue(sheet: Worksheet, about: Particulars, *, by: User) -> Report:
    """Store the next revision of a locked sheet's report."""
    require_no_hold()  # a revision takes no new number
    snapshot = worked(sheet)
    conformity = verdicts.of_sheet(sheet, snapshot.document)
    lab, project = about.lab, sheet.project
    replaces = sheet.reports.listed().first()
    reopened = sheet.transitions.filter(action=Transition.Action.REOPEN).last()
    pattern = DEMO_PATTERN if project.is_demo else lab.report_pattern
    report = Report(
        sheet=sheet,
        number=replaces.number if replaces else next_number("number", pattern, project.code),
        revision=replaces.revision + 1 if replaces else 1,
        ulr=next_number("ulr", lab.ulr_pattern, project.code)
        if lab.ulr_pattern and not project.is_demo
        else "",
        amendment_reason=reopened.reason if reopened else "",
        issued_at=timezone.now(),
        tested_by=about.tested_by,
        approved_by=by,
        key=secrets.token_urlsafe(16),
        lab_name=lab.name,
        title=", ".join(sheet.method.heading(snapshot.document)),
        headline=[vars(result) for result in sheet.headline],
        document=snapshot.document,
        deviations=sheet.deviations,
        limits=conformity and conformity.as_json(),
        calculation_version=sheet.calculation_version,
        **snapshot.outcome,
    )
    details = Issue(report, replaces, by in about.typists, _verify_url(lab, report))
    report.pdf = certificate(sheet.method, snapshot, about, details)
    report.sha256 = hashlib.sha256(report.pdf).hexdigest()
    report.save()
    return report


def _verify_url(lab: Lab, report: Report) -> str:
    return (
        lab.public_url.rstrip("/") + reverse("verify", args=[report.key]) if lab.public_url else ""
    )
