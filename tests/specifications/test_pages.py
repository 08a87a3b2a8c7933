import pytest

from labsite.projects.models import Specification
from labsite.specifications.reading import read_band, read_limits
from labsite.specifications.starting_points import starting_points
from labsite.worksheets.limits.properties import properties
from labsite.worksheets.limits.verdicts import unjudged
from labsite.worksheets.method.registry import methods

from ..exports.support import book
from ..support import add_project, approved, pdf_pages, submitted
from .support import limit, moisture, specified, wettest

WATER = "water_content water_content_pct"


def typed(*rows, name="Fill", version=0):
    keys = ("result", "min", "max", "when")
    columns = {f"limit-{key}": [row[n] for row in rows] for n, key in enumerate(keys)}
    return {"name": name, "version": version, **columns}


def test_every_test_has_results_to_limit_and_no_two_are_named_alike():
    for key in methods():
        named = [(each.label, each.unit) for each in properties(key).values()]
        assert 0 < len(named) == len(set(named)), key


@pytest.mark.parametrize("slug", starting_points())
def test_every_template_can_be_saved_as_it_is(slug):
    template = starting_points()[slug]
    assert len(read_limits(template.limits)) == len(template.limits)
    assert read_band(template.band) == template.band


def test_a_faulty_row_is_named_and_nothing_typed_is_lost(project, engineer, client_of):
    rows = [(WATER, "", "20", ""), ("", "", "", ""), (WATER, "18", "1,5", "")]
    page = client_of(engineer).post(f"/projects/{project.pk}/specifications/new", typed(*rows)).text
    assert "The least, 18, is more than the greatest, 1.5." in page
    assert 'value="20"' in page
    assert not Specification.objects.exists()


def test_an_edit_is_in_the_history_and_leaves_an_issued_verdict(
    sample, technician, engineer, client_of
):
    written, client = specified(sample, engineer, wettest(20)), client_of(engineer)
    report = approved(sample, technician, engineer, moisture(25)).reports.get()
    edit = typed((WATER, "", "30", ""), version=written.version)
    page = client.post(f"/specifications/{written.pk}/edit", edit, follow=True).text
    assert "Vikram Singh changed Water content ≤ 20 % to Water content ≤ 30 %." in page
    assert "while you were editing" in client.post(f"/specifications/{written.pk}/edit", edit).text

    report.refresh_from_db()
    assert (report.conformity.verdict, report.conformity.limits[0].limit) == ("fail", "≤ 20")
    (text,) = pdf_pages(report.pdf)
    assert "25 ≤ 20 FAIL" in text
    assert "uncertainty was not allowed for" in text
    cells = list(book(client.get(f"/sheets/{report.sheet_id}/sheet.xlsx")).active.values)
    assert ("Water content", None, "%", 25, "≤ 20", "Fail") in [row[:6] for row in cells]


def test_a_copy_starts_from_another_projects_limits(sample, engineer, client_of):
    source = specified(sample, engineer, limit(min="1.78", when={"effort": "heavy"}))
    url = f"/projects/{add_project(engineer, 'X').pk}/specifications/new?copy={source.pk}"
    client = client_of(engineer)
    (row,) = client.get(url).context["limits"].rows
    client.post(url, typed([field.value() or "" for field in row]))
    assert [each.limits for each in Specification.objects.all()] == [source.limits] * 2


def test_one_that_samples_have_is_not_removed(sample, engineer, client_of):
    written = specified(sample, engineer, wettest(20))
    assert client_of(engineer).post(f"/specifications/{written.pk}/remove").status_code == 409


def test_the_reviewer_is_shown_the_verdict(sample, technician, engineer, client_of):
    specified(sample, engineer, wettest(20))
    sheet = submitted(sample, technician, moisture(25))
    for url in ("/review", f"/sheets/{sheet.pk}/review"):
        assert ">Fail<" in client_of(engineer).get(url).text


def test_a_limit_with_an_exponent_is_printed_as_its_result_is():
    tight = Specification(
        limits=read_limits([limit("permeability_cm_s", "permeability", max="1e-7")])
    )
    assert unjudged(tight)[0].limit.split() == ["≤", "1", "×", "10⁻⁷"]
