"""What a sample's tests lend to one another, and the cautions that compare them."""

from decimal import Decimal

import pytest

from labsite.is2720.cross_checks import Facts, cross_check
from labsite.review import lifecycle
from labsite.worksheets.borrowed import loans
from labsite.worksheets.documents.storage import load
from tests.support import approved, drafted, finished, pdf_pages, submitted, type_in


def borrow_gravity(sheet, by):
    loan = loans.on_offer(sheet)["specific_gravity"]
    old = load(sheet).get("specific_gravity", "")
    return type_in(sheet, by, "specific_gravity", loan.text, old, source=loan.sheet)


def test_a_measured_gravity_is_copied_in_with_its_source(sample, technician, client_of):
    gravity = drafted(sample, technician, finished("gravity"))
    sheet, document = borrow_gravity(drafted(sample, technician), technician)
    assert document["specific_gravity"] == gravity.reported["specific_gravity"]
    (page,) = pdf_pages(client_of(technician).get(f"/sheets/{sheet.pk}/draft.pdf").content)
    assert gravity.number in page
    assert "assumed" not in page


def test_typing_over_a_borrowed_value_makes_it_assumed_again(sample, technician):
    drafted(sample, technician, finished("gravity"))
    sheet, document = borrow_gravity(drafted(sample, technician), technician)
    sheet, document = type_in(
        sheet, technician, "specific_gravity", "2.6", document["specific_gravity"]
    )
    assert ("specific_gravity_source" in document, sheet.sources) == (False, {})


def test_a_source_is_not_recorded_for_a_value_that_it_does_not_give(sample, technician):
    gravity = drafted(sample, technician, finished("gravity"))
    sheet, _ = type_in(
        drafted(sample, technician),
        technician,
        "specific_gravity",
        "2.2",
        "2.70",
        source=gravity.pk,
    )
    assert sheet.sources == {}


def test_an_unfinished_sheet_lends_nothing(sample, technician):
    drafted(sample, technician, finished("gravity", temperature_c=None))
    assert loans.on_offer(drafted(sample, technician)) == {}


def test_a_draft_says_when_its_source_has_changed(sample, technician, engineer, client_of):
    gravity = drafted(sample, technician, finished("gravity"))
    sheet, _ = borrow_gravity(drafted(sample, technician), technician)

    def cautions():
        return client_of(technician).get(f"/sheets/{sheet.pk}/extras").json()["cautions"]

    assert cautions() == []
    type_in(gravity, technician, "liquid", "kerosene", load(gravity).get("liquid", ""))
    gravity, _ = type_in(gravity, technician, "liquid_specific_gravity", "0.9")
    assert cautions()[0]["offers"][0]["text"] == gravity.reported["specific_gravity"]
    lifecycle.void(gravity, by=engineer, version=gravity.version, reason="Wrong sample")
    assert "no longer gives it" in cautions()[0]["message"]


def test_the_reviewer_and_the_samples_page_show_cross_checks(
    unprinted, sample, technician, engineer, client_of
):
    approved(sample, technician, engineer, finished("gravity"))
    sheet = submitted(sample, technician, finished(specific_gravity="2.85"))
    for url in (f"/sheets/{sheet.pk}/review", sample.get_absolute_url()):
        assert "takes G as 2.85" in client_of(engineer).get(url).text


@pytest.mark.parametrize(
    ("one", "other", "code"),
    [
        (
            Facts(shrinkage_limit_pct=24.1),
            Facts(plastic_limit_pct=24),
            "shrinkage-above-plastic-limit",
        ),
        (Facts(shrinkage_limit_pct=24), Facts(plastic_limit_pct=24), None),
        (
            Facts(compacted=((20, 1.67),)),
            Facts(measured_gravity=2.5),
            "beyond-measured-zero-air-voids",
        ),
        (Facts(compacted=((20, 1.66),)), Facts(measured_gravity=2.5), None),
        (
            Facts(assumed_gravity=Decimal("2.65")),
            Facts(measured_gravity=2.71),
            "assumed-gravity-differs",
        ),
        (Facts(assumed_gravity=Decimal("2.65")), Facts(measured_gravity=2.70), None),
        (
            Facts(natural_water_content_pct=15),
            Facts(natural_water_content_pct=17.1),
            "water-contents-disagree",
        ),
        (Facts(natural_water_content_pct=200), Facts(natural_water_content_pct=215), None),
    ],
)
def test_each_cross_check_has_its_limit(one, other, code):
    for facts in ({"A": one, "B": other}, {"B": other, "A": one}):
        assert [each.code for each in cross_check(facts, undisturbed=True)] == [code] * bool(code)


def test_a_disturbed_samples_water_contents_may_differ():
    facts = {"A": Facts(natural_water_content_pct=10), "B": Facts(natural_water_content_pct=30)}
    assert list(cross_check(facts, undisturbed=False)) == []


def test_amending_a_lender_names_the_approved_sheets_that_rest_on_it(
    unprinted, sample, technician, engineer, client_of
):
    gravity = approved(sample, technician, engineer, finished("gravity"))
    sheet, _ = borrow_gravity(drafted(sample, technician), technician)
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    lifecycle.approve(sheet, by=engineer, version=sheet.version)
    lifecycle.reopen(gravity, by=engineer, version=gravity.version, reason="It was kerosene")
    type_in(gravity, technician, "liquid", "kerosene")
    gravity, _ = type_in(gravity, technician, "liquid_specific_gravity", "0.95")
    gravity = lifecycle.submit(gravity, by=technician, version=gravity.version)
    client = client_of(engineer)
    after_approval = client.post(
        f"/sheets/{gravity.pk}/review", {"version": gravity.version}, follow=True
    )
    for page in (after_approval, client.get(sample.get_absolute_url())):
        assert f"{sheet} (approved)" in page.text
