"""The apps of the compressed cylinders, and the small shear box as a variant."""

import math

import pytest

from labsite.bench.paper import blank_proforma
from labsite.is2720.units import SI
from labsite.methods.triaxial.method import METHOD as TRIAXIAL
from labsite.review import lifecycle
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing import services, setups
from labsite.worksheets.method.offerings import offerings
from tests.is2720.cylinders import on_envelope
from tests.support import drafted, finished, pdf_pages, scheduled, type_in
from tests.test_every_method import work


def small_box(sample, by):
    test = offerings()["shear.small"]
    return services.prepare(
        services.schedule(sample, test.method, by=by, variant=test.variant_name)
    )


def test_the_envelope_is_drawn_touching_round_circles():
    _, plot = TRIAXIAL.figures(work(TRIAXIAL, on_envelope(0.3, 20), SI))
    *circles, envelope = plot.traces
    (_, cohesion), _ = envelope.points
    assert plot.equal_scales
    assert len(circles) == 3
    for circle in circles:
        gaps = [cohesion + x * math.tan(math.radians(20)) - y for x, y in circle.points]
        assert min(gaps) == pytest.approx(0, abs=0.1)


def test_a_small_box_starts_as_one_and_cites_no_clause_of_the_large(sample, technician):
    sheet = small_box(sample, technician)
    document = load(sheet)
    assert (document["length_mm"], len(document["specimens"])) == ("60", 3)
    assert str(sheet).startswith("Small shear box")
    text = " ".join(pdf_pages(blank_proforma(sheet)))
    assert "IS 2720 (Part 13)" in text
    assert "Part 39" not in text


def test_a_sheet_is_the_variant_that_its_document_says(sample, technician):
    sheet, _ = type_in(scheduled(sample, technician, "shear"), technician, "box", "small")
    sheet.refresh_from_db()
    assert lifecycle.retest(sheet, by=technician).variant == sheet.variant == "small"


def test_a_document_fills_only_a_scheduled_sheet_of_its_own_variant(sample, technician):
    waiting = small_box(sample, technician)
    assert drafted(sample, technician, finished("shear")) != waiting
    assert setups.last_sheet(waiting) is None
    assert drafted(sample, technician, finished("shear", box="small")) == waiting
