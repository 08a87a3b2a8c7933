from datetime import timedelta

import pytest
from django.utils import timezone

from labsite.exchange.exports.services import project_ags
from labsite.exchange.imports.schedule import methods_for
from labsite.exchange.imports.services import import_into_sheet
from labsite.is2720.units import SI
from labsite.methods.cbr.method import METHOD
from labsite.methods.cbr.tank import soaking
from labsite.worksheets.method import Worked
from tests.exports.support import ags_rows, checker_errors
from tests.imports.files import as_csv, log_of
from tests.is2720.test_cbr import TOE, mould
from tests.support import approved, drafted, finished, scheduled


def in_tank(name, days, **cells):
    since = timezone.localtime() - timedelta(days)
    return {"mould_no": name, "soaked_from": f"{since:%Y-%m-%d %H:%M}", **cells}


def test_home_lists_the_moulds_in_the_tank_with_the_overdue_first(sample, technician):
    moulds = [
        in_tank("C1", 1),
        in_tank("C2", 5),
        in_tank("Out", 5, swell_start=1, swell_end=9),
        in_tank("Tested", 5, **mould()),
        in_tank("Spoilt", 5, discarded="Dropped"),
    ]
    drafted(sample, technician, {"method": "cbr", "soaked": True, "specimens": moulds})
    found = [(each.text.split()[-1], each.is_due) for each in soaking()]
    assert found == [("C2", True), ("C1", False)]


def test_a_load_cells_log_is_imported_as_a_ring(sample, technician):
    depths = [each["penetration_mm"] for each in mould()["readings"]]
    rows = [["Penetration (mm)", "Load (kN)"]]
    rows += [[depth, f"{load * 0.00980665:.4f}"] for depth, load in zip(depths, TOE, strict=True)]
    sheet = scheduled(sample, technician, "cbr")
    import_into_sheet(sheet, log_of("cbr", rows), "log.csv", as_csv(rows), by=technician)
    sheet.refresh_from_db()
    assert (sheet.reported["cbr_pct"], sheet.blocking_checks) == ("13.5", [])


def test_nine_moulds_have_a_plot_for_each_effort_with_their_tangents():
    moulds = [mould(TOE, times, blows=str(blows)) for blows, times in [(10, 1), (30, 2), (65, 3)]]
    document = {"proving_ring_constant": "1", "specimens": moulds * 3}
    worked = Worked(document, METHOD.calculate(document), SI)
    plots = METHOD.figures(worked)
    tangents = [t for plot in plots for t in plot.traces if t.style == "construction"]
    assert (len(plots), [each.points[0] for each in tangents]) == (3, [(1, 0)] * 9)
    assert len({(each.figure, each.series) for each in METHOD.constructions(worked)}) == 9


@pytest.mark.usefixtures("unprinted")
def test_ags4_holds_each_mould_hole_and_permeability(unprinted, sample, technician, engineer):
    for key in ("cbr", "permeability", "field_density", "field_density"):
        approved(sample, technician, engineer, finished(key))
    content = project_ags(sample.project).content
    rows = ags_rows(content)
    assert checker_errors(content) == {}
    assert [each["CBRT_TOP"] for each in rows["CBRT"]] == ["4.2", "6.5", "9.2"]
    assert rows["PTST"][0]["PTST_K"] == "3.4E-08"
    assert "3.4e-6 cm/s" in rows["PTST"][0]["PTST_REM"]
    assert len({each["IDEN_TESN"] for each in rows["IDEN"]}) == 10


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("Soaked CBR at OMC", ["cbr"]),
        ("California Bearing Ratio", ["cbr"]),
        ("Field CBR", []),
        ("Falling head permeability", ["permeability"]),
        ("Triaxial permeability", []),
        ("In-situ density (sand replacement)", ["field_density"]),
        ("FDT", ["field_density"]),
    ],
)
def test_schedules_name_the_tests(name, keys):
    assert [each.key for each in methods_for(name)] == keys


def test_the_dates_are_doubted_only_once_a_soaked_mould_is_tested(sample, technician):
    def codes(document):
        return {check["code"] for check in drafted(sample, technician, document).checks}

    in_the_tank = finished("cbr", specimens=[{"swell_start": "100"}])
    assert "dates-too-close" not in codes(in_the_tank)
    assert "dates-too-close" in codes(finished("cbr"))
