from datetime import timedelta

import pytest
from django.utils import timezone

from labsite.projects.services import save_sample
from labsite.reports.services import draft_pdf
from labsite.review.dossier import dossier
from labsite.web.tags import day
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.models import Worksheet
from tests.support import add_sample, drafted, finished, pdf_pages, submitted


def about_dates(checks):
    return {check["code"]: check["message"] for check in checks if "date" in check["code"]}


def test_dates_are_read_day_first_and_other_text_never_reaches_the_report(sample, technician):
    sheet = drafted(
        sample, technician, finished("gravity", started_on="3/1/26", finished_on="soon")
    )
    assert about_dates(sheet.checks).keys() == {"unclear-date"}
    (page,) = pdf_pages(draft_pdf(sheet)[0])
    assert f"3 Jan 2026 to {day(timezone.localdate())}" in page
    assert "soon" not in page


@pytest.mark.parametrize(
    ("days", "words"), [(13000, "still to come"), (-2, "before its sample was taken")]
)
def test_a_sample_is_taken_before_its_test_until_its_date_is_mended(
    project, technician, engineer, days, words
):
    today = timezone.localdate()
    sample = add_sample(project, technician, sampled_on=today + timedelta(days))
    started = f"{today - timedelta(5):%d.%m.%Y}"
    sheet = submitted(sample, technician, finished("gravity", started_on=started))
    assert words in about_dates(sheet.checks)["dates-out-of-order"]
    assert about_dates(dossier(sheet, engineer)["summary"].cautions)

    sample.sampled_on = today - timedelta(9)
    save_sample(sample, project, sample.location.name, by=technician)
    assert not about_dates(prepare(Worksheet.objects.get()).checks)


def test_days_of_readings_do_not_fit_into_one(sample, technician, monkeypatch):
    sheet = drafted(sample, technician, finished("gravity"))
    monkeypatch.setattr(sheet.method, "least_duration", lambda worked: timedelta(hours=96))
    for days, expected in ((0, True), (3, True), (4, False)):
        started = (timezone.localdate() - timedelta(days)).isoformat()
        checks = drafted(sample, technician, finished("gravity", started_on=started)).checks
        assert ("96 hours" in about_dates(checks).get("dates-too-close", "")) == expected
