import pytest

from labsite.reports.models import Report
from labsite.worksheets.method.registry import methods

from ..support import finished, pdf_pages, scheduled
from .support import refusal


@pytest.fixture
def sheet(api, technician, sample):
    response = api(technician).post(f"samples/{sample.pk}/worksheets", finished())
    assert response.status_code == 201
    return response.json()


@pytest.mark.parametrize("key", methods())
def test_a_document_gives_its_outcome_and_can_be_sent_back_unchanged(api, technician, sample, key):
    caller = api(technician)
    made = caller.post(f"samples/{sample.pk}/worksheets", finished(key)).json()
    assert made["state"] == "draft"
    assert made["outcome"]["reported"] == methods()[key].calculate(finished(key))["reported"]
    assert caller.put(f"worksheets/{made['id']}", made).json() == made
    assert caller.get(f"worksheets/{made['id']}").json() == made


def test_no_number_passes_through_a_float(api, technician, sample):
    body = '{"method": "compaction", "mould_g": 4250.10000000000000000010, "mould_volume_ml": NaN}'
    made = api(technician).post(f"samples/{sample.pk}/worksheets", body).json()
    assert made["document"]["mould_g"] == "4250.10000000000000000010"
    assert made["outcome"]["checks"][0]["code"] == "not-a-number"


def test_a_document_fills_the_sheet_that_was_scheduled(api, technician, sample):
    caller, waiting = api(technician), scheduled(sample, technician)
    route = f"samples/{sample.pk}/worksheets"
    assert caller.get(f"worksheets/{waiting.pk}").json()["state"] == "scheduled"
    caller.post(route, finished())
    (listed,) = caller.get(route).json()["items"]
    assert (listed["id"], listed["method"], listed["state"]) == (waiting.pk, "compaction", "draft")


@pytest.mark.parametrize(
    ("document", "field"),
    [
        ({}, "method"),
        ({"method": "vane"}, "method"),
        ({"method": "compaction", "points": [{"mass": 1}]}, "points.0.mass"),
        ({"method": "compaction", "points": [{"id": "a"}, {"id": "a"}]}, "id"),
        ([], None),
    ],
)
def test_a_faulty_document_is_named_and_leaves_no_sheet(api, technician, sample, document, field):
    response = api(technician).post(f"samples/{sample.pk}/worksheets", document)
    assert refusal(response) == (422, field)
    assert not sample.sheets.exists()


def test_a_change_needs_the_current_version_and_goes_into_the_history(api, colleague, sheet):
    caller, route = api(colleague), f"worksheets/{sheet['id']}"
    before, sheet["document"]["mould_g"] = sheet["document"]["mould_g"], 4201.5
    assert caller.put(route, sheet).json()["version"] == sheet["version"] + 1
    assert refusal(caller.put(route, sheet)) == (409, "version")
    assert refusal(caller.put(route, {"document": {}})) == (422, "version")
    last = caller.get(f"{route}/history").json()["items"][-1]
    assert (last["by"], last["before"], last["after"]) == ("Ravi Kumar", before, "4201.5")


def test_a_sheet_goes_through_every_step(api, technician, colleague, engineer, sheet):
    asha, vikram, route = api(technician), api(engineer), f"worksheets/{sheet['id']}"

    def take(caller, name, state, **body):
        sheet.update(caller.step(sheet, name, **body).json())
        assert sheet["state"] == state

    assert "DRAFT" in pdf_pages(asha.get(f"{route}/report.pdf").content)[0].upper()
    assert vikram.step(sheet, "approve").status_code == 409
    take(asha, "submit", "submitted")
    assert asha.put(route, sheet).status_code == 409
    assert api(colleague).step(sheet, "withdraw").status_code == 403
    take(asha, "withdraw", "draft", reason=None)
    take(asha, "submit", "submitted")
    assert refusal(vikram.step(sheet, "return")) == (422, "reason")
    take(vikram, "return", "draft", reason="Check point 2.")
    take(asha, "submit", "submitted")
    for name in ("return", "approve", "reopen", "void"):
        assert asha.step(sheet, name, reason="Mine.").status_code == 403
    take(vikram, "approve", "approved", reason="A little wet.")
    assert asha.get(f"{route}/history").json()["items"][-1]["sentence"].endswith(": A little wet.")
    assert asha.get(f"{route}/report.pdf").content == bytes(Report.objects.get().pdf)
    take(vikram, "reopen", "draft", reason="Wrong mould.")
    take(vikram, "void", "void", reason="Wrong sample.")


def test_an_engineer_cannot_approve_their_own_readings(api, engineer, sample):
    caller = api(engineer)
    sheet = caller.post(f"samples/{sample.pk}/worksheets", finished()).json()
    assert caller.step(caller.step(sheet, "submit").json(), "approve").status_code == 403


def test_checks_block_a_submission_until_they_are_met_or_explained(api, technician, sheet):
    caller, route = api(technician), f"worksheets/{sheet['id']}"
    points = sheet["document"]["points"]
    mass, points[1]["mould_soil_g"] = points[1]["mould_soil_g"], "6l20"
    sheet = caller.put(route, sheet).json()
    assert refusal(caller.step(sheet, "submit")) == (422, "points.1.mould_soil_g")
    points[1]["mould_soil_g"], sheet["document"]["points"] = mass, points[1:5]
    sheet = caller.put(route, sheet).json()
    assert refusal(caller.step(sheet, "submit")) == (422, "deviations.too-few-points")
    why = {"too-few-points": "The sample ran out."}
    assert caller.step(sheet, "submit", deviations=why).json()["deviations"] == why
