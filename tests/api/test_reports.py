import pytest

from tests.support import approved, finished, pdf_pages

from .support import refusal


@pytest.mark.parametrize("body", ["", {}])
def test_an_engineer_issues_a_samples_report_with_an_empty_body(
    unprinted, api, sample, technician, engineer, body
):
    route = f"samples/{sample.pk}/report"
    assert refusal(api(engineer).post(route, body)) == (422, None)
    approved(sample, technician, engineer, finished("gravity"))
    assert refusal(api(technician).get(f"{route}.pdf")) == (404, None)
    assert refusal(api(technician).post(route, body)) == (403, None)
    issued = api(engineer).post(route, body)
    assert (issued.status_code, issued.json()["status"]) == (201, "current")
    assert api(technician).get(route).json() == issued.json()
    (page,) = pdf_pages(api(technician).get(f"{route}.pdf").content)
    assert issued.json()["number"] in page
