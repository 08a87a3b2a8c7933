"""The shortcuts that a save takes, and that none of them shows in what is stored or answered."""

import random
import uuid
from contextlib import suppress
from copy import deepcopy

import pytest
from django.db import transaction

from labsite.projects.models import Project
from labsite.web.refusals import RefusalError
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import services
from tests.support import drafted, finished, path_to, type_in

from .test_edits import post


@pytest.fixture
def sheet(sample, technician):
    return drafted(sample, technician, finished("consolidation"))


def retype(sheet, at, new):
    document = load(sheet)
    stage, reading = at
    old = document["stages"][stage]["readings"][reading]["dial"]
    path = path_to(document, f"stages.{stage}.readings.{reading}")
    return {"path": path, "key": "dial", "old": old, "new": new}


def test_a_save_makes_few_queries(sheet, technician, client_of, django_assert_num_queries):
    client = client_of(technician)
    post(client, sheet, technician, retype(sheet, (1, 3), "1"))
    edit = retype(sheet, (1, 4), "2")
    with django_assert_num_queries(14):  # two of which open and close its transaction
        assert post(client, sheet, technician, edit).status_code == 200


def test_stages_that_a_save_recalls_are_stored_and_shown_in_full(sheet, technician, client_of):
    client = client_of(technician)
    answer = post(client, sheet, technician, retype(sheet, (1, -1), "2380")).json()
    assert answer["derived"] == client.get(f"{sheet.get_absolute_url()}/state").json()["derived"]
    sheet.refresh_from_db()
    afresh = sheet.method.calculate(load(sheet))
    of_readings = [each for each in sheet.outcome["checks"] if each["at"] != "started_on"]
    assert sheet.outcome | {"checks": of_readings} == afresh


def test_a_save_sees_what_was_written_elsewhere_since_the_last(sheet, technician, colleague):
    type_in(sheet, technician, "remarks", "Mine")
    with services.editing(sheet, by=colleague) as document:
        document["height_mm"] = "25"
    sheet, document = type_in(sheet, technician, "test_no", "7")
    assert (document["height_mm"], sheet.values["initial_height_cm"]) == ("25", 2.5)


def test_a_save_that_was_taken_back_leaves_nothing_behind(sheet, technician):
    with suppress(InterruptedError), transaction.atomic():
        type_in(sheet, technician, "remarks", "Never stored")
        raise InterruptedError
    with services.editing(sheet, by=technician):  # brings the sheet to that same version
        pass
    sheet, document = type_in(sheet, technician, "test_no", "7")
    assert "remarks" not in document
    assert document == load(sheet)


def test_any_rearrangement_of_rows_is_stored_as_it_was_given(sheet, technician):
    chance = random.Random(1)
    for _ in range(40):
        document = load(sheet)
        for _ in range(chance.randint(1, 3)):
            stages = document["stages"]
            source, target = (chance.choice(stages).setdefault("readings", []) for _ in range(2))
            match chance.randrange(5):
                case 0:
                    chance.shuffle(stages)
                case 1 if source:
                    moved = source.pop(chance.randrange(len(source)))
                    target.insert(chance.randint(0, len(target)), moved)
                case 2 if source:
                    source.remove(chance.choice(source))
                case 3:
                    chance.choice(stages)["id"] = str(uuid.uuid4())
                case _:
                    target.insert(chance.randint(0, len(target)), {"id": str(uuid.uuid4())})
        for stage in document["stages"]:
            if not stage.get("readings"):
                stage.pop("readings", None)
        sheet = services.replace(sheet, document, version=sheet.version, by=technician)
        assert load(sheet) == document


def test_an_id_is_refused_though_its_twin_is_in_a_stage_that_did_not_change(sheet, technician):
    document = load(sheet)
    first, second = document["stages"][:2]
    second["readings"][0] = deepcopy(first["readings"][0])
    with pytest.raises(RefusalError, match="stage 2, reading 1 must be its own"):
        services.replace(sheet, document, version=sheet.version, by=technician)


def test_an_answer_leaves_out_the_stages_that_the_browser_holds(sheet, technician, client_of):
    def sent(*changes):
        answer = post(client, sheet, technician, *changes, held=[*first["digests"].values()]).json()
        stages = list(enumerate(answer["document"]["stages"]))
        whole = [n for n, stage in stages if "readings" in stage]
        assert whole == [n for n, stage in stages if stage["id"] in answer["derived"]]
        return whole

    client = client_of(technician)
    first = post(client, sheet, technician).json()
    every = list(range(len(first["document"]["stages"])))
    assert sent() == []
    assert sent(retype(sheet, (1, 3), "1")) == [1]
    assert sent(retype(sheet, (1, -1), "2000")) == [1, 2]  # the next starts where it ends
    Project.objects.update(unit_system="si")
    assert sent() == every


def test_the_layout_is_sent_again_only_when_it_differs(sheet, technician, client_of):
    client = client_of(technician)
    first = post(client, sheet, technician).json()
    held = [*first["digests"].values()]
    assert post(client, sheet, technician, held=held).json()["layout"] is None
    Project.objects.update(unit_system="si")
    assert post(client, sheet, technician, held=held).json()["layout"] not in (
        None,
        first["layout"],
    )
