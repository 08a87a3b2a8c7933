"""Cells saved by compare-and-set."""

import uuid
from decimal import Decimal

import pytest

from labsite.history.models import Change
from labsite.methods.compaction.models import Point
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import edits
from labsite.worksheets.models import RefusedEdit
from labsite.worksheets.presenting import history
from tests.support import drafted, path_to, scheduled, submitted, type_in


@pytest.fixture
def sheet(sample, technician):
    return drafted(sample, technician)


@pytest.fixture
def first_point(sheet):
    return path_to(load(sheet), "points.0")


def post(client, sheet, author, *changes, id=None, **more):
    body = {
        **more,
        "author": author.queue_key,
        "saves": [{"id": id or str(uuid.uuid4()), "edits": list(changes)}],
    }
    return client.post(
        f"/sheets/{sheet.pk}/save", body, "application/json", headers={"Accept": "application/json"}
    )


def test_the_first_reading_makes_a_scheduled_sheet_a_draft(sample, technician):
    sheet = scheduled(sample, technician)
    assert (sheet.state, len(load(sheet)["points"]), list(history.typists(sheet))) == (
        "scheduled",
        5,
        [],
    )
    sheet, _ = type_in(sheet, technician, "mould_g", "4250")
    assert (sheet.state, sheet.version, bool(sheet.first_reading_at)) == ("draft", 2, True)


@pytest.mark.parametrize(("typed", "number"), [("6075,50", Decimal("6075.50")), ("61o0", None)])
def test_a_cell_keeps_its_text_beside_its_number(typed, number, sheet, first_point, technician):
    type_in(sheet, technician, "mould_soil_g", typed, "6075", first_point)
    point = Point.objects.get(sheet=sheet, position=0)
    assert (point.cells["mould_soil_g"], point.mould_soil_g) == (typed, number)


def test_the_trigger_records_who_when_before_and_after(sheet, first_point, colleague):
    type_in(sheet, colleague, "mould_soil_g", "6o80", "6075", first_point)
    change = Change.objects.filter(table="compaction_point").last()
    assert (change.by, change.before, change.after) == (
        colleague,
        {"mould_soil_g": "6075"},
        {"mould_soil_g": "6o80"},
    )
    assert history.events(sheet)[-1].sentence == (
        "Ravi Kumar changed “Mould + base + soil, m2” of point 1 from 6075 to 6o80."
    )


def test_a_write_that_bypasses_the_product_is_recorded_too(sheet):
    Point.objects.filter(sheet=sheet, position=0).update(mould_soil_g=1)
    assert Change.objects.last().after == {"mould_soil_g": 1}


def test_edits_of_different_cells_never_conflict(sheet, technician, colleague):
    type_in(sheet, technician, "mould_g", "4300", "4286")
    _, document = type_in(sheet, colleague, "mould_volume_ml", "999", "1000")
    assert (document["mould_g"], document["mould_volume_ml"]) == ("4300", "999")


def test_the_second_edit_of_a_cell_is_kept_aside_until_its_author_chooses(
    sheet, technician, colleague, client_of
):
    type_in(sheet, technician, "mould_g", "4300", "4286")
    client = client_of(colleague)
    (refused,) = post(
        client, sheet, colleague, {"key": "mould_g", "old": "4286", "new": "4310"}
    ).json()["refused"]
    assert (refused["who"], refused["theirs"], refused["mine"]) == ("Asha Rao", "4300", "4310")
    state = post(client, sheet, colleague, {"key": "mould_g", "old": "4300", "new": "4310"}).json()
    assert (state["document"]["mould_g"], state["refused"]) == ("4310", [])


def test_a_repeated_request_does_no_harm(sheet, technician, colleague, client_of):
    client, id = client_of(technician), str(uuid.uuid4())
    edit = {"key": "mould_g", "old": "4286", "new": "4300"}
    post(client, sheet, technician, edit, id=id)
    type_in(sheet, colleague, "mould_g", "4286", "4300")
    state = post(client, sheet, technician, edit, id=id).json()
    assert (state["document"]["mould_g"], state["refused"]) == ("4286", [])


def test_an_edit_of_a_locked_sheet_is_kept_and_shown_on_the_home_page(
    sample, technician, client_of
):
    sheet = submitted(sample, technician)
    _, document = type_in(sheet, technician, "mould_g", "4300", "4286")
    refused = RefusedEdit.objects.get()
    assert (document["mould_g"], refused.text, refused.reason) == ("4286", "4300", "locked")
    assert "did not reach their cells" in client_of(technician).get("/").text


def test_an_edit_is_never_saved_under_another_name(sheet, technician, colleague, client_of):
    response = post(
        client_of(colleague), sheet, technician, {"key": "mould_g", "old": "4286", "new": "1"}
    )
    assert (response.status_code, load(sheet)["mould_g"]) == (401, "4286")


def remove(sheet, by, path):
    save = edits.Save(id=uuid.uuid4(), edits=[edits.Edit(path=path, remove=True)])
    return edits.apply(sheet.pk, [save], by=by)[1]


