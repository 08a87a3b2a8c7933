"""What a report carries besides its results."""

import io
import shutil
import tempfile
from datetime import date
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from pypdf import PdfReader

from labsite.accounts.models import Lab, Signature
from labsite.accounts.patterns import expand
from labsite.bench.paper import blank_proforma
from labsite.reports.models import Report
from labsite.reports.services import draft_pdf
from labsite.web.refusals import RefusalError
from tests.support import add_project, add_sample, approved, drafted, finished, pdf_pages

from .support import require_pdfa


def picture(colour):
    file = io.BytesIO()
    Image.new("RGB", (90, 30), colour).save(file, "JPEG")
    return SimpleUploadedFile("a.jpg", file.getvalue())


def pictures_in(pdf):
    return len(PdfReader(io.BytesIO(pdf)).pages[0].images)


@pytest.mark.parametrize(("month", "year"), [(3, "98-99"), (4, "99-00")])
def test_the_financial_year_turns_on_the_first_of_april(month, year):
    assert expand("R/{fy}/{n:3}", date(2099, month, 1), "") == (f"R/{year}/", 3, "")


def test_a_report_has_the_order_the_signatory_and_the_mark_within_its_scope(
    technician, engineer, admin, client_of
):
    Lab.objects.update(accreditation_no="TC-0000", format_no="F/12")
    scope = {"gravity.scope": "on", "gravity.uncertainty": "± 0.02 (k = 2)", "mark": picture("red")}
    assert client_of(admin).post("/lab/accreditation", scope).status_code == 302
    client_of(admin).post("/signature", {"picture": picture("navy")})
    assert client_of(technician).post("/signature", {"picture": picture("navy")}).status_code == 403
    assert Signature.objects.get().user == admin
    admin.designation = "Quality Manager"
    project = add_project(engineer, order_no="EE/114", agency="Rao Builders")
    sample = add_sample(project, technician, spt_n="14", sampled_by="Client", condition="Sealed")

    inside = approved(sample, technician, admin, finished("gravity")).reports.get().pdf
    (page,) = pdf_pages(inside)
    wanted = ("TC-0000", "± 0.02 (k = 2)", "Quality Manager", "Format F/12", "EE/114")
    for words in (*wanted, "Rao Builders", "SPT N 14", "by Client", "Sealed"):
        assert words in page
    assert pictures_in(inside) == 2
    require_pdfa(inside)

    outside = approved(sample, technician, engineer, finished("water_content")).reports.get().pdf
    assert "TC-0000" not in pdf_pages(outside)[0]
    assert pictures_in(outside) == 0


def test_on_the_labs_own_paper_the_head_is_left_clear(sample, technician):
    Lab.objects.update(address="Plot 14", paper_head_mm=40)
    cans = [{"can_g": "20,15", "can_wet_g": "८२.५", "can_dry_g": "70.40"}]
    sheet = drafted(sample, technician, {"method": "water_content", "cans": cans})
    pdf, _ = draft_pdf(sheet)
    (text,) = pdf_pages(pdf)
    assert "Plot 14" not in text
    assert {"20.15", "82.5", "70.40"} <= set(text.split())
    page, heights = PdfReader(io.BytesIO(pdf)).pages[0], []
    page.extract_text(
        visitor_text=lambda words, cm, tm, *_: (
            words.strip() and heights.append(tm[5] * cm[3] + cm[5])
        )
    )
    assert max(heights) < page.mediabox.height - 40 / 25.4 * 72
    require_pdfa(pdf)
    require_pdfa(blank_proforma(sheet))


def test_a_cleaner_of_temporary_files_costs_a_report_no_text(
    sample, technician, engineer, tmp_path, monkeypatch
):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    draft_pdf(drafted(sample, technician, finished("gravity")))
    for folder in Path(tmp_path).glob("weasyprint-*"):
        shutil.rmtree(folder)
    sheet = approved(sample, technician, engineer, finished("gravity", remarks="नरम कण"))
    assert "नरम कण" in pdf_pages(sheet.reports.get().pdf)[0]


def test_no_report_is_issued_with_a_character_that_no_font_has(sample, technician, engineer):
    with pytest.raises(RefusalError, match=r"no font .*U\+10FFF0"):
        approved(sample, technician, engineer, finished("gravity", remarks="Odd \U0010fff0"))
    assert not Report.objects.exists()
    assert sample.sheets.get().state == "submitted"


def test_what_was_left_out_is_a_deviation(sample, technician, engineer):
    document = finished("compaction")
    del document["stone_retained_pct"]
    (page,) = pdf_pages(approved(sample, technician, engineer, document).reports.get().pdf)
    assert "Deviations from the method" in page
    assert "no deviation" not in page


def test_a_long_tables_title_is_repeated_and_the_link_opens_in_the_browser(
    sample, technician, client_of
):
    document = finished("shear")
    readings = document["specimens"][0]["readings"]
    document["specimens"] = [document["specimens"][0] | {"readings": readings[-1:] * 90}]
    sheet = drafted(sample, technician, document)
    answer = client_of(technician).get(f"/sheets/{sheet.pk}/draft.pdf")
    assert answer["Content-Disposition"].startswith("inline")
    assert sum("Specimen 1 · Shear" in page for page in pdf_pages(answer.content)) >= 2
