import pytest

from labsite.reports import services as reports_services
from labsite.reports.models import Counter, Report
from labsite.review import lifecycle
from labsite.review.queue import waiting
from labsite.web.refusals import ConflictError, NotAllowedError, RefusalError
from labsite.worksheets.editing.adjustments import adjust
from labsite.worksheets.models import Worksheet
from tests.support import approved, drafted, finished, pdf_pages, scheduled, submitted, type_in

FOUR_POINTS = finished(points=finished()["points"][:4])
STEPS = {
    "submit": (lifecycle.submit, {"draft"}),
    "withdraw": (lifecycle.withdraw, {"submitted"}),
    "return": (lifecycle.send_back, {"submitted"}),
    "approve": (lifecycle.approve, {"submitted"}),
    "reopen": (lifecycle.reopen, {"approved"}),
    "void": (lifecycle.void, {"scheduled", "draft", "submitted", "approved"}),
}


def take(name, sheet, by, **more):
    reason = {"reason": "Because"} if name in ("return", "reopen", "void") else {}
    return STEPS[name][0](sheet, by=by, version=sheet.version, **(reason | more))


@pytest.fixture
def sheet_in(unprinted, sample, technician, engineer):
    return lambda state: {
        "scheduled": lambda: scheduled(sample, technician),
        "draft": lambda: drafted(sample, technician),
        "submitted": lambda: submitted(sample, technician),
        "approved": lambda: approved(sample, technician, engineer),
        "void": lambda: take("void", drafted(sample, technician), engineer),
    }[state]()


@pytest.mark.parametrize("state", ["scheduled", "draft", "submitted", "approved", "void"])
def test_each_step_is_refused_in_every_wrong_state(state, sheet_in, engineer):
    sheet = sheet_in(state)
    for name, (_, starts) in STEPS.items():
        if state not in starts:
            with pytest.raises(RefusalError, match=f"it is {state}|Nothing has been typed"):
                take(name, sheet, engineer)
    assert Worksheet.objects.get().state == state


@pytest.mark.parametrize("name", ["return", "approve", "reopen", "void"])
def test_a_technician_cannot_take_an_engineers_step(name, sheet_in, colleague):
    with pytest.raises(NotAllowedError, match="Only an engineer"):
        take(name, sheet_in("submitted"), colleague)


@pytest.mark.parametrize(
    ("name", "state"), [("return", "submitted"), ("reopen", "approved"), ("void", "draft")]
)
def test_returning_reopening_and_voiding_need_a_reason(name, state, sheet_in, engineer):
    with pytest.raises(RefusalError) as raised:
        take(name, sheet_in(state), engineer, reason="  ")
    assert raised.value.field == "reason"


@pytest.mark.parametrize("fault", [{"mould_g": "42x0"}, {"mould_g": None}])
def test_an_invalid_or_incomplete_sheet_cannot_be_submitted(fault, sample, technician, client_of):
    sheet = drafted(sample, technician, finished(**fault))
    with pytest.raises(RefusalError, match="mass of the mould"):
        take("submit", sheet, technician)
    assert "mass of the mould" in client_of(technician).get(f"/sheets/{sheet.pk}/submit").text


def test_a_nonconformity_needs_a_deviation_which_the_report_prints(sample, technician, engineer):
    sheet = drafted(sample, technician, FOUR_POINTS)
    with pytest.raises(RefusalError, match="too-few-points"):
        take("submit", sheet, technician, deviations={"other": "x"})
    sheet = take("submit", sheet, technician, deviations={"too-few-points": "The soil ran out."})
    take("approve", sheet, engineer)
    assert "The soil ran out." in pdf_pages(Report.objects.get().pdf)[0]


def test_a_refused_submission_keeps_what_was_written(sample, technician, client_of):
    sheet = drafted(sample, technician, FOUR_POINTS)
    form = {"version": sheet.version - 1, "deviation:too-few-points": "The soil ran out."}
    response = client_of(technician).post(f"/sheets/{sheet.pk}/submit", form)
    assert (response.status_code, "The soil ran out." in response.text) == (409, True)


def test_only_someone_who_worked_on_it_can_withdraw(sheet_in, technician, colleague):
    sheet = sheet_in("submitted")
    with pytest.raises(NotAllowedError):
        take("withdraw", sheet, colleague)
    assert take("withdraw", sheet, technician).state == "draft"


def test_engineer_cannot_approve_a_sheet_they_typed_in(sample, technician, engineer):
    sheet, _ = type_in(drafted(sample, technician), engineer, "mould_g", "4285", "4286")
    with pytest.raises(NotAllowedError, match="another engineer"):
        take("approve", take("submit", sheet, technician), engineer)


def test_a_remark_or_an_adjustment_does_not_bar_its_author(sample, technician, engineer):
    sheet, _ = type_in(drafted(sample, technician), engineer, "remarks", "Seen")
    take("submit", sheet, technician)
    cells = {"max_dry_density_g_ml": "1.74", "optimum_water_content_pct": "17", "reason": "By eye"}
    adjust(sheet, "optimum", "", cells, by=engineer)
    assert take("approve", Worksheet.objects.get(), engineer).state == "approved"


def test_a_one_person_lab_may_approve_its_own_and_the_report_says_so(lab, sample, admin):
    lab.allow_self_approval = True
    lab.save()
    approved(sample, admin, admin)
    assert "No second person checked" in pdf_pages(Report.objects.get().pdf)[0]


def test_approval_of_a_version_that_has_since_changed_is_refused(sheet_in, technician, engineer):
    seen = sheet_in("submitted")
    sheet, _ = type_in(take("withdraw", seen, technician), technician, "mould_g", "4200", "4286")
    take("submit", sheet, technician)
    with pytest.raises(ConflictError, match="has changed"):
        take("approve", seen, engineer)


def test_if_rendering_fails_nothing_is_approved_and_no_number_is_used(
    sheet_in, engineer, monkeypatch
):
    sheet = sheet_in("submitted")
    monkeypatch.setattr(reports_services, "certificate", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        take("approve", sheet, engineer)
    assert (Worksheet.objects.get().state, Report.objects.count(), Counter.objects.count()) == (
        "submitted",
        0,
        0,
    )


def test_the_queue_is_oldest_first_and_review_moves_on_to_the_next(
    sample, technician, engineer, client_of
):
    later = drafted(sample, technician)
    first = submitted(sample, technician)
    take("submit", later, technician)
    assert list(waiting()) == [first, later]
    form = {"version": first.version, "return": "", "reason": "Check can 3"}
    assert (
        client_of(engineer).post(f"/sheets/{first.pk}/review", form)["Location"]
        == f"/sheets/{later.pk}/review"
    )
    assert "Vikram Singh returned it: Check can 3" in client_of(technician).get("/").text


def test_a_retest_is_a_new_sheet_linked_to_the_old(sheet_in, technician):
    old = sheet_in("void")
    new = lifecycle.retest(old, by=technician)
    assert (new.state, new.retest_of, new.sample) == ("scheduled", old, old.sample)
