import pytest

from labsite.review import lifecycle
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import services

from ..specifications.support import heavy, limit, moisture, specified, wettest
from ..support import add_project, add_sample, approved, drafted, finished, scheduled
from .support import refusal

pytestmark = pytest.mark.usefixtures("unprinted")


def conformity(caller, sample):
    return caller.get(f"samples/{sample.pk}").json()["conformity"]


def test_a_sample_is_judged_by_its_approved_results(unprinted, api, sample, technician, engineer):
    caller, route = api(engineer), f"samples/{sample.pk}/specification"
    body = {"name": "Fill", "limits": [limit(min=1.73, when={"effort": "Heavy"})]}
    added = caller.post(f"projects/{sample.project.pk}/specifications", body).json()
    assert conformity(caller, sample) is None
    caller.send("PUT", route, {"specification_id": added["id"]})
    drafted(sample, technician, heavy())
    approved(sample, technician, engineer, finished(effort="light"))
    (line,) = conformity(caller, sample)["limits"]
    assert (line["verdict"], line["result"]) == ("pending", None)
    assert "effort: heavy" in line["why"]

    approved(sample, technician, engineer, heavy())
    found = conformity(caller, sample)
    assert found["verdict"] == "pass"
    assert found["limits"][0].items() >= {"min": "1.73", "max": None, "result": "1.73"}.items()
    assert (
        caller.get(f"projects/{sample.project.pk}/samples").json()["items"][0]["conformity"]
        == found
    )
    assert caller.send("PUT", route, "null").json()["conformity"] is None


def test_a_retest_replaces_its_sheet_and_a_reopened_report_stands(
    unprinted, api, sample, technician, engineer
):
    def verdict():
        return conformity(caller, sample)["verdict"]

    caller = api(technician)
    specified(sample, engineer, wettest(20))
    lifecycle.retest(approved(sample, technician, engineer, moisture(25)), by=technician)
    assert verdict() == "fail"
    retest = approved(sample, technician, engineer, moisture(18))
    assert verdict() == "pass"
    retest = lifecycle.reopen(retest, by=engineer, version=retest.version, reason="Wrong can")
    retest = services.replace(retest, moisture(30), version=retest.version, by=technician)
    assert verdict() == "pass"
    lifecycle.void(retest, by=engineer, version=retest.version, reason="Wrong sample")
    assert verdict() == "fail"


@pytest.mark.parametrize(
    ("given", "field"),
    [
        (limit(method="proctor", min=1), "method"),
        (limit("mdd", min=1), "key"),
        (limit("chart_group", "atterberg", min=1), "key"),
        (limit(), "min"),
        (limit(min=2, max=1), "min"),
        (limit(max="high"), "max"),
        (limit(min=1, when={"effort": "hard"}), "when"),
        (limit(min=1, when={"soaked": True}), "when"),
        (limit(min=1, when={"effort": []}), "when"),
    ],
)
def test_a_fault_in_a_limit_names_its_field(api, engineer, project, given, field):
    body = {"name": "Fill", "limits": [wettest(20), given]}
    response = api(engineer).post(f"projects/{project.pk}/specifications", body)
    assert refusal(response) == (422, f"limits.1.{field}")


def test_only_an_engineer_gives_one_and_only_within_its_project(api, sample, technician, engineer):
    body = {"specification_id": specified(sample, engineer, wettest(20)).pk}
    other = add_sample(add_project(engineer, "X"), technician)
    route = f"samples/{other.pk}/specification"
    assert refusal(api(technician).send("PUT", route, body)) == (403, None)
    assert refusal(api(engineer).send("PUT", route, body)) == (422, "specification_id")
    written = api(technician).post(f"projects/{other.project.pk}/specifications", {"name": "A"})
    assert refusal(written) == (403, None)


def test_a_band_is_judged_and_gives_a_new_sheet_its_sieves(
    unprinted, api, sample, technician, engineer
):
    band = [{"size_mm": "600 µm", "min": 8, "max": 22}, {"size_mm": 22.4, "min": 60, "max": 80}]
    specified(sample, engineer, band=[*band, {"size_mm": 11.2, "min": 40, "max": 60}])
    portions = load(scheduled(sample, technician, "grading"))["portions"]
    assert {"22.4", "11.2", "0.6"} <= {
        each["size_mm"] for own in portions for each in own["sieves"]
    }
    passing = {45: 100, 22.4: 80.4, 4.75: 35, 0.6: 23, 0.075: 4}
    sieves = [{"size_mm": size, "passing_pct": pct} for size, pct in passing.items()]
    sheet = approved(
        sample, technician, engineer, {"method": "grading", "portions": [{"sieves": sieves}]}
    )
    found = conformity(api(engineer), sample)["limits"]
    assert [(each["size_mm"], each["result"], each["verdict"]) for each in found] == [
        *(("22.4", "80", "pass"), ("11.2", None, "pending"), ("0.6", "23", "fail"))
    ]
    assert "band" in {
        trace.style for trace in sheet.method.figures(sheet.reports.get().worked)[0].traces
    }
