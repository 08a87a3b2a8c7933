from playwright.sync_api import expect

from tests.exports.support import checker_errors
from tests.imports.files import as_csv, schedule
from tests.is2720 import oedometer
from tests.support import pdf_pages

from .driving import download, open_pdf


def logger_file():
    """Settlement in mm, read every two minutes, with no unit on its column of times."""
    times = (0, 0.25, 0.5, 1, *range(2, 1441, 2))
    stages = oedometer.whole_test((0.4, 0.8, 1.6, 3.2, 0.8, 0.2, 0.05), times)["stages"]
    rows = [
        [stage["pressure"], each["elapsed_min"], round((4000 - float(each["dial"])) * 0.002, 4)]
        for stage in stages
        for each in stage["readings"]
    ]
    return as_csv(
        [["Pressure (kg/cm2)", "Time", "Settlement (mm)"], *rows], "utf-16", delimiter=";"
    )


def preview(page, name, content):
    page.get_by_label("File").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": content}
    )
    page.get_by_role("button", name="Preview").click()


def test_from_a_clients_schedule_through_a_logger_file_to_ags4(
    device, project, technician, engineer
):
    page = device(technician, project.get_absolute_url())
    page.get_by_role("link", name="Import").click()
    preview(page, "job.ags", schedule("Oedometer", "Consolidated undrained triaxial"))
    expect(page.get_by_role("row", name="triaxial")).to_contain_text("Not offered here")
    page.get_by_role("button", name="Import").click()
    expect(
        page.get_by_text("job.ags: Added 2 locations, 2 samples and 1 scheduled")
    ).to_be_visible()

    page.get_by_role("link", name="Scheduled").click()
    page.get_by_text("More", exact=True).click()
    page.get_by_role("link", name="Import readings").click()
    preview(page, "frame 2.csv", logger_file())
    expect(page.get_by_role("alert")).to_contain_text("Its unit is missing")
    page.get_by_label("Column B").select_option(label="Elapsed time, min")
    page.get_by_role("button", name="Update the preview").click()
    expect(page.get_by_role("row", name="Stage 4")).to_contain_text("3.2 kgf/cm²")
    page.get_by_role("button", name="Import").click()
    expect(page.get_by_role("complementary")).to_contain_text("into stages 1 to 7, thinned to")

    for key in ("diameter_mm", "height_mm", "specific_gravity", "ring_g", "ring_dry_g"):
        page.locator(f'[data-key="{key}"]').fill(oedometer.HEADER[key])
    page.get_by_role("link", name="Submit").click()
    page.get_by_role("button", name="Submit").click()
    expect(page.locator("#state")).to_have_text("Submitted")
    reviewer = device(engineer, "/review")
    reviewer.get_by_role("link", name="Start reviewing").click()
    reviewer.get_by_role("button", name="Approve and issue").click()
    expect(reviewer.get_by_text("is approved")).to_be_visible()

    page.reload()
    report = " ".join(pdf_pages(open_pdf(page, page.get_by_role("link", name="Report PDF"))))
    assert "frame 2.csv" in report
    assert "thinned to" in report
    page.goto(project.get_absolute_url())
    page.get_by_text("Export", exact=True).click()
    exported = download(page, page.get_by_role("link", name="AGS4"))
    assert checker_errors(exported) == {}
    assert b'"GROUP","CONS"' in exported
    assert b'"BH/01","1.20","08","U","K-77"' in exported
