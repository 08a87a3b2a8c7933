from datetime import timedelta

import pytest
from django.utils import timezone

from labsite.reports import holds
from labsite.reports.models import Counter, Report
from labsite.review import lifecycle
from labsite.web.refusals import ConflictError

from ..support import approved, submitted


def set_clock(monkeypatch, moment):
    monkeypatch.setattr(timezone, "now", lambda: moment)


def confirm(client, **raised):
    page = client.get("/lab/report-numbers")
    counts = {field.name: field.initial for field in page.context["form"]}
    assert client.post("/lab/report-numbers", counts | raised).status_code == 302


def test_a_clock_that_was_reset_issues_nothing_whoever_confirms_it(
    unprinted, sample, technician, engineer, admin, monkeypatch
):
    sheet = submitted(sample, technician)
    set_clock(monkeypatch, timezone.now().replace(2000, 1, 5))
    holds.confirm(by=admin)
    with pytest.raises(ConflictError, match=r"clock says . Jan 2000"):
        lifecycle.approve(sheet, by=engineer, version=sheet.version)
    assert not Report.objects.exists()
    assert not Counter.objects.exists()


def test_a_clock_far_from_the_last_report_needs_an_admins_word(
    unprinted, sample, technician, engineer, admin, monkeypatch
):
    issued = approved(sample, technician, engineer).reports.get().issued_at
    for days, is_held in [(-0.01, False), (300, False), (13_000, True), (-2, True)]:
        set_clock(monkeypatch, issued + timedelta(days))
        assert ("last report was issued" in holds.hold()) == is_held
    holds.confirm(by=admin)
    assert holds.hold() == ""


def test_after_a_restore_approvals_wait_for_the_last_numbers(
    sample, technician, engineer, admin, client_of
):
    sheet, reviewer, client = submitted(sample, technician), client_of(engineer), client_of(admin)
    review = (f"/sheets/{sheet.pk}/review", {"version": sheet.version})
    holds.hold_after_restore()
    assert "restored from a backup" in reviewer.post(*review, follow=True).text
    assert "restored from a backup" in client.get("/").text
    assert not Report.objects.exists()

    confirm(client, **{f"number R-{timezone.localdate().year}-#": 41})
    reviewer.post(*review)
    assert Report.objects.get().number.endswith("-0042")
    assert "restored from a backup" not in client.get("/").text
