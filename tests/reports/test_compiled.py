"""The reports of samples and projects."""

import io
import re

import pytest
from django.db import DatabaseError
from openpyxl import load_workbook
from pypdf import PdfReader

from labsite.jobs.models import Job
from labsite.projects.models import Specification
from labsite.reports.compiled import services
from labsite.reports.compiled.summary import summarise
from labsite.reports.models import Compilation, Report
from labsite.review import lifecycle
from labsite.specifications import services as specifications
from labsite.web.refusals import NotAllowedError, RefusalError
from labsite.worksheets.editing.services import replace
from labsite.worksheets.method.registry import methods
from tests.support import add_sample, approved, drafted, finished, pdf_pages

from .support import issue_for_project, require_pdfa


def status(report):
    return Compilation.objects.listed().get(pk=report.pk).status


def again(sheet, technician, engineer):
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    return lifecycle.approve(sheet, by=engineer, version=sheet.version)


def test_a_samples_report_is_one_page_with_its_group_verdicts_and_curves(
    unprinted, sample, technician, engineer
):
    limits = [
        {"method": "atterberg", "key": "liquid_limit_pct", "max": "40"},
        {"method": "free_swell", "key": "free_swell_index_pct", "max": "50"},
    ]
    sample.specification = Specification(project=sample.project, name="Subgrade")
    specifications.save(sample.specification, limits, [], by=engineer)
    sample.save()
    for key in ("water_content", "grading", "atterberg", "compaction"):
        approved(sample, technician, engineer, finished(key))
    drafted(sample, technician, finished("gravity"))
    report = services.issue_for_sample(sample, by=engineer)
    (page,) = pdf_pages(report.pdf)
    for words in ("R-", "IS 1498 CI", "Plasticity chart", "FAIL", "Not judged", "IS 2720 (Part 5)"):
        assert words in page
    assert "Specific gravity" not in page
    assert ["Liquid limit", "%", "48", "≤ 40", "Fail"] in report.findings["rows"]
    assert report.number.endswith("0005")
    require_pdfa(report.pdf)
    with pytest.raises(DatabaseError):
        Compilation.objects.update(title="Another")


def test_it_is_out_of_date_from_an_amendment_until_it_is_reissued(
    unprinted, sample, technician, engineer, client
):
    with pytest.raises(RefusalError, match="no approved sheet"):
        services.issue_for_sample(sample, by=engineer)
    sheet, other = (
        approved(sample, technician, engineer, finished(key))
        for key in ("gravity", "water_content")
    )
    with pytest.raises(NotAllowedError):
        services.issue_for_sample(sample, by=technician)
    first = services.issue_for_sample(sample, by=engineer)
    assert status(first) == "current"
    sheet = lifecycle.reopen(sheet, by=engineer, version=sheet.version, reason="A slip")
    assert status(first) == "out of date"
    again(sheet, technician, engineer)
    assert "is out of date" in client.get(f"/verify/{first.key}").text

    second = services.issue_for_sample(sample, by=engineer)
    assert (second.number, second.revision) == (first.number, 2)
    assert second.amendment_reason == f"It takes in {sheet.reports.get(revision=2)}."
    assert (status(first), status(second)) == ("superseded", "current")
    page = client.get(f"/verify/{first.key}").text
    assert f"/verify/{second.key}" in page
    assert all(words in page for words in (str(sample), "Specific gravity", first.sha256))
    assert sample.project.name not in page
    lifecycle.void(other, by=engineer, version=other.version, reason="Another sample's")
    assert status(second) == "out of date"


def test_the_summary_has_a_column_for_each_property_and_a_line_for_a_second_test(
    unprinted, sample, technician, engineer, client_of
):
    for key in methods():
        approved(sample, technician, engineer, finished(key))
    shallow = add_sample(sample.project, technician, depth="1.5", reference="=1+1", spt_n="14")
    first, _ = (approved(shallow, technician, engineer, finished("gravity")) for _ in range(2))
    retest = lifecycle.retest(first, by=engineer)
    retest = replace(retest, finished("gravity"), version=retest.version, by=technician)
    again(retest, technician, engineer)

    summary = summarise(services.of_project(sample.project))
    keys = [column.key for column in summary.columns]
    wanted = "depth type spt group w γ γd G Gravel Sand wL wP Ip ws FSI MDD OMC CBR c φ e0 Cc σ′p k"
    assert [key for key in keys if key in wanted.split()] == wanted.split()
    assert "verdict" not in keys
    assert [line.cells["depth"] for line in summary.lines[:3]] == ["1.50", "1.50", "4.50"]

    report = issue_for_project(sample.project, engineer, "summary")
    page = PdfReader(io.BytesIO(report.pdf)).pages[0]
    assert page.mediabox.width > page.mediabox.height
    cells = {word for row in summary.rows for text in row for word in text.split()}
    assert cells <= {word.rstrip("*") for word in pdf_pages(report.pdf)[0].split()}
    require_pdfa(report.pdf)

    content = client_of(technician).get(f"/projects/{sample.project.pk}/results.xlsx").content
    rows = list(load_workbook(io.BytesIO(content)).active.iter_rows())
    own = [row for row in rows if row[0].value == "BH-3"]
    assert (own[0][1].value, own[0][1].data_type, own[0][2].value) == ("=1+1", "s", 1.5)
    assert 0 < max(row[keys.index("k")].value or 0 for row in own) < 1


def test_a_project_report_is_numbered_with_its_test_reports_bookmarked_behind(
    lab, sample, technician, engineer, client
):
    lab.ulr_pattern, lab.ulr_for_summaries_only = "TC1{n:3}F", True
    lab.save()
    mdd = approved(sample, technician, engineer).reported["max_dry_density_g_ml"]
    approved(
        add_sample(sample.project, technician, "BH-1"), technician, engineer, finished("gravity")
    )
    report = issue_for_project(sample.project, engineer, "project")
    pages, reader = pdf_pages(report.pdf), PdfReader(io.BytesIO(report.pdf))
    assert all(words in pages[0] for words in ("NH-44 widening", report.number, "TC1001F"))
    assert mdd in pages[1]
    assert "Light compaction" in pages[-1]
    marks = {
        each.title: reader.get_destination_page_number(each)
        for each in reader.outline
        if not isinstance(each, list)
    }
    assert (marks["Summary of results"], marks[str(sample)]) == (1, len(pages) - 1)
    assert set(Report.objects.values_list("ulr", flat=True)) == {""}
    assert mdd in client.get(f"/verify/{report.key}").text
    require_pdfa(report.pdf)

    attached = services.issue_for_sample(sample, by=engineer, attach=True)
    assert pdf_pages(attached.pdf)[1:] == pages[-1:]
    require_pdfa(attached.pdf)


def test_the_ticked_samples_get_their_reports_at_once(
    unprinted, sample, technician, engineer, client_of
):
    other = add_sample(sample.project, technician, "BH-1")
    for each in (sample, other):
        approved(each, technician, engineer, finished("gravity"))
    services.issue_for_sample(other, by=engineer)
    url = f"/projects/{sample.project.pk}/sample-reports"
    ticked = re.findall(
        r'value="(\d+)" data-column="sample" checked', client_of(engineer).get(url).text
    )
    assert ticked == [str(sample.pk)]
    assert client_of(technician).post(url, {"sample": ticked}).status_code == 403
    client_of(engineer).post(url, {"sample": [sample.pk, other.pk]})
    job = Job.objects.get()
    services.issue_for_samples(by=engineer, progress=lambda *_: None, **job.arguments)
    assert [each.compilations.listed().first().revision for each in (sample, other)] == [1, 2]
