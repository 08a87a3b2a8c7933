"""Photographs and files on a sheet."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, transaction
from PIL import Image

from labsite.review import lifecycle
from labsite.web.refusals import ConflictError, RefusalError
from labsite.worksheets.editing import enclosures, services
from labsite.worksheets.presenting import history
from tests.reports.support import require_pdfa
from tests.support import drafted, pdf_pages, photograph, scheduled, submitted

SCRIPT = b"<script>alert(1)</script>"


@pytest.fixture
def sheet(sample, technician):
    return drafted(sample, technician)


def test_a_photograph_is_stored_upright_and_smaller_without_its_location(sheet, technician):
    exif = Image.Exif()
    exif[0x0112], exif[0x8825] = 6, {1: "N", 2: (17.0, 22.0, 0.0)}  # on its side; where it was
    sent = photograph((4000, 3000), exif=exif) + SCRIPT
    kept = enclosures.enclose(sheet, "IMG_1.JPEG", sent, by=technician)
    picture = Image.open(io.BytesIO(kept.content))
    assert (kept.name, picture.size, dict(picture.getexif())) == ("IMG_1.jpg", (1800, 2400), {})
    assert SCRIPT not in kept.content


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("page.html", SCRIPT),
        ("drawing.svg", b'<svg xmlns="http://www.w3.org/2000/svg">' + SCRIPT + b"</svg>"),
        ("pretends.jpg", SCRIPT),
        ("cut off.jpg", photograph()[:100]),
        ("..", b"%PDF-1.4"),
    ],
)
def test_any_other_file_comes_back_whole_and_only_to_be_saved(
    name, content, sheet, technician, client_of
):
    kept = enclosures.enclose(sheet, name, content, by=technician)
    client = client_of(technician)
    response = client.get(kept.get_absolute_url())
    assert (response.content, response["Content-Type"]) == (content, "application/octet-stream")
    assert response["Content-Disposition"].startswith("attachment")
    assert response["X-Content-Type-Options"] == "nosniff"
    assert client.get(f"{kept.get_absolute_url()}/preview").status_code == 404


@pytest.mark.parametrize(("size", "cause"), [(0, "is empty"), (21 * 2**20, "is 21.0 MB")])
def test_a_file_of_the_wrong_size_is_refused_by_name(size, cause, sheet, technician, client_of):
    response = client_of(technician).post(
        f"/sheets/{sheet.pk}/enclose",
        {"file": SimpleUploadedFile("scan.pdf", bytes(size))},
        headers={"Accept": "application/json"},
    )
    assert response.status_code == 422
    assert f"“scan.pdf” {cause}" in response.json()["detail"]


def test_a_sheet_takes_only_so_many_and_each_only_once(sheet, technician):
    for n in (*range(enclosures.MOST), 0):
        enclosures.enclose(sheet, f"{n}.txt", b"%d" % n, by=technician)
    assert sheet.enclosures.count() == enclosures.MOST
    with pytest.raises(RefusalError, match="Remove one first"):
        enclosures.enclose(sheet, "more.txt", b"more", by=technician)


def test_the_history_tells_of_each_change(sheet, technician):
    kept = enclosures.enclose(sheet, "cracks.png", photograph(), by=technician)
    for change in ({"caption": "Cracks"}, {"printed": True}, {"removed": True}):
        enclosures.change(kept, by=technician, **change)
    assert [event.sentence for event in history.events(sheet)[-4:]] == [
        "Asha Rao added the photograph “cracks.jpg”.",
        "Asha Rao changed the caption of the photograph “cracks.jpg” to “Cracks”.",
        "Asha Rao put the photograph “cracks.jpg” into the report.",
        "Asha Rao removed the photograph “cracks.jpg”.",
    ]


def test_a_sheet_with_a_photograph_stays_on_the_schedule(sample, technician):
    sheet = scheduled(sample, technician)
    enclosures.enclose(sheet, "a.jpg", photograph(), by=technician)
    with pytest.raises(ConflictError, match="has been begun"):
        services.unschedule(sheet, by=technician)


def test_the_report_prints_those_that_are_ticked_and_approval_locks_them(
    sample, technician, engineer
):
    sheet = submitted(sample, technician)
    for n, (printed, removed) in enumerate([(True, False), (False, False), (True, True)]):
        kept = enclosures.enclose(sheet, "a.jpg", photograph((400 + n, 300)), by=technician)
        enclosures.change(kept, by=engineer, caption=f"<b>{n}", printed=printed, removed=removed)
    with pytest.raises(ConflictError, match="changed since you saw it"):
        lifecycle.approve(sheet, by=engineer, version=sheet.version)

    sheet.refresh_from_db()
    pdf = bytes(lifecycle.approve(sheet, by=engineer, version=sheet.version).reports.get().pdf)
    text = " ".join(pdf_pages(pdf))
    assert "Photograph 1. <b>0" in text
    assert "Photograph 2" not in text
    require_pdfa(pdf)

    with pytest.raises(ConflictError, match="approved, so its photographs and files are locked"):
        enclosures.enclose(sheet, "late.txt", b"late", by=technician)
    with pytest.raises(DatabaseError, match="locked"), transaction.atomic():
        sheet.enclosures.update(caption="Afterwards")