def test_a_row_with_readings_is_not_removed(sheet, first_point, technician):
    assert len(remove(sheet, technician, first_point)["points"]) == 5


def test_a_reading_brings_back_the_empty_row_that_someone_removed(sample, technician, colleague):
    sheet = scheduled(sample, technician)
    can = path_to(load(sheet), "points.4.cans.0")
    assert len(remove(sheet, colleague, can[:1])["points"]) == 4
    _, document = type_in(sheet, technician, "can_g", "20.1", path=can)
    assert document["points"][4]["cans"][0]["can_g"] == "20.1"


def test_a_row_can_go_ahead_of_another(sheet, first_point, technician):
    type_in(
        sheet,
        technician,
        "mould_soil_g",
        "5900",
        path=[("points", "new")],
        before=first_point[0][1],
    )
    assert [point["mould_soil_g"] for point in load(sheet)["points"][:2]] == ["5900", "6075"]


@pytest.mark.parametrize(
    "edit",
    [
        {"key": "nonsense", "new": "1"},
        {"key": "points", "new": "1"},
        {"key": "method", "new": "shear"},
        {"path": [["adjustments", "x"]], "key": "reason", "new": "1"},
        {"path": [["points", ""]], "key": "mould_soil_g", "new": "1"},
        {"path": [["points", "a"], ["cans", "a"]], "key": "can_g", "new": "1"},
        {"path": "points"},
        {"key": "remarks", "new": "x" * 6000},
    ],
)
def test_a_malformed_edit_is_refused_whole(edit, sheet, technician, client_of):
    before = load(sheet)
    response = post(client_of(technician), sheet, technician, {"key": "test_no", "new": "7"}, edit)
    assert (response.status_code, load(sheet)) == (422, before)
    assert response.json()["detail"]


@pytest.mark.parametrize(
    "typed", ["\x00", "<script>", "1e999999", "-0", "NaN", "%s", "'; --", "१२", "🙂"]
)
def test_no_text_gives_a_server_error(typed, sheet, technician, client_of):
    client = client_of(technician)
    for key, old in (("mould_g", "4286"), ("remarks", ""), ("finished_on", ""), ("effort", "")):
        assert (
            post(client, sheet, technician, {"key": key, "old": old, "new": typed}).status_code
            == 200
        )
    for page in ("", "/extras", "/history", "/submit"):
        assert client.get(f"/sheets/{sheet.pk}{page}").status_code == 200


def test_a_row_that_was_removed_comes_back_in_its_place_with_its_time(
    sample, technician, colleague
):
    sheet = scheduled(sample, technician, "consolidation")
    readings = load(sheet)["stages"][0]["readings"]
    path = path_to(load(sheet), "stages.0.readings.1")
    remove(sheet, colleague, path)
    place = {"before": readings[2]["id"], "beside": {"elapsed_min": "0.25"}}
    _, document = type_in(sheet, technician, "dial", "2491", path=path, **place)
    assert document["stages"][0]["readings"][1] == readings[1] | {"dial": "2491"}


def test_changing_a_planned_pressure_is_a_correction_once_its_stage_is_read(sample, technician):
    sheet = scheduled(sample, technician, "consolidation")
    document = load(sheet)
    type_in(sheet, technician, "dial", "2500", path=path_to(document, "stages.0.readings.0"))
    type_in(sheet, technician, "pressure", "0.15", "0.1", path_to(document, "stages.0"))
    type_in(sheet, technician, "pressure", "0.3", "0.2", path_to(document, "stages.1"))
    assert [each.before for each in history.events(sheet) if each.is_correction] == ["0.1"]


def test_the_history_shows_that_an_offer_was_taken(sample, technician):
    cans = [{"can_g": "20.00", "can_wet_g": wet, "can_dry_g": "45.00"} for wet in ("5250", "52.40")]
    sheet = drafted(sample, technician, {"method": "water_content", "cans": cans})
    offer, path = sheet.checks[0]["offers"][0], path_to(load(sheet), "cans.0")
    sheet, _ = type_in(
        sheet, technician, "can_wet_g", offer["text"], "5250", path, offer=offer["label"]
    )
    assert not sheet.blocking_checks
    (taken,) = (event for event in history.events(sheet) if event.action == "offer")
    assert "It reads 52.50" in taken.sentence


def test_a_cells_own_unit_is_dropped_and_another_is_kept_as_a_slip(sheet, technician):
    assert type_in(sheet, technician, "mould_g", "4290 gms", "4286")[1]["mould_g"] == "4290"
    sheet, document = type_in(
        sheet, technician, "mould_g", "4.3 kg", "4290 gms"
    )  # typed on at once
    assert (document["mould_g"], sheet.checks[0]["offers"][0]["text"]) == ("4.3 kg", "4300")
    assert type_in(sheet, technician, "remarks", "5 g")[1]["remarks"] == "5 g"
