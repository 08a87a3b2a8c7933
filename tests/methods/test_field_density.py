"""Borrowing across the project, the next set, and the earthworks page."""

import io

import pytest
from openpyxl import load_workbook

from labsite.methods.field_density.figures import layer_plot
from labsite.methods.field_density.services import layer_after, next_set, retest
from labsite.methods.field_density.sets import sets_in
from labsite.review import lifecycle
from labsite.specifications import services as specifications
from labsite.specifications.starting_points import starting_points
from labsite.worksheets.borrowed import loans
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing.services import editing
from tests.is2720.test_field_density import SET_UP, hole
from tests.support import add_project, add_sample, approved, drafted, finished, scheduled, type_in

pytestmark = pytest.mark.usefixtures("unprinted")


def holes(compaction):
    return [hole(compaction + n, chainage=at) for n, at in enumerate(("12+350", "9+950"))]


@pytest.fixture
def layer(project, technician, engineer):
    limits = starting_points()["subgrade-as-placed"]
    limits.project = project
    specifications.save(limits, limits.limits, [], by=engineer)
    return add_sample(project, technician, "km 9", None, "=Layer 1", "", specification=limits)


@pytest.fixture
def failed(layer, technician, engineer):
    document = SET_UP | {"method": "field_density", "effort": "heavy", "holes": holes(93)}
    return approved(layer, technician, engineer, document)


def dug(sheet, compaction, by):
    with editing(sheet, by=by) as document:
        document["holes"] = holes(compaction)
    sheet.refresh_from_db()
    return sheet


def sign(sheet, technician, engineer):
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    return lifecycle.approve(sheet, by=engineer, version=sheet.version)


def waiting(project):
    return [each.sheet for each in sets_in(project) if each.awaits_retest]


def test_any_finished_compaction_sheet_of_the_project_lends(sample, layer, technician, engineer):
    proctor = drafted(sample, technician, finished("compaction", effort="heavy"))
    drafted(sample, technician, {"method": "compaction", "mould_g": "4000"})
    drafted(add_sample(add_project(engineer, "OTHER"), technician), technician)
    sheet = scheduled(layer, technician, "field_density")
    (lender,) = loans.lenders(sheet)
    assert lender.loans["effort"].text == "heavy"

    sheet, _ = type_in(sheet, technician, "max_dry_density_g_ml", "1.73", source=proctor.pk)
    following = next_set(sheet, "Layer 2", by=technician)
    assert f"sheet {proctor.number}, on {sample}" in load(following)["max_dry_density_g_ml_source"]
    assert loans.outdated(following, load(following)) == []

    type_in(proctor, technician, "mould_g", "4186", old="4286")
    (caution,) = loans.outdated(following, load(following))
    assert caution["offers"][0]["source"] == proctor.pk


def test_the_next_layer_takes_the_set_up_and_limits_once_however_often_it_is_tapped(
    failed, technician
):
    following = next_set(failed, "Layer 2", by=technician)
    assert next_set(failed, "layer 2", by=technician) == following
    document = load(following)
    assert (document["cone_sand_g"], document["effort"]) == ("400", "heavy")
    assert not any("wet_soil_g" in each for each in document["holes"])
    assert (following.sample.depth_m, following.sample.location) == (None, failed.sample.location)
    assert following.sample.specification == failed.sample.specification


@pytest.mark.parametrize(("name", "after"), [("L09 left", "L10 left"), ("Subgrade", "Subgrade 2")])
def test_layers_are_counted_on(name, after):
    assert layer_after(name) == after


def test_a_failure_waits_until_a_retest_is_approved_as_a_pass(
    failed, project, technician, engineer
):
    second = dug(retest(failed, by=technician), 94, technician)
    assert waiting(project) == [second]
    second = lifecycle.void(second, by=engineer, version=second.version, reason="Wrong layer")
    assert waiting(project) == [failed]
    third = dug(retest(second, by=technician), 98, technician)
    assert waiting(project) == [failed]
    sign(third, technician, engineer)
    assert waiting(project) == []


def test_an_issued_verdict_outlasts_a_change_of_the_limit(failed, project, engineer):
    limits = failed.sample.specification
    specifications.save(limits, [limits.limits[0] | {"min": "90"}], [], by=engineer)
    assert waiting(project) == [failed]
    (only,) = sets_in(project)
    limit = layer_plot("Layer", [only]).traces[-1]
    assert (only.span, limit.label) == ("9+950 to 12+350", "Limit 97 %")


def test_the_register_has_a_line_for_each_reported_hole(failed, project, technician, client_of):
    dug(retest(failed, by=technician), 98, technician)
    content = client_of(technician).get(f"/projects/{project.pk}/earthworks.xlsx").content
    head, *rows = list(load_workbook(io.BytesIO(content)).active.iter_rows(min_row=4))
    lines = [dict(zip((cell.value for cell in head), row, strict=True)) for row in rows]
    assert [line["Compaction, %"].value for line in lines] == [93, 94]
    assert (lines[0]["Set's verdict"].value, lines[0]["Retests"].value) == (
        "Fail",
        "Awaits a retest",
    )
    assert lines[0]["Layer"].data_type == "s"


def test_the_earthworks_tab_comes_with_the_first_sheet(project, layer, technician, client_of):
    client, url = client_of(technician), f"/projects/{project.pk}/earthworks"
    assert url not in client.get(project.get_absolute_url()).text
    drafted(layer, technician, {"method": "field_density", "holes": [{"wet_soil_g": "x"}]})
    assert url in client.get(project.get_absolute_url()).text
    assert "nothing to plot" in client.get(url).text
    assert "would be empty" in client.get(f"{url}.xlsx", follow=True).text
