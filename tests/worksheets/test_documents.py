"""Whole documents: through the commands, and into the database."""

import json

import pytest
from django.core.management import CommandError, call_command

from labsite.history.models import Change
from labsite.web.refusals import ConflictError, NotAllowedError, RefusalError
from labsite.worksheets.documents.storage import dated, load
from labsite.worksheets.editing import services
from labsite.worksheets.editing.adjustments import adjust
from labsite.worksheets.models import Worksheet
from tests.support import drafted, finished, pdf_pages, scheduled, submitted

BY_HAND = {
    "max_dry_density_g_ml": "1.75",
    "optimum_water_content_pct": "17",
    "reason": "Drawn by eye",
}


@pytest.fixture
def run(tmp_path, capsys):
    def command(name, source, *more):
        file = tmp_path / "sheet.json"
        file.write_text(source if isinstance(source, str) else json.dumps(source))
        call_command(name, str(file), *more)
        return capsys.readouterr().out

    return command


def test_calculate_answers_a_list_in_order(run):
    outcomes = json.loads(run("calculate", [finished(), {"method": "compaction"}]))
    assert [each["reported"]["max_dry_density_g_ml"] for each in outcomes] == ["1.73", None]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("{", "not valid JSON"),
        ("[1]", "must be a JSON object"),
        ({"method": "vane"}, "Unknown method 'vane'"),
        (
            {"method": "compaction", "points": [{"mould_soil": 1}]},
            "points.0.mould_soil.*mould_soil_g",
        ),
        ({"method": "compaction", "points": 5}, "must be a list"),
    ],
)
def test_calculate_exits_with_2_and_names_the_cause(run, source, cause):
    with pytest.raises(CommandError, match=cause) as raised:
        run("calculate", source)
    assert raised.value.returncode == 2


def test_report_writes_a_draft_without_a_database(run, tmp_path):
    run("report", finished(adjustments={"optimum": BY_HAND}), "-o", str(tmp_path / "out.pdf"))
    (page,) = pdf_pages((tmp_path / "out.pdf").read_bytes())
    for expected in ("DRAFT", "1.75 g/ml", "was set by hand", "Drawn by eye", "top at 1.73 g/ml"):
        assert expected in page


def test_a_document_takes_the_place_of_a_scheduled_sheet(sample, technician):
    waiting = scheduled(sample, technician)
    assert drafted(sample, technician).pk == waiting.pk
    assert drafted(sample, technician).pk != waiting.pk


def test_replacing_writes_only_what_differs_matching_rows_by_position(sample, technician):
    sheet = drafted(sample, technician)
    ids, last = [point["id"] for point in load(sheet)["points"]], Change.objects.last().pk
    document = finished()
    document["points"][1]["mould_soil_g"] = "6210"
    services.replace(sheet, document, version=sheet.version, by=technician)
    assert [point["id"] for point in load(sheet)["points"]] == ids
    assert [each.after for each in Change.objects.filter(pk__gt=last)] == [{"mould_soil_g": "6210"}]


def test_replacing_matches_rows_by_id_first(sample, technician):
    sheet = drafted(sample, technician)
    document = load(sheet)
    document["points"].reverse()
    services.replace(sheet, document, version=sheet.version, by=technician)
    assert load(sheet) == document


def test_dates_that_came_from_the_readings_do_not_become_typed(sample, technician):
    sheet = drafted(sample, technician)
    document = dated(load(sheet), sheet)
    assert "finished_on" in document
    assert (
        services.replace(sheet, document, version=sheet.version, by=technician).version
        == sheet.version
    )


def test_a_stale_version_is_refused(sample, technician):
    sheet = drafted(sample, technician)
    with pytest.raises(ConflictError, match="has changed"):
        services.replace(sheet, finished(mould_g="1"), version=sheet.version - 1, by=technician)


def test_only_an_engineer_adjusts_and_may_do_so_after_submission(sample, technician, engineer):
    with pytest.raises(NotAllowedError):
        drafted(sample, technician, finished(adjustments={"optimum": BY_HAND}))
    sheet = submitted(sample, technician)
    with pytest.raises(ConflictError, match="locked"):
        services.replace(sheet, finished(mould_g="1"), version=sheet.version, by=engineer)
    adjusted = finished(adjustments={"optimum": BY_HAND})
    sheet = services.replace(sheet, adjusted, version=sheet.version, by=engineer)
    assert (sheet.state, sheet.reported["max_dry_density_g_ml"]) == ("submitted", "1.75")


@pytest.mark.parametrize("fault", [{"reason": ""}, {"max_dry_density_g_ml": "1.7five"}])
def test_a_faulty_adjustment_is_refused(fault, sample, technician, engineer):
    sheet = drafted(sample, technician)
    with pytest.raises(RefusalError):
        adjust(sheet, "optimum", "", BY_HAND | fault, by=engineer)
    assert Worksheet.objects.get().adjustments == {}


def test_a_draft_is_worked_out_again_when_the_calculation_changes(sample, technician, monkeypatch):
    sheet = drafted(sample, technician)
    Worksheet.objects.update(reported={})
    monkeypatch.setattr(services, "CALCULATION_VERSION", 99)
    again = services.prepare(Worksheet.objects.get())
    assert (again.reported, again.version) == (sheet.reported, sheet.version + 1)


def test_a_judgement_sent_with_a_rows_number_stays_with_that_row(sample, engineer):
    failure = {"row": "2", "displacement_mm": "8", "reason": "A stone caught"}
    sheet = drafted(sample, engineer, finished("shear", adjustments={"failure": [failure]}))
    assert sheet.adjustments["failure"][0]["row"] == load(sheet)["specimens"][1]["id"]
