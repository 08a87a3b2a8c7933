import csv
import io

import pytest
from django.urls import reverse

from labsite.exchange.exports.services import project_csv, project_xlsx, sheet_xlsx
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import Worksheet

from ..support import add_project, add_sample, approved, drafted, finished, scheduled
from .support import beside, book, texts

PROJECT_FILES = ("project-ags", "project-xlsx", "project-csv")
WATER = {"method": "water_content", "water_content_pct": "7.04"}


def summary(project):
    """The rows of the workbook's first tab, each as its cells by heading."""
    heading, *rows = book(project_xlsx(project))["Summary"].iter_rows(min_row=6)
    return [{name.value: cell for name, cell in zip(heading, row, strict=True)} for row in rows]


def csv_rows(project):
    content = project_csv(project).content
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def test_results_are_numbers_with_the_decimals_of_the_report(sample, technician, engineer):
    approved(sample, technician, engineer, WATER)
    drafted(sample, technician)
    (row,) = summary(sample.project)
    water, depth = row["Water content (%)"], row["Depth (m)"]
    assert (water.value, water.number_format) == (7, "0.0")
    assert (depth.value, depth.number_format) == (4.5, "0.00")
    assert not [heading for heading in row if "density" in heading]
    assert csv_rows(sample.project)[0]["Water content: Water content (%)"] == "7.0"


@pytest.mark.parametrize(
    ("system", "unit", "key"),
    [("kgf", "kgf/cm²", "cohesion_kgf_cm2"), ("si", "kPa", "cohesion_kpa")],
)
def test_the_summary_is_in_the_projects_units(technician, engineer, system, unit, key):
    project = add_project(engineer, unit_system=system)
    sheet = approved(add_sample(project, technician), technician, engineer, finished("shear"))
    assert summary(project)[0][f"Cohesion intercept ({unit})"].value == float(sheet.reported[key])


def test_a_repeated_test_takes_a_second_row_and_np_shares_its_column(sample, technician, engineer):
    first = approved(sample, technician, engineer, finished("atterberg"))
    approved(sample, technician, engineer, finished("atterberg", non_plastic=True, threads=[]))
    approved(sample, technician, engineer, WATER)
    rows = summary(sample.project)
    limit = int(first.reported["plastic_limit_pct"])
    assert [row["Plastic limit (%)"].value for row in rows] == [limit, "NP"]
    assert [row["Water content (%)"].value for row in rows] == [7, None]
    assert book(project_xlsx(sample.project))["Reports"].max_row == 4


def test_a_classified_sample_has_its_group_and_each_sand_its_column(sample, technician, engineer):
    approved(sample, technician, engineer, finished("grading"))
    assert "IS 1498: Group" not in csv_rows(sample.project)[0]
    approved(sample, technician, engineer, finished("atterberg"))
    (row,) = csv_rows(sample.project)
    assert (row["IS 1498: Group"], row["Grain size: Fine sand (%)"]) == ("CI", "11")


def test_text_stays_text(project, technician, engineer):
    names = [
        "007",
        "1.50",
        "=1+1",
        "+91",
        "-2",
        "@SUM(A1)",
        "#N/A",
        "नमूना",
        'a,"b"\nc',
        "\x07\uffff",
    ]
    for depth, name in enumerate(names):
        sample = add_sample(project, technician, depth=depth, reference=name)
        approved(sample, technician, engineer, WATER)
    cells = [row["Reference"] for row in summary(project)]
    assert [cell.value for cell in cells] == [*names[:-1], "\ufffd\ufffd"]
    assert {cell.data_type for cell in cells} == {"s"}
    assert [row["Reference"] for row in csv_rows(project)] == [
        *("007", "1.50", "'=1+1", "'+91", "'-2", "'@SUM(A1)", "#N/A", "नमूना", 'a,"b"\nc'),
        "\ufffd\ufffd",
    ]


def test_a_sheet_keeps_its_readings_its_slips_and_its_notes(sample, technician):
    can = {"can_no": "007", "can_g": "20.00", "can_wet_g": "122.665", "can_dry_g": "120,0"}
    spilt = {"can_no": "=A1", "can_g": "2O", "discarded": "Spilt"}
    document = {"method": "water_content", "cans": [can, spilt], "remarks": "-गीली\x1b मिट्टी"}
    tab = book(sheet_xlsx(drafted(sample, technician, document))).active
    cells = {cell.value: cell for row in tab.iter_rows() for cell in row}
    assert {cells[text].data_type for text in ("007", "=A1", "2O", "-गीली\ufffd मिट्टी")} == {"s"}
    assert [cells[number].number_format for number in (20, 122.665, 120)] == [
        "0.00",
        "0.000",
        "0.0",
    ]
    assert 2.66 in cells  # Excel would have shown the unrounded 2.665 as 2.67
    assert cells["2O"].font.strike
    assert "Can 2 was discarded: Spilt" in cells
    assert "not approved" in beside(tab, "Sheet")[0].value


@pytest.mark.parametrize("key", methods())
def test_every_method_has_a_workbook_before_and_after_its_readings(
    sample, technician, engineer, key
):
    assert "Results" in texts(book(sheet_xlsx(scheduled(sample, technician, key))).active)
    sheet = approved(sample, technician, engineer, finished(key))
    tab = book(sheet_xlsx(Worksheet.objects.get(pk=sheet.pk))).active
    assert str(sheet.reports.get()) in beside(tab, "Sheet")[0].value
    result = sheet.headline[0]
    assert beside(tab, result.label)[-1].value == float(result.text.replace("\xa0×\xa010⁻⁶", "e-6"))


def test_the_files_download_for_staff_only(technician, engineer, client, client_of):
    project = add_project(engineer, code='पुल/"7"')
    sheet = approved(add_sample(project, technician), technician, engineer, WATER)
    urls = [reverse(name, args=[project.pk]) for name in PROJECT_FILES]
    for url in [*urls, reverse("sheet-xlsx", args=[sheet.pk])]:
        assert client.get(url).status_code == 302
        disposition = client_of(technician).get(url)["Content-Disposition"]
        assert disposition.startswith("attachment")
        assert disposition.rstrip('"').endswith(url[-4:])


@pytest.mark.parametrize("name", PROJECT_FILES)
def test_a_project_with_nothing_approved_says_so(sample, technician, client_of, name):
    drafted(sample, technician)
    page = client_of(technician).get(reverse(name, args=[sample.project.pk]), follow=True)
    assert "NH44 has no approved results" in page.text


def test_more_reports_take_no_more_queries(
    project, technician, engineer, django_assert_num_queries
):
    for depth in range(4):
        approved(add_sample(project, technician, depth=depth), technician, engineer, WATER)
    with django_assert_num_queries(4):
        project_xlsx(project)
