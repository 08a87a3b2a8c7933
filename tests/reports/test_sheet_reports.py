import hashlib
import io

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from labsite.reports import validation
from labsite.reports.models import Report
from labsite.reports.pdf import render_pdf
from labsite.review import lifecycle
from labsite.worksheets.editing import setups
from tests.reports.support import require_pdfa
from tests.support import (
    add_item,
    add_project,
    add_sample,
    approved,
    drafted,
    pdf_pages,
    type_in,
)


def amend(sheet, technician, engineer):
    sheet = lifecycle.reopen(sheet, by=engineer, version=sheet.version, reason="Mould reweighed")
    sheet, _ = type_in(sheet, technician, "mould_g", "4250", "4286")
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    return lifecycle.approve(sheet, by=engineer, version=sheet.version)


def statuses():
    return [report.status for report in Report.objects.listed().reverse()]


def test_a_report_carries_what_an_assessor_looks_for(lab, project, technician, engineer):
    lab.address, lab.accreditation_no, lab.ulr_pattern = (
        "12 MG Road\nPune",
        "TC-1234",
        "TC1234{n:8}F",
    )
    lab.save()
    sheet = drafted(add_sample(project, technician, received_on="2026-11-30"), technician)
    setups.choose(sheet, "balance", add_item(engineer).pk, by=technician)
    sheet.refresh_from_db()
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    lifecycle.approve(sheet, by=engineer, version=sheet.version)
    report = Report.objects.get()
    (page,) = pdf_pages(report.pdf)
    expected = [
        *("Deccan Soil Lab", "12 MG Road, Pune", "TC-1234", "TC123400000001F", report.number),
        *("Roads Department", "BH-3, at 4.50 m", "IS 2720 (Part 7)", "30 Nov 2026", "1.73 g/ml"),
        *(
            "Balance B1",
            "Asha Rao",
            "Vikram Singh",
            "only to the sample tested",
            "Page 1 of 1",
            "End of report",
        ),
    ]
    assert [each for each in expected if each not in page] == []
    assert "DRAFT" not in page
    assert b"pdfaid" in PdfReader(io.BytesIO(report.pdf)).root_object["/Metadata"].get_data()


def test_hindi_and_markup_stay_text(engineer, technician):
    project = add_project(
        engineer, name='<img src="file:///etc/passwd"> $x^2$', client="लोक निर्माण विभाग"
    )
    approved(add_sample(project, technician), technician, engineer)
    content = bytes(Report.objects.get().pdf)
    assert '<img src="file:///etc/passwd"> $x^2$' in pdf_pages(content)[0]
    fonts = PdfReader(io.BytesIO(content)).pages[0]["/Resources"]["/Font"].values()
    assert any("Mukta" in font.get_object()["/BaseFont"] for font in fonts)


def test_the_renderer_reads_no_file(settings, tmp_path):
    secret = tmp_path / "secret.css"
    secret.write_text("p::after { content: 'leaked' }")
    (tmp_path / "probe.html").write_text(
        f'<link rel="stylesheet" href="{secret.as_uri()}"><p>Plain</p>'
    )
    settings.TEMPLATES = [settings.TEMPLATES[0] | {"DIRS": [tmp_path]}]
    assert "leaked" not in pdf_pages(render_pdf("probe.html", {}))[0]


def test_an_amendment_supersedes_a_report_that_stays_byte_for_byte(
    sample, technician, engineer, client_of, client
):
    sheet = approved(sample, technician, engineer)
    first = Report.objects.get()
    amend(sheet, technician, engineer)
    second = Report.objects.last()
    assert (second.number, second.revision, statuses()) == (
        first.number,
        2,
        ["superseded", "current"],
    )
    assert f"replaces {first}" in pdf_pages(second.pdf)[0]
    assert "Mould reweighed" in pdf_pages(second.pdf)[0]
    served = client_of(technician).get(first.get_absolute_url()).content
    assert hashlib.sha256(served).hexdigest() == first.sha256
    assert "is superseded" in client.get(f"/verify/{first.key}").text


def test_reopening_leaves_the_report_current_and_voiding_withdraws_it(sample, technician, engineer):
    sheet = approved(sample, technician, engineer)
    sheet = lifecycle.reopen(sheet, by=engineer, version=sheet.version, reason="Query")
    sheet, _ = type_in(sheet, technician, "mould_g", "4000", "4286")
    assert (
        Report.objects.current_in(sample.project).get().reported["max_dry_density_g_ml"] == "1.73"
    )
    lifecycle.void(sheet, by=engineer, version=sheet.version, reason="Wrong sample")
    assert (statuses(), Report.objects.current_in(sample.project).count()) == (["withdrawn"], 0)


def test_the_public_page_shows_results_and_hash_and_nothing_of_the_project(
    sample, technician, engineer, client
):
    approved(sample, technician, engineer)
    report = Report.objects.get()
    page = client.get(f"/verify/{report.key}").text
    assert all(each in page for each in ("is current", "1.73", report.sha256))
    assert "BH-3" in page
    assert not any(each in page for each in ("NH-44", "NH44", "Roads", "Asha", "Vikram"))
    assert client.get(f"/verify/{report.key[:-1]}").status_code == 404


@pytest.mark.parametrize("address", ["", "https://lab.example/"])
def test_there_is_a_qr_code_only_with_a_public_address(address, lab, sample, technician, engineer):
    lab.public_url = address
    lab.save()
    approved(sample, technician, engineer)
    report = Report.objects.get()
    assert ("Scan to check" in pdf_pages(report.pdf)[0]) == bool(address)
    links = PdfReader(io.BytesIO(report.pdf)).pages[0].get("/Annots", [])
    wanted = {f"{address}verify/{report.key}"} if address else set()
    assert {link["/A"]["/URI"] for link in links} == wanted
    require_pdfa(report.pdf)


def test_a_changed_pattern_never_repeats_a_number(lab, sample, technician, engineer):
    for pattern in ("A1{n}", "A{n:2}", "A{n}"):
        lab.report_pattern = pattern
        lab.save()
        approved(sample, technician, engineer)
    assert list(Report.objects.order_by("pk").values_list("number", flat=True)) == [
        "A11",
        "A01",
        "A2",
    ]


def test_validate_writes_a_record_and_fails_on_a_mismatch(tmp_path, monkeypatch):
    output = tmp_path / "record.pdf"
    call_command("validate", "-o", str(output))
    assert "values agree" in pdf_pages(output.read_bytes())[0]
    require_pdfa(output.read_bytes())
    example = {
        "title": "T",
        "working": "W",
        "document": {},
        "expect": [{"what": "X", "at": "values.x", "value": 1}],
    }
    monkeypatch.setattr(validation, "app_data", lambda *_: [example])
    with pytest.raises(CommandError, match="do not agree"):
        call_command("validate", "-o", str(output))


def test_an_admin_can_raise_a_count_and_never_lower_it(
    lab, sample, technician, engineer, admin, client_of
):
    lab.report_pattern = "R{n}"
    lab.save()
    for last in (40, 7):
        client_of(admin).post("/lab/report-numbers", {"number R#": last})
    assert approved(sample, technician, engineer).reports.get().number == "R41"
