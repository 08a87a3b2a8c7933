"""The direct shear app: its pro forma, equipment, figures and report."""

from datetime import date

import pytest

from labsite.equipment.models import Calibration, Item
from labsite.equipment.services import calibrate
from labsite.is2720.documents import tidy
from labsite.is2720.schema import Cell, specs
from labsite.is2720.units import METRIC, SI
from labsite.methods.shear.method import METHOD, PROVING_RING
from labsite.reports.certificate import Particulars, certificate
from labsite.web.refusals import RefusalError
from labsite.worksheets.documents.places import give_ids
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import setups
from labsite.worksheets.editing.adjustments import set_by_hand
from labsite.worksheets.method import Worked
from labsite.worksheets.method.proforma import typed_lines
from labsite.worksheets.presenting.tables import tabulate
from tests.is2720.shear_support import believable_test, failing_at, rising
from tests.support import drafted, finished, pdf_pages, scheduled

BENDING = ((0.5, 0.6), (1, 1), (1.5, 1.3), (2, 1.4))
CURVED = ((0.25, 0.5), (1, 1), (2.25, 1.5), (4, 2))


def work(raw, units=METRIC):
    document = give_ids(tidy(METHOD.document, raw))
    return Worked(document, METHOD.calculate(document), units)


def figure(worked, name):
    return next(plot for plot in METHOD.figures(worked) if plot.name == name)


def table(worked, title, **options):
    return next(each for each in tabulate(METHOD, worked, **options) if each.title == title)


def proving_ring(by, **constants):
    item = Item(kind="proving_ring", number="PR-9")
    constants.setdefault("force_unit", "kgf")
    calibrate(item, Calibration(calibrated_on=date(2025, 1, 6), constants=constants), by=by)
    return item


def keys_of(node, series=""):
    for key, spec in specs(node).items():
        if isinstance(spec, Cell):
            yield series, key
        elif spec.many:
            yield from keys_of(spec.node, key)


def test_every_key_has_a_cell_in_one_unit_or_the_other():
    sheets = (({}, METRIC), ({"box": "small"}, SI))
    lines = {cell for each in sheets for cell in typed_lines(METHOD.proforma(*each))}
    common = {"method", "id", "discarded", "remarks", "test_no", "started_on", "finished_on"}
    assert {key for _, key in set(keys_of(METHOD.document)) - lines} == common


def test_the_tables_have_the_numbered_columns_of_appendix_a():
    worked = work(finished("shear"))
    stage, summary = table(worked, "Specimen 1 · Shear stage"), table(worked, "Summary of results")
    assert " ".join(each.text for each in stage.head[-1]) == (
        "(1) (2a) (2b) (3) (4) (5) (6) (7a) (7b) (8)"
    )
    assert [each.text for each in summary.head[-1]] == [f"({n})" for n in range(1, 8)]
    assert [(row[0].text, row[-1].text) for row in summary.body] == [(n, "Peak") for n in "1234"]


def test_a_blank_pro_forma_has_lines_to_write_on():
    assert len(table(work(METHOD.blank(SI)), "Specimen 4 · Shear stage", blank=True).body) >= 25


def test_an_si_project_shows_kilopascals():
    worked = work(failing_at((1, 1), (2, 1.5)), SI)
    assert str(METHOD.results(worked.outcome["reported"], SI)[0]) == "c 49 kPa"
    assert [each.text for each in table(worked, "Summary of results").body[1][1:3]] == [
        "196",
        "147",
    ]
    assert figure(worked, "envelope").traces[0].points == (pytest.approx((98.0665, 98.0665)),)
    assert figure(worked, "stress").traces[0].points[1] == pytest.approx((10, 98.0665))


def test_a_ring_is_put_into_the_unit_of_the_loads(sample, engineer):
    sheet = drafted(sample, engineer, finished("shear"))
    stresses = [each["normal_stress_kgf_cm2"] for each in sheet.values["specimens"]]
    certified = [{"divisions": "500", "force": "9.80665"}, {"divisions": "900", "force": "19.6133"}]
    ring = proving_ring(engineer, table=certified, force_unit="kN")
    setups.choose(sheet, "proving_ring", ring.pk, by=engineer)
    document = load(sheet)
    assert [point["force"] for point in document["proving_ring_table"]] == ["1000", "2000"]
    assert "proving_ring_constant" not in document
    assert [each["normal_stress_kgf_cm2"] for each in sheet.values["specimens"]] == stresses


def test_a_ring_with_a_constant_replaces_a_certificate():
    document = {"force_unit": "kn", "proving_ring_table": [{"divisions": "1", "force": "2"}]}
    METHOD.fill(PROVING_RING, {"number": "PR-1", "constant": "25", "force_unit": "N"}, document)
    assert tidy(METHOD.document, document) == {
        "force_unit": "kn",
        "proving_ring_no": "PR-1",
        "proving_ring_constant": "0.025",
    }


def test_a_ring_is_refused_while_the_loads_have_no_unit():
    with pytest.raises(RefusalError, match="unit of the loads"):
        METHOD.fill(PROVING_RING, {"constant": "25", "force_unit": "N"}, {"force_unit": "lbf"})


