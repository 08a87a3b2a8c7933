import pytest

from labsite.exchange.imports.services import import_into_sheet
from labsite.web.refusals import ConflictError
from labsite.worksheets.documents.storage import load
from tests.support import drafted, finished, scheduled, submitted

from .files import LONG, SHEAR, WIDE, as_csv, log_of

TYPED = {
    "method": "consolidation",
    "dial_least_count_mm": "0.002",
    "stages": [
        {
            "pressure": "0.1",
            "readings": [{"elapsed_min": 0, "dial": 1900}, {"elapsed_min": 9, "dial": 1800}],
        }
    ],
}


@pytest.fixture
def bring(technician):
    def into(sheet, rows, **consent):
        log = log_of(sheet.method_key, rows)
        import_into_sheet(sheet, log, "log.csv", as_csv(rows), by=technician, **consent)
        sheet.refresh_from_db()
        return load(sheet)

    return into


def pressures(document):
    return [stage["pressure"] for stage in document["stages"]]


def test_a_log_replaces_a_new_sheets_plan_and_gives_its_unit_to_the_seating_pressure(
    sample, technician, bring
):
    sheet = scheduled(sample, technician, "consolidation")
    document = bring(sheet, LONG)
    assert pressures(document) == ["25", "50"]
    assert (document["pressure_unit"], document["seating_pressure"]) == ("kPa", "5")
    assert (sheet.state, sheet.values["stages"][0]["compression_cm"]) == ("draft", 0.1125)
    assert sheet.attachments.get().note == "8 readings, into stages 1 to 2."


def test_files_of_one_stage_each_follow_the_plan(sample, technician, bring):
    sheet = scheduled(sample, technician, "consolidation")
    planned = pressures(load(sheet))
    for column in (1, 2):
        document = bring(sheet, [[row[0], row[column]] for row in WIDE])
    assert pressures(document) == planned
    assert [each["readings"][0].get("dial") for each in document["stages"][:3]] == [
        "1800.0",
        "1742",
        None,
    ]


def test_typed_readings_are_replaced_only_with_consent_given_at_this_version(
    sample, technician, bring
):
    sheet = drafted(sample, technician, TYPED)
    before = load(sheet)
    for version, cause in {None: "replace what is typed", sheet.version - 1: "has changed"}.items():
        with pytest.raises(ConflictError, match=cause):
            bring(sheet, WIDE, overwrite_version=version)
    assert load(sheet) == before
    assert not sheet.attachments.exists()
    document = bring(sheet, WIDE, overwrite_version=sheet.version)
    assert document["stages"][0]["readings"][0]["dial"] == "1800.0"


def test_the_same_file_again_changes_nothing(sample, technician, bring):
    sheet = scheduled(sample, technician, "consolidation")
    bring(sheet, LONG)
    with pytest.raises(ConflictError, match="already has these readings"):
        bring(sheet, LONG)


def test_pressures_are_converted_to_the_unit_in_which_others_were_typed(sample, technician, bring):
    sheet = drafted(sample, technician, TYPED)
    document = bring(sheet, [["Time (min)", "49.03325 kPa"], [0, 1800], [9, 1700]])
    assert pressures(document) == ["0.1", "0.5"]
    assert "pressure_unit" not in document


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (LONG, "least count"),
        ([["Time (min)", "1 ksc", "2 ksc"], [0, 1, 5], [9, 5, 9]], "way on compression"),
    ],
)
def test_an_import_never_changes_what_typed_dials_mean(sample, technician, bring, rows, cause):
    sheet = drafted(sample, technician, TYPED)
    with pytest.raises(ConflictError, match=f"{cause}.* typed in stage 1, reading 1"):
        bring(sheet, rows, start=2, overwrite_version=sheet.version)


def test_divisions_do_not_inherit_the_least_count_of_a_log_in_mm(sample, technician, bring):
    sheet = scheduled(sample, technician, "consolidation")
    bring(sheet, LONG)
    assert "dial_least_count_mm" not in bring(sheet, WIDE, start=1, overwrite_version=sheet.version)


def test_a_specimen_keeps_its_weighings_and_loads_take_the_rings_unit(sample, technician, bring):
    typed = {"method": "shear", "force_unit": "N", "proving_ring_constant": "40"}
    sheet = drafted(sample, technician, typed | {"specimens": [{"initial_wet_kg": "27.5"}]})
    document = bring(sheet, SHEAR)
    assert document.items() >= typed.items()
    assert document["specimens"][0]["initial_wet_kg"] == "27.5"
    assert [each["normal_load"] for each in document["specimens"]] == ["4412.9925", "8825.985"]


def test_a_typed_load_or_ring_constant_is_not_replaced_in_silence(sample, technician, bring):
    forces = [[*SHEAR[0][:3], "Shear force (kgf)"], *SHEAR[1:]]
    for typed, rows in [
        ({"specimens": [{"normal_load": 500}]}, SHEAR),
        ({"proving_ring_constant": 4}, forces),
    ]:
        with pytest.raises(ConflictError, match="replace what is typed"):
            bring(drafted(sample, technician, {"method": "shear"} | typed), rows)


def test_a_thinned_log_says_so_beside_its_file(sample, technician, bring):
    sheet = scheduled(sample, technician, "shear")
    bring(sheet, [SHEAR[0], *([1, 450, n, min(n, 200)] for n in range(1200))])
    assert "1,200 readings, into specimen 1, thinned to " in sheet.attachments.get().note


def test_a_submitted_sheet_takes_no_import(sample, technician, bring):
    sheet = submitted(sample, technician, finished("shear"))
    with pytest.raises(ConflictError, match="locked"):
        bring(sheet, SHEAR, overwrite_version=sheet.version)


def test_a_load_cells_log_takes_the_place_of_planned_dial_readings(sample, technician, bring):
    sheet = scheduled(sample, technician, "unconfined")
    rows = [["Deformation (mm)", "Load (kN)"], [0, 0], [2, 0.08], [4, 0.11], [6, 0.09]]
    first = bring(sheet, rows)["specimens"][0]
    assert [each["compression"] for each in first["readings"]] == ["0", "2", "4", "6"]
    assert sheet.values["specimens"][0]["readings"][2]["load_kgf"] == pytest.approx(110 / 9.80665)


def test_a_triaxial_table_brings_its_cell_pressures_and_both_units(sample, technician, bring):
    sheet = scheduled(sample, technician, "triaxial")
    rows = [["Cell pressure (MPa)", "Axial displacement (mm)", "Axial load (N)"]]
    rows += [[mpa, mm, force] for mpa in (0.1, 0.2) for mm, force in ((0, 0), (3, 120), (6, 90))]
    document = bring(sheet, rows)
    assert (document["pressure_unit"], document["force_unit"]) == ("kPa", "N")
    assert [each.get("cell_pressure") for each in document["specimens"]][:2] == ["100", "200"]
    assert sheet.values["specimens"][1]["readings"][1]["load_kgf"] == pytest.approx(120 / 9.80665)
