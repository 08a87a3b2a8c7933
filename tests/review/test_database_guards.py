"""What the database itself refuses, and what it does under concurrent use."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import DatabaseError, connection, transaction

from labsite.reports import services as reports_services
from labsite.reports.models import Counter, Report
from labsite.review import lifecycle
from labsite.worksheets.documents.storage import load
from labsite.worksheets.models import RefusedEdit
from tests.support import approved, submitted, type_in

FORBIDDEN = [
    "UPDATE compaction_point SET mould_soil_g = 1",
    "UPDATE compaction_header SET cells = '{}'",
    "DELETE FROM worksheets_can",
    "TRUNCATE worksheets_can",
    "INSERT INTO compaction_point (sheet_id, uid, parent, series, position, cells, discarded) "
    "SELECT id, 'x', '', 'points', 9, '{}', '' FROM worksheets_worksheet",
    "UPDATE worksheets_worksheet SET reported = '{}'",
    "UPDATE worksheets_worksheet SET adjustments = '{\"optimum\": {}}'",
    "UPDATE worksheets_worksheet SET state = 'scheduled'",
    "DELETE FROM worksheets_worksheet",
    "UPDATE reports_report SET pdf = ''",
    "DELETE FROM reports_report",
    "TRUNCATE reports_report CASCADE",
    "UPDATE history_change SET by_id = NULL",
    "DELETE FROM history_change",
    "TRUNCATE history_change",
    "DELETE FROM worksheets_transition",
]


def test_raw_sql_cannot_alter_an_approved_sheet_its_report_or_its_history(
    unprinted, sample, technician, engineer
):
    approved(sample, technician, engineer)
    connection.check_constraints()  # or TRUNCATE would be refused for its pending checks instead
    for statement in FORBIDDEN:
        refusal = pytest.raises(DatabaseError, match=r"locked|pgtrigger|cannot be emptied")
        with refusal, transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(statement)


def on_its_own_connection(work):
    try:
        return work()
    finally:
        connection.close()


def test_a_save_that_races_an_approval_changes_nothing_and_is_kept(
    unprinted, committing, sample, technician, engineer, monkeypatch
):
    sheet = submitted(sample, technician)
    rendering, render = threading.Event(), reports_services.certificate
    monkeypatch.setattr(
        reports_services, "certificate", lambda *args: rendering.set() or render(*args)
    )
    with ThreadPoolExecutor() as pool:
        approval = pool.submit(
            on_its_own_connection,
            lambda: lifecycle.approve(sheet, by=engineer, version=sheet.version),
        )
        assert rendering.wait(30)
        after, _ = type_in(sheet, technician, "mould_g", "4000", "4286")
        approval.result()
    assert after.state == "approved"
    assert load(sheet)["mould_g"] == Report.objects.get().document["mould_g"] == "4286"
    assert RefusedEdit.objects.get().text == "4000"


def test_concurrent_approvals_get_unique_gapless_numbers(
    committing, lab, sample, technician, engineer, monkeypatch
):
    lab.report_pattern, lab.ulr_pattern = "R{n}", "TC1{n:3}F"
    lab.save()
    sheets = [submitted(sample, technician) for _ in range(6)]
    monkeypatch.setattr(
        reports_services,
        "certificate",
        lambda _, __, about, ___: b"%PDF" * (1 // (about.sheet != sheets[2])),
    )

    def approve(sheet):
        return on_its_own_connection(
            lambda: lifecycle.approve(sheet, by=engineer, version=sheet.version)
        )

    with ThreadPoolExecutor(8) as pool:
        attempts = [pool.submit(approve, sheet) for sheet in [*sheets, sheets[0]]]
    assert (
        sum(attempt.exception() is not None for attempt in attempts) == 2
    )  # one fails, one is a repeat
    approve(submitted(sample, technician))  # it gets any number that the failure left
    numbers = [sorted(Report.objects.values_list(each, flat=True)) for each in ("number", "ulr")]
    assert numbers == [[shape % n for n in range(1, 7)] for shape in ("R%d", "TC100%dF")]


def test_an_approval_does_not_wait_for_another_that_is_printing(
    committing, sample, technician, engineer, monkeypatch
):
    slow, quick = (submitted(sample, technician) for _ in range(2))
    printing, done = threading.Event(), threading.Event()

    def certificate(method, worked, about, issue):
        if about.sheet == slow:
            printing.set()
            assert done.wait(30)
        return b"%PDF"

    monkeypatch.setattr(reports_services, "certificate", certificate)
    with ThreadPoolExecutor() as pool:
        approval = pool.submit(
            on_its_own_connection,
            lambda: lifecycle.approve(slow, by=engineer, version=slow.version),
        )
        assert printing.wait(30)
        lifecycle.approve(quick, by=engineer, version=quick.version)
        done.set()
        approval.result()
    assert [each.reports.get().number[-4:] for each in (slow, quick)] == ["0001", "0002"]
    assert Counter.objects.get().last == 2
