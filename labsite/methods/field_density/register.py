"""The register of field density tests that a site keeps: a line for each hole that was reported."""

from collections.abc import Iterator

from labsite.accounts.models import Lab
from labsite.exchange.exports.cells import Value, figure
from labsite.exchange.exports.workbook import Book, Box
from labsite.is2720.dates import date_or_none
from labsite.is2720.rounding import reported_to
from labsite.projects.models import Project
from labsite.web.refusals import RefusalError

from .proforma import is_core
from .sets import HoleSet, by_layer, issued_in

COLUMNS = {
    "Layer": 15,
    "Stretch": 20,
    "Chainage": 11,
    "Offset": 11,
    "Tested": 13,
    "Method": 9,
    "Bulk density, g/ml": 10,
    "Water content, %": 10,
    "Dry density, g/ml": 10,
    "Maximum dry density, g/ml": 12,
    "Optimum, %": 11,
    "Compaction, %": 13,
    "Set's characteristic, %": 15,
    "Limit": 34,
    "Set's verdict": 10,
    "Retests": 28,
    "Sheet": 9,
    "Report": 22,
    "Compaction test": 66,
    "Tested by": 20,
    "Approved by": 20,
}
HELD_IN_VIEW = 3


def register(project: Project) -> bytes:
    sets = issued_in(project)
    if not sets:
        raise RefusalError("No set of holes is approved yet, so the register would be empty.")
    book = Book()
    tab = book.tab("Register", list(COLUMNS.values()), landscape=True)
    tab.add([Box(f"Field density register: {project.name} ({project.code})", "title", 12)])
    tab.add([Box(f"{Lab.current().name}, for {project.client}. Approved sets only.", "words", 12)])
    tab.add()
    rows = (row for layer in by_layer(sets).values() for each in layer for row in _rows(each))
    tab.add_list(list(COLUMNS), rows, HELD_IN_VIEW)
    return book.content()


def _rows(each: HoleSet) -> Iterator[list[Value]]:
    sheet, document, report = each.sheet, each.header, each.report
    assert report
    retests = [f"Retested as {later.sheet.number}: {later.verdict}" for later in each.retests]
    if sheet.retest_of_id:
        retests.insert(0, f"Retest of W-{sheet.retest_of_id}")
    if each.awaits_retest:
        retests.append("Awaits a retest")
    holes = zip(document["holes"], each.values["holes"], each.reported["holes"], strict=True)
    for typed, values, reported in holes:
        if values["counts"]:
            yield [
                *(each.layer, sheet.sample.location.name),
                *(values["at_chainage"] or typed.get("chainage"), typed.get("offset")),
                date_or_none(document.get("started_on", "")),
                "Core" if is_core(document) else "Sand",
                figure(reported["bulk_density_g_ml"]),
                figure(reported_to(values["water_content_pct"], "0.1")),
                figure(reported["dry_density_g_ml"]),
                figure(document.get("max_dry_density_g_ml")),
                figure(document.get("optimum_water_content_pct")),
                figure(reported["compaction_pct"]),
                figure(each.reported["characteristic_compaction_pct"]),
                "\n".join(map(str, each.conformity.limits if each.conformity else ())),
                *(each.verdict.capitalize(), "\n".join(text.rstrip(": ") for text in retests)),
                *(sheet.number, str(report), document.get("max_dry_density_g_ml_source")),
                *(report.tested_by, report.approved_by.name),
            ]
