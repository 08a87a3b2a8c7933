"""The grain size sheet with its sieves and hydrometer, its report, and the sample's group."""

from decimal import Decimal

import pytest

from labsite.accounts.tokens import issue_token
from labsite.bench.paper import blank_proforma
from labsite.equipment.models import Item
from labsite.exchange.exports.services import project_ags
from labsite.is2720.documents import tidy
from labsite.is2720.units import METRIC
from labsite.methods.grading.board import settling_cylinders
from labsite.methods.grading.method import METHOD
from labsite.methods.grading.nests import nests_of
from labsite.reports.certificate import Particulars, certificate
from labsite.worksheets.borrowed.classification import classify
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import setups
from labsite.worksheets.method import Worked

from ..exports.support import ags_rows, checker_errors
from ..support import add_item, approved, drafted, finished, pdf_pages, scheduled

GRAVEL = {
    "method": "grading",
    "portions": [
        {
            "mass_g": "30000",
            "sieves": [
                {"size_mm": size, "retained_g": mass}
                for size, mass in (("75", "0"), ("63", "1500"), ("19", "7500"), ("4.75", "9000"))
            ],
        },
        {
            "mass_g": "400",
            "washed_dry_g": "371",
            "pan_g": "1",
            "sieves": [
                {"size_mm": size, "retained_g": mass}
                for size, mass in (("2", "100"), ("0.425", "160"), ("0.075", "110"))
            ],
        },
    ],
}


def work(raw, **more):
    document = tidy(METHOD.document, raw)
    return Worked(document, METHOD.calculate(document), METRIC, **more)


def register(client, kind, **details):
    return client.post(f"/equipment/new/{kind}", {"calibrated_on": "01/04/2026"} | details)


def test_a_sieving_is_reported_on_one_page_and_a_hydrometer_test_on_two_at_most(sample, technician):
    about = Particulars.of(drafted(sample, technician, GRAVEL))
    cans = [{"can_g": "20.1", "can_wet_g": "81.7", "can_dry_g": "80.9"}]
    moist = GRAVEL | {"portions": [each | {"cans": cans} for each in GRAVEL["portions"]]}
    (page,) = pdf_pages(certificate(METHOD, work(moist), about))
    assert page.count("81.7") == 2
    assert "425 µm" in page
    assert "hydrometer" not in page.lower()
    sizes = (75, 53, 26.5, 19, 9.5, 4.75, 2.36, 2, 1.18, 0.6, 0.425, 0.3, 0.15, 0.075)
    sieves = [{"size_mm": size, "retained_g": "2000"} for size in sizes]
    whole = {"portions": [{"mass_g": "30000", "pan_g": "1600", "sieves": sieves, "cans": cans}]}
    assert len(pdf_pages(certificate(METHOD, work(whole), about))) == 1
    assert len(pdf_pages(certificate(METHOD, work(finished("grading")), about))) <= 2


def test_the_curve_is_drawn_inside_its_band_with_its_sizes_marked():
    band = ((Decimal(19), Decimal(60), Decimal(90)), (Decimal("0.075"), Decimal(0), Decimal(5)))
    (plot,) = METHOD.figures(work(GRAVEL, band=band))
    assert plot.traces[0].points == ((19, 60), (0.075, 0), (0.075, 5), (19, 90))
    assert [note.text[:3] for note in plot.notes] == ["D10", "D30", "D60"]


def test_a_band_brings_its_sieves_and_keeps_those_that_part_the_fractions():
    started = METHOD.with_sieves(METHOD.starter(METRIC), [Decimal(53), Decimal("2.36")])
    assert nests_of(started) == [["53", "4.75"], ["2.36", "0.075"]]


def test_new_sheets_and_their_blank_pro_forma_have_the_labs_own_sieves(sample, engineer, client_of):
    client = client_of(engineer)
    register(client, "sieve_set", number="Old", nests="10 2", is_default="on")
    register(
        client, "sieve_set", number="Sand", nests="4.75, 1.18 mm, 600 µm 75um", is_default="on"
    )
    assert Item.objects.get(is_default=True).number == "Sand"
    sheet = scheduled(sample, engineer, "grading")
    assert nests_of(load(sheet)) == [["4.75", "1.18", "0.6", "0.075"]]
    assert "1.18" in pdf_pages(blank_proforma(sheet))[0]


