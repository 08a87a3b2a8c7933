"""What the short tests' sheets and reports have in common."""

import pytest

from labsite.is2720.cross_checks import cross_check
from labsite.is2720.schema import Cell, specs
from labsite.is2720.units import METRIC
from labsite.worksheets.blocks.common import RECORD
from labsite.worksheets.documents.places import places
from labsite.worksheets.method.proforma import typed_lines
from labsite.worksheets.method.registry import method_named
from labsite.worksheets.presenting.browser import node_under
from tests.support import finished, pdf_pages, scheduled

from .small_reports import DEVIATION, REMARK, crowded_pdf, draft_text, six_points_of_two_cans, work

SHORT = ("water_content", "atterberg", "gravity", "shrinkage", "free_swell")


@pytest.mark.parametrize("key", ["atterberg", "gravity", "shrinkage", "compaction"])
def test_a_crowded_report_fits_one_page(key, technician, engineer):
    document = six_points_of_two_cans() if key == "compaction" else finished(key)
    (page,) = pdf_pages(crowded_pdf(document, technician, engineer))
    for expected in ("ULR TC0000", "Amendment.", "Balance EQ-01", "भूमि", REMARK, DEVIATION):
        assert expected in page


def filled(node):
    """Something in every cell, and one such row in every series."""
    cells = {}
    for key, spec in specs(node).items():
        if not isinstance(spec, Cell):
            cells |= {key: [filled(node_under(node, key))]} if spec.many else {}
        elif spec.kind in ("number", "text") and key not in (
            "id",
            "discarded",
            "remarks",
            "method",
        ):
            cells[key] = "5"
    return cells


@pytest.mark.parametrize(
    ("key", "choice"),
    [
        ("water_content", {}),
        ("gravity", {}),
        ("free_swell", {}),
        ("gravity", {"liquid": "water", "dried_at_low_temperature": True}),
        ("shrinkage", {"specimen": "remoulded"}),
        ("shrinkage", {"specimen": "Undisturbed"}),
        ("atterberg", {"apparatus": "casagrande"}),
        ("atterberg", {"apparatus": "cone", "non_plastic": True}),
    ],
)
def test_whatever_is_chosen_all_that_was_typed_has_a_cell(key, choice):
    method = method_named(key)
    document = work(filled(method.document) | choice | {"method": key}).document
    typed = {(place.series, cell) for place in places(document) for cell in place.cells}
    shown = typed_lines([*method.proforma(document, METRIC), RECORD])
    assert {cell for cell in typed - set(shown) if cell[1] not in ("id", "method")} == set()


def test_twelve_determinations_print_every_reading():
    (first, *_) = finished("shrinkage")["determinations"]
    rows = [first | {"dish_no": f"D{n}", "dish_g": f"32.1{n:02}"} for n in range(1, 13)]
    text = draft_text(finished("shrinkage", determinations=rows))
    assert "(continued)" in text
    assert {row[key] for row in rows for key in row} <= set(text.split())


def test_the_demo_sheets_describe_one_soil():
    sheets = {key: work(finished(key)) for key in SHORT}
    facts = {key: method_named(key).facts(worked) for key, worked in sheets.items()}
    assert list(cross_check(facts, undisturbed=True)) == []
    for lender in ("atterberg", "gravity"):
        lent = method_named(lender).lends(sheets[lender].outcome)
        assert lent.items() <= sheets["shrinkage"].document.items()


def test_the_labs_mercury_density_starts_new_sheets_and_no_old_one(
    sample, technician, admin, client_of
):
    old = scheduled(sample, technician, "shrinkage")
    refused = client_of(admin).post("/lab/sheet-defaults", {"shrinkage.mercury_g_ml": "136"})
    assert "136 was typed" in refused.text
    client_of(admin).post("/lab/sheet-defaults", {"shrinkage.mercury_g_ml": "13.6"})
    new = scheduled(sample, technician, "shrinkage")
    assert (old.values["mercury_g_ml"], new.values["mercury_g_ml"]) == (13.53, 13.6)
