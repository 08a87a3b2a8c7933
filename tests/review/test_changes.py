"""The changes that a reviewer is shown, and comments."""

import random
import uuid

import pytest

from labsite.review import lifecycle
from labsite.review.dossier import dossier
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import edits
from labsite.worksheets.presenting import history
from tests.specifications.support import limit, specified
from tests.support import approved, drafted, finished, path_to, scheduled, submitted, type_in

pytestmark = pytest.mark.usefixtures("unprinted")


def paste(sheet, by, cells):
    """One save of (path, key, old, new). Gives the cells of the save that undoes it."""
    save = [edits.Edit(path=path, key=key, old=old, new=new) for path, key, old, new in cells]
    edits.apply(sheet.pk, [edits.Save(id=uuid.uuid4(), edits=save)], by=by)
    return [(path, key, new, old) for path, key, old, new in cells]


def seen(sheet, engineer):
    sheet.refresh_from_db()
    return dossier(sheet, engineer)


def told(changes):
    return [(change.key, change.before, change.after) for change in changes]


def take(step, sheet, by, **more):
    sheet.refresh_from_db()
    return step(sheet, by=by, version=sheet.version, **more)


def test_a_cell_is_listed_once_from_its_first_entry_to_what_stands(sample, technician, engineer):
    sheet, point = drafted(sample, technician), "points.0"
    for old, new in (("4286", "4826"), ("4826", ""), ("", "4285")):
        type_in(sheet, technician, "mould_g", new, old)
    for old, new in (("2.70", "2.07"), ("2.07", "2.70")):
        type_in(sheet, technician, "specific_gravity", new, old)
    type_in(sheet, technician, "discarded", "Spilt", path=path_to(load(sheet), point))
    found = seen(sheet, engineer)
    assert told(found["corrections"]) == [("mould_g", "4286", "4285"), ("discarded", None, "Spilt")]
    assert found["folded"] == 4


def test_undone_pastes_leave_only_the_corrections(sample, technician, engineer):
    sheet, chance = scheduled(sample, technician), random.Random(19)
    paths = [path_to(load(sheet), f"points.{n}") for n in range(5)]
    held = [""] * len(paths)
    for n in range(len(paths)):
        undoing = []
        now = list(held)
        for _ in range(chance.randint(1, 3)):
            block = {at: str(chance.randint(1, 999)) for at in chance.sample(range(5), 3)}
            cells = [(paths[at], "mould_soil_g", now[at], text) for at, text in block.items()]
            undoing.append(paste(sheet, technician, cells))
            now = [block.get(at, text) for at, text in enumerate(now)]
        for cells in reversed(undoing):
            paste(sheet, technician, cells)
        held[n] = f"6{n}00"
        type_in(sheet, technician, "mould_soil_g", held[n], path=paths[n])
    assert seen(sheet, engineer)["corrections"] == []
    type_in(sheet, technician, "mould_soil_g", "6010", "6000", paths[0])
    assert told(seen(sheet, engineer)["corrections"]) == [("mould_soil_g", "6000", "6010")]
    assert sum(event.is_correction for event in history.events(sheet)) > 15


def test_changing_a_planned_value_is_no_correction_after_an_undone_paste(
    sample, technician, engineer
):
    sheet = scheduled(sample, technician, "consolidation")
    document = load(sheet)
    path = path_to(document, "stages.0")
    key, planned = next(e for e in document["stages"][0].items() if e[0].startswith("pressure"))
    block = [(path, key, planned, "9"), ([], "specific_gravity", "", "9")]
    paste(sheet, technician, paste(sheet, technician, block))
    type_in(sheet, technician, key, "0.07", planned, path)
    assert seen(sheet, engineer)["corrections"] == []


def test_an_amendment_that_was_returned_shows_both_rounds(
    unprinted, sample, technician, engineer, client_of
):
    specified(sample, engineer, limit(min="1.75"))
    sheet = approved(sample, technician, engineer)
    take(lifecycle.reopen, sheet, engineer, reason="The mould was reweighed.")
    type_in(sheet, technician, "mould_g", "4250", "4286")
    take(lifecycle.submit, sheet, technician)
    take(lifecycle.send_back, sheet, engineer, reason="Say <b>so</b>.")
    take(lifecycle.submit, sheet, technician)
    page = client_of(engineer).get(f"/sheets/{sheet.pk}/review").text
    assert "Say &lt;b&gt;so" in page
    assert "Nothing on the sheet has changed since" in page

    take(lifecycle.send_back, sheet, engineer, reason="In the remarks.")
    type_in(sheet, technician, "remarks", "Reweighed", finished().get("remarks", ""))
    take(lifecycle.submit, sheet, technician)
    found = seen(sheet, engineer)
    amended, returned = found["rounds"]
    assert ("Maximum dry density, g/ml", "1.73", "1.76") in amended.differences
    assert ("Verdict", "Fail (Subgrade soil)", "Pass (Subgrade soil)") in amended.differences
    assert [change.key for change in amended.changes] == ["mould_g", "remarks"]
    assert [step.reason for step in returned.steps] == ["Say <b>so</b>.", "In the remarks."]
    assert ([change.after for change in returned.changes], found["corrections"]) == (
        ["Reweighed"],
        [],
    )

    take(lifecycle.approve, sheet, engineer)
    take(lifecycle.reopen, sheet, engineer, reason="Again")
    take(lifecycle.submit, sheet, technician)
    (only,) = seen(sheet, engineer)["rounds"]
    assert (only.report.revision, only.changes, only.differences) == (2, [], [])


def test_a_comment_outlasts_a_refusal_and_is_kept_with_the_approval(
    sample, technician, engineer, client_of
):
    sheet, client = submitted(sample, technician), client_of(engineer)
    url, form = f"/sheets/{sheet.pk}/review", {"approve": "", "reason": "A little wet"}
    refused = client.post(url, form | {"version": sheet.version - 1})
    assert (refused.status_code, ">A little wet</textarea>" in refused.text) == (409, True)
    client.post(url, form | {"version": refused.context["form"]["version"].value()})
    assert history.events(sheet)[-1].sentence == "Vikram Singh approved the sheet: A little wet"
