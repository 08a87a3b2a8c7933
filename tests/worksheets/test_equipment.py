from datetime import timedelta

import pytest
from django.utils import timezone

from labsite.equipment.forms import CalibrationForm
from labsite.equipment.models import Calibration
from labsite.equipment.services import calibrate
from labsite.web.refusals import RefusalError
from labsite.worksheets.borrowed import apparatus
from labsite.worksheets.borrowed.cautions import cautions
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import setups
from tests.support import add_item, drafted, finished, path_to, scheduled, type_in


def codes(sheet):
    sheet.refresh_from_db()
    return [check["code"] for check in sheet.checks]


@pytest.fixture
def mould(engineer):
    return add_item(engineer, "mould", "M1", volume_ml="998.5", mass_g="4280")


def test_choosing_an_item_fills_in_its_constants_and_lists_the_sheet(
    mould, sample, technician, client_of
):
    sheet = scheduled(sample, technician)
    setups.choose(sheet, "mould", mould.pk, by=technician)
    assert (load(sheet)["mould_volume_ml"], load(sheet)["mould_g"]) == ("998.5", "4280")
    assert sheet.number in client_of(technician).get(mould.get_absolute_url()).text


def test_an_item_of_another_kind_does_not_fit(mould, sample, technician):
    with pytest.raises(RefusalError, match="does not fit"):
        setups.choose(scheduled(sample, technician), "oven", mould.pk, by=technician)


def test_a_new_calibration_changes_no_sheet_but_is_offered(
    mould, sample, technician, engineer, client_of
):
    sheet = drafted(sample, technician)
    setups.choose(sheet, "mould", mould.pk, by=technician)
    constants = {"volume_ml": "1003", "mass_g": "4275"}
    calibrate(
        mould, Calibration(calibrated_on=timezone.localdate(), constants=constants), by=engineer
    )
    assert load(sheet)["mould_volume_ml"] == "998.5"
    assert "Use the new calibration" in client_of(technician).get(sheet.get_absolute_url()).text


@pytest.mark.parametrize(("days", "expected"), [(0, []), (-1, ["calibration-overdue"])])
def test_use_after_the_due_date_is_a_nonconformity(days, expected, sample, technician, engineer):
    sheet = drafted(sample, technician)
    setups.choose(sheet, "balance", add_item(engineer, days=days).pk, by=technician)
    assert codes(sheet) == expected


def test_a_test_finished_before_the_due_date_conforms(sample, technician, engineer):
    last_week = timezone.localdate() - timedelta(7)
    sheet = drafted(
        sample, technician, finished(started_on=str(last_week), finished_on=str(last_week))
    )
    setups.choose(sheet, "balance", add_item(engineer, days=-1).pk, by=technician)
    assert codes(sheet) == []


def test_a_can_is_used_for_as_long_as_a_cell_names_it(sample, technician, engineer):
    add_item(engineer, "can", "a1", days=-1, mass_g="20.12")
    sheet = drafted(sample, technician)
    assert codes(sheet) == ["calibration-overdue"]
    assert apparatus.tares(sheet, load(sheet)) == {"can": {"a1": "20.12"}}
    type_in(sheet, technician, "can_no", "Z9", "A1", path_to(load(sheet), "points.0.cans.0"))
    assert codes(sheet) == []


def test_the_home_page_shows_what_falls_due(engineer, client_of):
    add_item(engineer, "oven", "SOON", days=10)
    add_item(engineer, "oven", "LATER", days=100)
    page = client_of(engineer).get("/").text
    assert ("SOON" in page, "LATER" in page) == (True, False)


def test_a_new_sheet_takes_the_set_up_and_no_reading(mould, sample, technician):
    last = drafted(sample, technician, finished(effort="heavy"))
    setups.choose(last, "mould", mould.pk, by=technician)
    sheet = scheduled(sample, technician)
    setups.copy_setup(sheet, setups.last_sheet(sheet), by=technician)
    document = load(sheet)
    assert (document["effort"], document["mould_g"]) == ("heavy", "4280")
    assert {"specific_gravity", "stone_retained_pct"}.isdisjoint(document)
    assert [use.calibration.item for use in apparatus.uses(sheet)] == [mould]
    with pytest.raises(RefusalError, match="has been typed"):
        setups.copy_setup(sheet, last, by=technician)


def test_an_engineer_registers_an_item_through_the_page(engineer, client_of):
    client = client_of(engineer)
    details = {"number": "A4", "mass_g": "20,12", "calibrated_on": "2026-01-05"}
    assert "20.12" in client.post("/equipment/new/can", details, follow=True).text
    assert (
        "already has that number"
        in client.post("/equipment/new/can", details | {"number": "a4"}).text
    )


@pytest.mark.parametrize(
    ("details", "cause"),
    [
        ({}, "either the constant or the table"),
        ({"constant": "0"}, "more than zero"),
        ({"table": "0 0\n100 90\n50 200"}, "must both rise"),
        ({"table": "0 0\n1oo 90"}, "not a number"),
        ({"constant": "4.85", "due_on": "2020-01-01"}, "cannot fall due before"),
    ],
)
def test_a_faulty_calibration_is_explained(details, cause, db):
    form = CalibrationForm(
        "proving_ring", {"calibrated_on": "2026-01-05", "force_unit": "kgf"} | details
    )
    assert cause in str(form.errors)


def test_calibrating_afterwards_does_not_undo_the_nonconformity(sample, technician, engineer):
    then = (timezone.localdate() - timedelta(9)).isoformat()
    sheet = drafted(sample, technician, finished(started_on=then, finished_on=then))
    balance = add_item(engineer, days=-30)
    calibrate(balance, Calibration(calibrated_on=timezone.localdate()), by=engineer)
    setups.choose(sheet, "balance", balance.pk, by=technician)
    assert codes(sheet) == ["calibration-overdue"]


def test_cells_that_contradict_the_register_are_pointed_out(mould, sample, technician, engineer):
    add_item(engineer, "can", "A1", mass_g="18.50")
    add_item(engineer, "can", "A2", mass_g="19.85")
    sheet = drafted(sample, technician)
    setups.choose(sheet, "mould", mould.pk, by=technician)
    sheet, document = type_in(sheet, technician, "mould_g", "4820", "4280")
    assert [each["message"] for each in cautions(sheet, document)] == [
        "“Mould + base, m1” is 4820, but the register has 4280 for Compaction mould M1.",
        "“Empty can” is 20.12, but the register has 18.50 for Can A1.",
    ]
