"""A method's code that raises costs no reading."""

import uuid

import pytest

from labsite.figures import canvas, drawing
from labsite.review import lifecycle
from labsite.web.refusals import RefusalError
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.method.registry import method_named, methods
from labsite.worksheets.models import Worksheet
from tests.support import drafted, finished


def broken(*args):
    raise OverflowError("far too much")


def save(client, sheet, by, key, text):
    edits = [{"key": key, "new": text}]
    body = {"author": by.queue_key, "saves": [{"id": uuid.uuid4(), "edits": edits}]}
    return client.post(f"/sheets/{sheet.pk}/save", body, "application/json")


def codes(checks):
    return [check["code"] for check in checks]


def require_refused(sheet, by):
    sheet = Worksheet.objects.get(pk=sheet.pk)
    with pytest.raises(RefusalError, match="could not be worked out"):
        lifecycle.submit(sheet, by=by, version=sheet.version)


def test_every_page_of_a_sheet_outlives_its_calculation(
    sample, technician, client_of, monkeypatch, caplog
):
    client = client_of(technician)
    sheets = [drafted(sample, technician, finished(key)) for key in methods()]
    for sheet in sheets:
        monkeypatch.setattr(sheet.method, "calculate", broken)
        state = save(client, sheet, technician, "remarks", "Stiff").json()
        assert state["document"]["remarks"] == load(sheet)["remarks"] == "Stiff"
        assert codes(state["checks"]) == ["not-worked-out"]
        assert not any(result["text"] for result in state["results"])
        require_refused(sheet, technician)
        for page in ("", "/extras", "/submit", "/sheet.xlsx"):
            assert client.get(f"/sheets/{sheet.pk}{page}").status_code == 200, (sheet, page)
        assert client.get(f"/sheets/{sheet.pk}/draft.pdf").status_code == 422
    for page in ("/", sample.get_absolute_url(), f"{sample.project.get_absolute_url()}/plots"):
        assert client.get(page).status_code == 200
    assert "far too much" in caplog.text

    monkeypatch.undo()
    mended = prepare(Worksheet.objects.get(pk=sheets[0].pk))
    assert mended.headline
    assert not mended.blocking_checks


def test_a_sheet_whose_figures_fail_says_so_and_cannot_be_submitted(
    sample, technician, client_of, monkeypatch
):
    client, sheet = client_of(technician), drafted(sample, technician)
    (figure,) = client.get(f"/sheets/{sheet.pk}/extras").json()["figures"]
    drawing.picture.cache_clear()
    monkeypatch.setattr(canvas, "Canvas", broken)
    assert client.get(figure["url"]).status_code == 422
    require_refused(sheet, technician)

    monkeypatch.setattr(method_named("compaction"), "figures", broken)
    assert save(client, sheet, technician, "remarks", "Stiff").status_code == 200
    assert codes(client.get(f"/sheets/{sheet.pk}/extras").json()["cautions"]) == ["not-worked-out"]
    require_refused(sheet, technician)