def test_the_last_set_up_brings_its_certificate_but_no_readings(sample, technician):
    certified = [{"divisions": "900", "force": "20"}]
    theirs = finished("shear", force_unit="kN", proving_ring_table=certified)
    last, sheet = drafted(sample, technician, theirs), scheduled(sample, technician, "shear")
    setups.copy_setup(sheet, last, by=technician)
    document = load(sheet)
    assert (document["force_unit"], document["proving_ring_table"][0]["force"]) == ("kN", "20")
    assert not any("normal_load" in specimen for specimen in document["specimens"])


def test_curves_without_a_peak_show_their_later_lines_and_say_so():
    worked = work(believable_test(shape=rising))
    styles = [trace.style for trace in figure(worked, "stress").traces]
    assert styles == ["joined"] * 4 + ["mark"] + ["construction"] * 4
    assert "No peak in specimens 1, 2, 3, 4" in " ".join(METHOD.statements(worked))


def test_a_discarded_specimen_leaves_the_others_their_markers():
    document = believable_test()
    document["specimens"][1]["discarded"] = "The box jammed"
    worked = work(document)
    curves = [each.series for each in figure(worked, "stress").traces if each.picks]
    assert curves == [each.series for each in METHOD.constructions(worked)[:-1]] == [0, 2, 3]


@pytest.mark.parametrize("units", [METRIC, SI], ids=["kgf", "si"])
def test_picking_two_specimens_fits_the_envelope_between_them(units):
    document = failing_at(*BENDING)
    worked = work(document, units)
    picks = [trace.picks[0][0] for trace in figure(worked, "envelope").traces if trace.picks]
    first, last = METHOD.constructions(worked)[-1].lines[:2]
    chosen = {first.key: picks[1], last.key: picks[2], "reason": "The stresses under the footing"}
    worked = work(document | {"adjustments": {"envelope": chosen}}, units)
    assert [each["in_envelope"] for each in worked.values["specimens"]] == [
        False,
        True,
        True,
        False,
    ]
    assert worked.values["cohesion_kgf_cm2"] == pytest.approx(0.4)
    assert f"{picks[1]} {units.stress.label}" in set_by_hand(METHOD, worked)[0]
    assert figure(worked, "envelope").traces[4].label.endswith("(by hand)")


def test_a_stress_keeps_the_unit_that_it_was_typed_in():
    chosen = {"cohesion_kpa": "19.6133", "reason": "As in the trial pits"}
    worked = work(failing_at(*BENDING, adjustments={"envelope": chosen}), METRIC)
    assert worked.values["cohesion_kgf_cm2"] == pytest.approx(0.2)
    assert "19.6133 kPa" in set_by_hand(METHOD, worked)[0]

    metric = work(failing_at(*BENDING, field_normal_stress_kgf_cm2=1), SI)
    si = work(failing_at(*BENDING, field_normal_stress_kpa="98.0665"), SI)
    assert metric.outcome["reported"] == si.outcome["reported"]
    assert ("", "field_normal_stress_kgf_cm2") in typed_lines(METHOD.proforma(metric.document, SI))


def test_a_field_stress_in_both_units_is_questioned():
    both = failing_at(*CURVED, field_normal_stress_kgf_cm2=1, field_normal_stress_kpa=150)
    outcome = METHOD.calculate(both)
    assert outcome["values"]["tangent_point"][0] == 1
    assert [check["at"] for check in outcome["checks"]] == ["field_normal_stress_kpa"]


@pytest.mark.parametrize(
    ("document", "said"),
    [
        (failing_at(*BENDING, condition="Saturated"), "sheared saturated"),
        (failing_at(*BENDING, area_correction=True), "The area is corrected"),
        (failing_at((1, 0.6), (2, 1.3)), "c = -0.10 kgf/cm² and φ = 35.0°. Cohesion cannot"),
        (failing_at(*CURVED, field_normal_stress_kpa=98), "field stress of 1.00 kgf/cm²"),
        (failing_at(*BENDING, field_normal_stress_kpa=98), "does not halve the scatter"),
        (failing_at((1, 0.7), (2, 0.6)), "φ cannot be negative"),
    ],
)
def test_the_report_says_how_the_result_was_reached(document, said):
    assert said in " ".join(METHOD.statements(work(document)))


def test_a_long_log_prints_its_ends_its_failure_and_what_was_marked():
    document = believable_test(stresses=(1,), count=500)
    logged = document["specimens"][0]["readings"]
    for n, reading in enumerate(logged):
        reading["at"] = f"#{n}#"
    logged[301]["discarded"] = "The frame was knocked"
    worked = work(document)
    text = " ".join(pdf_pages(certificate(METHOD, worked, Particulars(attachments=["log.csv"]))))
    printed = {n for n in range(500) if f"#{n}#" in text}
    assert {0, worked.values["specimens"][0]["failure_index"], 301, 499} <= printed
    assert len(printed) < 60
    assert f"{len(printed)} of the 500 readings of specimen 1" in text
    assert len(table(worked, "Specimen 1 · Shear stage", paged=False).body) == 500


def test_an_overlay_leaves_out_sheets_with_no_envelope():
    sheets = [("TP-1", work(failing_at((1, 1))).values), ("TP-2", work(believable_test()).values)]
    plot = METHOD.overlay(sheets, METRIC)
    assert plot.equal_scales
    assert [trace.label for trace in plot.traces] == ["", "TP-2"]
    assert METHOD.overlay(sheets[:1], METRIC) is None
