"""Issued reports that no longer agree with the records, or with the calculations."""

import pytest

from labsite.exchange.exports import services as exports
from labsite.projects.services import save_sample
from labsite.reports import rechecks
from labsite.reports.compiled.services import issue_for_sample
from labsite.reports.models import Report
from labsite.review import lifecycle
from labsite.review.second_look import edited
from labsite.web.refusals import ConflictError
from labsite.worksheets.method.registry import method_named
from tests.support import add_sample, approved, finished, pdf_pages


def test_exports_and_the_public_page_keep_the_name_that_a_report_printed(
    unprinted, sample, technician, engineer, client, client_of
):
    sheet = approved(sample, technician, engineer, finished("gravity"))
    lifecycle.reopen(sheet, by=engineer, version=sheet.version, reason="Wrong tag")
    sample.reference = "UDS-9"
    save_sample(sample, sample.project, "BH-7", by=technician)
    report = Report.objects.get()
    for text in (
        exports.project_csv(sample.project).content.decode(),
        exports.project_ags(sample.project).content.decode(),
        client.get(f"/verify/{report.key}").text,
    ):
        assert [name in text for name in ("BH-3", "UDS-2", "BH-7", "UDS-9")] == [1, 1, 0, 0]
    assert report.number in client_of(technician).get(sample.get_absolute_url()).text
    (found,) = edited.differing(pk=sample.pk)
    assert ("Location", "BH-3, at 4.50 m", "BH-7, at 4.50 m") in found.changes
    assert not found.can_be_reissued

    sheet.refresh_from_db()
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    lifecycle.approve(sheet, by=engineer, version=sheet.version)
    reason = sheet.reports.get(revision=2).amendment_reason
    assert reason.startswith("Wrong tag. Location: “BH-7, at 4.50 m”, in place of “BH-3, at")


def test_editing_a_client_names_the_reports_that_differ_and_reissues_them(
    sample, technician, engineer, client_of
):
    sheet = approved(sample, technician, engineer, finished("gravity"))
    browser, first = client_of(engineer), sheet.reports.get()
    whole = issue_for_sample(sample, by=engineer)
    url = f"/clients/{sample.project.client_id}/edit"
    answer = browser.post(url, {"name": "Roads Department", "contact": "Mr Rao"}, follow=True)
    assert answer.redirect_chain[-1][0] == "/clients"

    answer = browser.post(url, {"name": "Highways Authority"}, follow=True)
    assert first.number in answer.text
    assert f"Sample report {whole.number}" in answer.text
    page = answer.redirect_chain[-1][0]
    assert client_of(technician).post(page, {"report": first.pk}).status_code == 403
    assert whole.number in browser.post(page, {"report": first.pk}, follow=True).text
    second = sheet.reports.get(revision=2)
    assert second.reported == first.reported
    assert pdf_pages(second.pdf)[0].count("“Highways Authority”, in place of “Roads Depa") == 1
    assert not edited.differing(pk=sample.pk)


def test_engineers_see_the_old_result_beside_the_new_after_an_upgrade(
    unprinted, sample, technician, engineer, client_of, monkeypatch
):
    method = method_named("gravity")
    right = method.calculate(finished("gravity"))
    with monkeypatch.context() as older:
        older.setattr("labsite.worksheets.editing.services.CALCULATION_VERSION", 1)
        approved(add_sample(sample.project, technician, "BH-1"), technician, engineer)
        wrong = right | {"reported": right["reported"] | {"specific_gravity": "2.91"}}
        older.setattr(method, "calculate", lambda document: wrong)
        sheet = approved(sample, technician, engineer, finished("gravity"))
    rechecks.recheck(seconds=30)
    browser = client_of(engineer)
    assert "1 approved sheet would give another result" in browser.get("/").text
    (found,) = rechecks.differing()
    now = right["reported"]["specific_gravity"]
    assert found.differences == [["Specific gravity at 27 °C", "2.91", now]]
    assert f"<td>2.91</td><td><strong>{now}" in browser.get("/review/corrected").text
    assert sheet.reports.get().reported["specific_gravity"] == "2.91"

    sample.description = "Grey clay"
    save_sample(sample, sample.project, "BH-3", by=technician)
    with pytest.raises(ConflictError, match="another result"):
        edited.reissue(*edited.differing(pk=sample.pk), by=engineer)

    browser.post("/review/corrected", {"recheck": found.pk, "why": "The client has a retest."})
    assert "would give another result" not in browser.get("/").text
    assert "It stands: The client has a retest." in browser.get("/review/corrected").text