def test_choosing_other_sieves_never_removes_a_reading(sample, engineer):
    sheet = drafted(sample, engineer, GRAVEL)
    item = add_item(engineer, "sieve_set", nests=[["40", "4.75"], ["0.6"]])
    setups.choose(sheet, "sieves", item.pk, by=engineer)
    sheet.refresh_from_db()
    assert nests_of(load(sheet)) == [
        ["75", "63", "40", "19", "4.75"],
        ["2", "0.6", "0.425", "0.075"],
    ]
    assert sheet.reported == METHOD.calculate(GRAVEL)["reported"]


@pytest.mark.parametrize(
    ("kind", "details", "cause"),
    [
        ("sieve_set", {"nests": "2 425"}, "No sieve is 425 mm"),
        ("sieve_set", {"nests": "4.75\n10"}, "finer than"),
        ("hydrometer", {"marks": "30 9\n0 2"}, "nearer the bulb"),
        ("hydrometer", {"marks": "1.030 2\n1.000 9"}, "on the scale that is chosen"),
    ],
)
def test_the_register_says_what_is_wrong(engineer, client_of, kind, details, cause):
    sound = {"bulb_height_cm": 14, "bulb_volume_ml": 60, "meniscus_correction": 0, "scale": "short"}
    assert cause in register(client_of(engineer), kind, number="X", **sound, **details).text


def test_the_board_lists_a_cylinder_until_its_last_reading(sample, technician):
    timed = finished("grading", settling_from="2026-03-09 10:15:00", cylinder_no="C2")
    drafted(sample, technician, timed)
    early = [timed["readings"][1], {"elapsed_min": "0.5"}, {"elapsed_min": "2"}]
    drafted(sample, technician, timed | {"readings": early})
    assert [(run.number, run.times_min) for run in settling_cylinders()] == [("C2", [2])]


def test_ags4_gets_its_own_fractions_and_the_group(unprinted, sample, technician, engineer):
    approved(sample, technician, engineer, finished("grading"))
    approved(sample, technician, engineer, GRAVEL)
    content = project_ags(sample.project).content
    assert checker_errors(content) == {}
    rows = ags_rows(content)
    clay, gravel = rows["GRAG"]
    assert (gravel["GRAG_VCRE"], gravel["GRAG_GRAV"], gravel["GRAG_FINE"]) == ("5.0", "65.0", "")
    parts = ("VCRE", "GRAV", "SAND", "SILT", "CLAY")
    assert sum(Decimal(clay[f"GRAG_{each}"]) for each in parts) == 100
    assert {row["GRAT_TYPE"] for row in rows["GRAT"]} == {"WS", "HY", ""}
    assert rows["SAMP"][0]["SAMP_REM"] == "IS 1498 group GW, well-graded gravel."


def test_pages_classify_from_drafts_but_the_api_waits_for_approval(
    unprinted, sample, technician, engineer, client_of, django_assert_num_queries
):
    client, token = client_of(engineer), {"Authorization": f"Bearer {issue_token(engineer, 't')}"}

    def by_api():
        return client.get(f"/api/v1/samples/{sample.pk}", headers=token).json()["classification"]

    sheets = [approved(sample, technician, engineer, finished("grading"))]
    assert "It needs the liquid and plastic limits" in client.get(sample.get_absolute_url()).text
    sheets.append(drafted(sample, technician, finished("atterberg")))
    assert "<b>CI</b>" in client.get(sample.project.get_absolute_url()).text
    assert (classify(sheets).is_provisional, by_api()) == (True, None)

    sheets.append(approved(sample, technician, engineer, finished("atterberg")))
    sheets.append(drafted(sample, technician, {"method": "atterberg", "non_plastic": True}))
    with django_assert_num_queries(0):
        soil = classify(sheets)
    assert (soil.symbol, soil.is_provisional, by_api()) == ("CI", False, "CI")


def test_the_set_up_of_the_last_sheet_brings_its_sieves_and_calibration_but_no_reading(
    sample, engineer
):
    last, sheet = (
        drafted(sample, engineer, finished("grading")),
        scheduled(sample, engineer, "grading"),
    )
    setups.copy_setup(sheet, last, by=engineer)
    sheet.refresh_from_db()
    document = load(sheet)
    assert nests_of(document) == [["4.75", "2", "0.425", "0.075"]]
    assert [mark["above_bulb_cm"] for mark in document["hydrometer_marks"]] == [
        "1.9",
        "6.7",
        "11.5",
    ]
    assert [check["at"] for check in sheet.checks] == ["portions"]
