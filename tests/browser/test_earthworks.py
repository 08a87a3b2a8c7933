"""Field density at the roadside, by touch alone."""

from playwright.sync_api import expect

from labsite.specifications import services as specifications
from labsite.specifications.starting_points import starting_points
from labsite.worksheets.method.registry import app_data, method_named
from tests.support import add_sample, approved, pdf_pages, scheduled

from .driving import PHONE, approve, cell, download, wait_until_saved

TOUCH = {"viewport": PHONE, "has_touch": True, "is_mobile": True}


def on_the_pad(page, *values):
    """Each value as a number pad sends it, with no key press, and a tap on Next."""
    for value in values:
        expect(page.locator("#grid input:focus")).to_have_attribute("inputmode", "decimal")
        page.keyboard.insert_text(value)
        page.get_by_role("button", name="Next", exact=True).tap()


def dig(page, *wet_soil_g):
    """Holes of 1000 ml at 10 % water, so that 2112 g is 100 % of 1.92 g/ml."""
    for n, mass in enumerate(wet_soil_g):
        on_the_pad(page, f"12.{n + 1}50", mass, "7000", "5100", "10")
    on_the_pad(page, "", "")
    wait_until_saved(page)


def submit(page):
    page.get_by_role("link", name="Submit").tap()
    page.get_by_role("button", name="Submit").tap()
    expect(page.locator("#state")).to_have_text("Submitted")


def test_a_failed_set_its_retest_and_the_passing_report_need_no_keyboard(
    device, project, sample, technician, engineer
):
    heavy = app_data(method_named("field_density"), "demo.json")["proctor"]
    proctor = approved(sample, technician, engineer, heavy)
    limits = starting_points()["subgrade-as-placed"]
    limits.project = project
    specifications.save(limits, limits.limits, [], by=engineer)
    layer = add_sample(project, technician, "km 12", None, "Subgrade 1", "", specification=limits)
    first = scheduled(layer, technician, "field_density")

    page = device(technician, first.get_absolute_url(), **TOUCH)
    cell(page, "Sand in the cone g").tap()
    on_the_pad(page, "400", "1.5")
    page.get_by_label("Take these from a test of this project").select_option(index=1)
    expect(cell(page, "Maximum dry density g/ml")).to_have_value("1.92")
    expect(cell(page, "Chainage, hole 2")).to_have_count(0)
    cell(page, "Chainage, hole 1").tap()
    dig(page, "2006.4", "1985.28", "2027.52")
    expect(page.locator("#headline")).to_contain_text("Fail")
    expect(page.locator("#headline")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    submit(page)

    page.goto("/")
    page.get_by_role("link", name="Next set").tap()
    page.get_by_role("button", name="Retest Subgrade 1").tap()
    expect(cell(page, "Chainage, hole 1")).to_be_focused()
    dig(page, "2090.88", "2069.76", "2112")
    expect(page.locator("#headline")).to_contain_text("Pass")
    submit(page)

    retest = first.retests.get()
    office = device(engineer, f"/projects/{project.pk}/earthworks", **TOUCH)
    expect(office.get_by_role("heading", name="Failures that wait for a retest")).to_be_visible()
    (text,) = pdf_pages(approve(office, retest))
    assert "98.3" in text
    assert "PASS" in text
    assert f"Retest of Sheet {first.number}" in text
    assert f"measured by IS 2720 (Part 8):1983, sheet {proctor.number}, on {sample}" in text
    office.goto(f"/projects/{project.pk}/earthworks")
    expect(office.get_by_role("heading", name="No failure waits for a retest")).to_be_visible()
    assert download(office, office.get_by_role("link", name="Register")).startswith(b"PK")
