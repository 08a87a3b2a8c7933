from datetime import date

import pytest

from labsite.projects.depths import NotADepthError, read_depths
from labsite.projects.models import Sample
from labsite.projects.services import samples_of

from .support import add_sample, approved, pdf_pages


@pytest.mark.parametrize(
    ("text", "depths"),
    [
        (" ", ("None", "None")),
        ("4,5", ("4.5", "None")),
        ("5e-1", ("0.5", "None")),
        ("1.5-1.95", ("1.5", "1.95")),
        ("1.5m – 1.95 m", ("1.5", "1.95")),
        ("0 to 2", ("0", "2")),
        ("2-2.0", ("2", "None")),
    ],
)
def test_a_depth_is_read_as_it_is_written(text, depths):
    assert tuple(map(str, read_depths(text))) == depths


@pytest.mark.parametrize("text", ["-1", "2-1", "1-", "1-2-3", "deep", "1e9", "1.0005", "m", "1--2"])
def test_what_is_no_depth_is_refused(text):
    with pytest.raises(NotADepthError):
        read_depths(text)


def test_the_form_reads_a_range_and_dates_day_first(project, technician, client_of):
    client, url = client_of(technician), f"/projects/{project.pk}/samples/new"
    typed = {"location_name": "BH-1", "depth_m": "1.5-1.95", "sampled_on": "2/12/26"}
    assert "its month first" in client.post(url, typed | {"received_on": "12/20/26"}).text
    client.post(url, typed | {"received_on": "20.12.2026"})
    sample = Sample.objects.get()
    assert (sample.sampled_on, sample.received_on) == (date(2026, 12, 2), date(2026, 12, 20))
    page = client.get(f"/samples/{sample.pk}/edit").text
    assert 'value="1.50–1.95"' in page
    assert 'value="02/12/2026"' in page


def test_a_sample_without_a_depth_is_shown_reported_and_exported(
    project, technician, engineer, client_of
):
    layers = [add_sample(project, technician, "Ch 2", None, f"Layer {n}", "") for n in (10, 2)]
    assert list(samples_of(project)) == layers[::-1]
    report = approved(layers[0], technician, engineer).reports.get()
    client, url = client_of(engineer), project.get_absolute_url()
    texts = [
        *pdf_pages(client.get(report.get_absolute_url()).content),
        *pdf_pages(client.get(f"{url}/labels.pdf").content),
        *(client.get(url + page).text for page in ("", "/summary.csv")),
    ]
    assert all("Ch 2" in text and "None" not in text for text in texts)
    assert "against depth" not in client.get(f"{url}/plots").text
