"""What must hold for each method that settings name."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from labsite.bench.paper import blank_proforma
from labsite.figures.drawing import draw
from labsite.is2720.documents import tidy
from labsite.is2720.schema import Cell, specs
from labsite.is2720.units import METRIC, SI
from labsite.reports.certificate import Particulars, certificate
from labsite.reports.validation import mismatches, run_examples
from labsite.worksheets.documents.places import give_ids, name_rows_by_id, places
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing.adjustments import set_by_hand
from labsite.worksheets.method import Worked
from labsite.worksheets.method.proforma import typed_lines
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import Numeric
from labsite.worksheets.presenting import browser
from labsite.worksheets.presenting.tables import tabulate

from .is2720.support import any_document, seeded, with_slips
from .reports.support import require_pdfa
from .support import drafted, finished, pdf_pages, scheduled

pytestmark = pytest.mark.parametrize("method", methods().values(), ids=methods())
quick = settings(seeded, max_examples=15, suppress_health_check=list(HealthCheck))


def nodes(node, series=""):
    yield series, node
    for key, spec in specs(node).items():
        if not isinstance(spec, Cell) and spec.many:
            yield from nodes(spec.node, key)


def numbers_of(node):
    return {key for key, spec in specs(node).items() if getattr(spec, "kind", "") == "number"}


def work(method, raw, units=METRIC):
    document = give_ids(tidy(method.document, raw))
    return Worked(document, method.calculate(document), units)


def test_every_number_has_a_numeric_column(method):
    for series, node in nodes(method.document):
        columns = {
            each.name for each in method.tables[series]._meta.fields if isinstance(each, Numeric)
        }
        assert columns == numbers_of(node), series


def test_every_number_of_a_finished_sheet_has_a_cell(method):
    document = finished(method.key)
    lines = typed_lines(method.proforma(document, METRIC))
    numbers = {series: numbers_of(node) for series, node in nodes(method.document)}
    typed = {
        (place.series, key)
        for place in places(document)
        for key in numbers[place.series] & set(place.row)
    }
    assert typed <= set(lines)


def test_the_demo_sheet_is_finished_and_conforms(method):
    outcome = method.calculate(finished(method.key))
    assert outcome["checks"] == []
    assert all(result.text for result in method.results(outcome["reported"], SI) if result.symbol)


def test_a_new_sheet_cannot_be_submitted_and_has_no_slips(method):
    levels = {check["level"] for check in method.calculate(method.starter(METRIC))["checks"]}
    assert "incomplete" in levels
    assert "invalid" not in levels


def test_the_worked_examples_agree(method):
    examples = [example for example in run_examples() if example.method is method]
    assert examples
    assert mismatches(examples) == []


def test_the_report_is_pdfa_and_prints_every_typed_reading(method):
    worked = work(method, finished(method.key))
    pdf = certificate(method, worked, Particulars())
    require_pdfa(pdf)
    words = set(" ".join(pdf_pages(pdf)).split())
    numbers = {series: numbers_of(node) for series, node in nodes(method.document)}
    typed = {
        place.row[key]
        for place in places(worked.document)
        for key in numbers[place.series] & set(place.row)
    }
    assert typed <= words


def test_a_blank_pro_forma_names_the_sample(method, sample, technician):
    pages = pdf_pages(blank_proforma(scheduled(sample, technician, method.key)))
    assert "BH-3, at 4.50 m" in pages[0]


@quick
@given(data=st.data())
def test_any_document_can_be_shown(method, data):
    raw = data.draw(any_document(method.document, 3) | with_slips(finished(method.key)))
    worked = work(method, raw, data.draw(st.sampled_from([METRIC, SI])))
    shown = [
        *method.results(worked.outcome["reported"], worked.units),
        *method.statements(worked),
        *set_by_hand(method, worked),
        *method.constructions(worked),
        *(
            entry.text
            for table in tabulate(method, worked)
            for row in table.body
            for entry in row
            if entry.kind == "derived"
        ),
        method.facts(worked),
    ]
    assert "nan" not in {str(each).lower() for each in shown}
    assert all("<svg" in draw(plot) for plot in method.figures(worked)[:5])


@quick
@given(data=st.data())
def test_a_document_survives_the_database_unchanged(method, sample, engineer, data):
    raw = data.draw(any_document(method.document, 3)) | {"method": method.key}
    document = give_ids(tidy(method.document, raw))
    name_rows_by_id(method.document, document)
    sheet = drafted(sample, engineer, document)
    assert load(sheet) == document
    assert browser.state(sheet, document, [])["document"] == document
