"""What is flagged, narrowing the queue, and approving sheets together."""

from datetime import timedelta

import pytest
from django.utils import timezone

from labsite.equipment.models import Calibration
from labsite.equipment.services import calibrate
from labsite.reports.models import Report
from labsite.review import lifecycle
from labsite.review.summaries import in_brief
from labsite.worksheets.documents.storage import outlines, worked
from labsite.worksheets.editing import setups
from labsite.worksheets.method import Worked
from labsite.worksheets.method.registry import methods
from tests.specifications.support import limit, specified
from tests.support import add_item, add_project, add_sample, drafted, finished, submitted, type_in
from tests.worksheets.test_sample_as_a_whole import borrow_gravity

pytestmark = pytest.mark.usefixtures("unprinted")


def submit(sheet, by):
    sheet.refresh_from_db()
    return lifecycle.submit(sheet, by=by, version=sheet.version)


def approve_with_others(client, sheet):
    url, seen = f"/sheets/{sheet.pk}/approve-unflagged", {"version": sheet.version}
    return client.post(url, seen, headers={"Accept": "application/json"})


def test_whatever_is_left_standing_is_shown_and_keeps_a_sheet_from_the_others(
    project, technician, colleague, engineer, client_of
):
    samples = (add_sample(project, technician, depth=n) for n in range(20))
    flagged = {
        "Agreed with the client": submitted(
            next(samples), technician, finished(points=finished()["points"][:4])
        ),
        "is still to come": submitted(next(samples), technician, finished(started_on="2099-01-01")),
    }

    sheet = flagged["takes G as 2.85"] = submitted(
        next(samples), technician, finished(specific_gravity="2.85")
    )
    drafted(sheet.sample, technician, finished("gravity"))

    lender = drafted(next(samples), technician, finished("gravity"))
    sheet, _ = borrow_gravity(drafted(lender.sample, technician), technician)
    flagged["no longer gives it"] = submit(sheet, technician)
    lifecycle.void(lender, by=engineer, version=lender.version, reason="Wrong sample")

    sheet, mould = drafted(next(samples), technician), add_item(engineer, "mould", mass_g="4280")
    setups.choose(sheet, "mould", mould.pk, by=technician)
    type_in(sheet, technician, "mould_g", "4286", "4280")
    flagged["the register has 4280"] = submit(sheet, technician)

    sheet, balance = drafted(next(samples), technician), add_item(engineer)
    setups.choose(sheet, "balance", balance.pk, by=technician)
    flagged["its calibration fell due"] = submit(sheet, technician)
    yesterday = timezone.localdate() - timedelta(1)
    put_right = Calibration(calibrated_on=balance.calibration.calibrated_on, due_on=yesterday)
    calibrate(balance, put_right, by=engineer)

    sheet = flagged["did not reach its cell"] = submitted(next(samples), technician)
    type_in(sheet, colleague, "mould_g", "4200", "4286")

    sheet = flagged["Fail"] = submitted(next(samples), technician)
    specified(sheet.sample, engineer, limit(min="1.75"))

    sheet = submitted(next(samples), technician)
    lifecycle.send_back(sheet, by=engineer, version=sheet.version, reason="Check can 3")
    flagged["Check can 3"] = submit(sheet, technician)

    clean = submitted(next(samples), technician)
    specified(clean.sample, engineer, limit(min="1.70"), name="Fill")

    client = client_of(engineer)
    rows = client.get("/review").text.split("<tr>")
    for words, sheet in flagged.items():
        assert words in next(row for row in rows if f"{sheet}<" in row)
        assert words in client.get(f"/sheets/{sheet.pk}/review").text
        assert "flagged since" in approve_with_others(client, sheet).json()["detail"]
    assert all(words in rows[-1] for words in ("Asha Rao", "1.73", "Pass", "Nothing flagged"))
    assert [each["sheet"] for each in client.get("/review/unflagged").context["dossiers"]] == [
        clean
    ]
    assert approve_with_others(client, clean).json()["report"] == str(Report.objects.get())


def test_a_deviation_does_not_hide_a_caution_with_the_same_code(sample, technician, engineer):
    sheet = submitted(sample, technician, finished(points=finished()["points"][:4]))
    sheet.checks += [sheet.checks[0] | {"code": "too-few-points", "level": "caution"}]
    assert in_brief([sheet], engineer)[0].cautions[-1]["code"] == "too-few-points"


def test_ones_own_typing_goes_with_others_only_if_the_lab_allows_it(lab, sample, admin, client_of):
    sheet, client = submitted(sample, admin), client_of(admin)
    assert "another engineer must approve it" in client.get("/review").text
    assert client.get("/review/unflagged").context["dossiers"] == []
    assert approve_with_others(client, sheet).status_code == 403
    lab.allow_self_approval = True
    lab.save()
    assert "nobody else checked them" in client.get("/review/unflagged").text
    assert approve_with_others(client, sheet).status_code == 200
    assert "it is approved" in approve_with_others(client, sheet).json()["detail"]


def test_sheets_that_are_slow_to_lay_out_are_looked_over_in_rounds(
    sample, technician, engineer, client_of, monkeypatch
):
    monkeypatch.setattr("labsite.review.views.reviewing.LAYING_OUT_S", 0)
    first, _ = (submitted(sample, technician, finished("gravity")) for _ in range(2))
    page = client_of(engineer).get("/review/unflagged")
    assert [each["sheet"] for each in page.context["dossiers"]] == [first]
    assert "1 more stays in the queue" in page.text


def test_a_filter_narrows_the_queue_and_lasts_through_the_review(
    sample, technician, colleague, engineer, client_of
):
    elsewhere = add_sample(add_project(engineer, "SH9"), technician)
    first = submitted(sample, technician, finished("gravity"))
    second = submit(drafted(elsewhere, colleague), technician)
    third = submitted(sample, technician)
    client = client_of(engineer)
    for query, found in {
        f"project={elsewhere.project.pk}": [second],
        "test=compaction": [second, third],
        f"person={technician.pk}": [first, third],
        f"person={colleague.pk}&test=gravity": [],
        "project=x&person=99999999999999999999999&test=%00": [],
    }.items():
        assert list(client.get(f"/review?{query}").context["page"]) == found

    def after_approving(sheet):
        return client.post(f"/sheets/{sheet.pk}/review?{query}", {"version": sheet.version}).url

    query = f"project={sample.project.pk}"
    assert after_approving(first) == f"/sheets/{third.pk}/review?{query}"
    assert after_approving(third) == f"/review?{query}"
    assert client.get(f"/review?{query}").context["form"].is_valid()


def test_no_cross_check_needs_the_logs_that_the_queue_leaves_out(sample, technician):
    sheets = [drafted(sample, technician, finished(key)) for key in methods()]
    for sheet, outline in outlines(sheets).items():
        brief = Worked(outline, sheet.outcome, sheet.project.units)
        assert sheet.method.facts(brief) == sheet.method.facts(worked(sheet))
