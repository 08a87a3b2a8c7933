from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_ags4 import check

from labsite.exchange.exports.ags.dictionary import dictionary
from labsite.exchange.exports.ags.text import exact, prose
from labsite.exchange.exports.services import project_ags
from labsite.exchange.imports.services import import_into_project
from labsite.review import lifecycle
from labsite.worksheets.editing import services
from labsite.worksheets.method.registry import app_module, methods

from ..imports.files import as_ags, read
from ..support import add_project, add_sample, approved, drafted, finished
from .support import ags_rows, checker_errors, unescaped

KEYS = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
WATER = {"method": "water_content", "water_content_pct": "18.5"}
KPA = Decimal("98.0665")


@pytest.fixture
def exported(sample, technician, engineer):
    """Approves documents, and gives the last sheet with the rows of the project's file."""

    def export(*documents):
        sheets = [approved(sample, technician, engineer, each) for each in documents]
        return sheets[-1], ags_rows(project_ags(sample.project).content)

    return export


def column(rows, heading):
    return [row[heading] for row in rows]


def test_every_method_twice_on_one_sample_passes_the_checker(sample, technician, engineer):
    for key, method in methods().items():
        assert app_module(method, "ags") or key == "free_swell", key  # AGS4 has no group for it
        for _ in range(2):
            approved(sample, technician, engineer, finished(key))
    content = project_ags(sample.project).content
    assert checker_errors(content) == {}
    rows = ags_rows(content)
    assert rows["SAMP"][0]["SAMP_REM"].count("Free swell index = 34 %") == 2
    for group in ("LNMC", "LLPL", "LPDN", "LSLT", "CMPG", "CONG", "SHBG"):
        assert len(set(column(rows[group], "SPEC_REF"))) == 2
        assert rows[group][0][f"{group}_METH"].startswith("IS 2720")
    for kind in ("UNIT", "TYPE"):
        for group, (row,) in ags_rows(content, kind).items():
            for heading in row.keys() - {"HEADING"}:
                assert row[heading] == getattr(dictionary().groups[group][heading], kind.lower())


def test_awkward_names_pass_the_checker_and_keep_their_keys(lab, technician, engineer):
    lab.name = "मृदा प्रयोगशाला"
    lab.save()
    project = add_project(
        engineer, code='A"1', name='The "new"\r\nbridge – σ', client='पथ ""निगम",'
    )
    keys = [
        ("बोर-1", "1.50", "नमूना", "अ", ""),
        ("बोर-२", "1.50", "नमूना", "", "X1"),
        ("ID", "1.505", '6" tube', "U+ +D", "X1"),
        ("BH,|1", "1.504", '""', "B+D", 'a",'),
        ("BH 1", "0", "007", "UDS", "é"),
        ("BH\n1", "0", "007", "UDS", "😀"),
    ]
    for *key, own_id in keys:
        sample = add_sample(project, technician, *key, client_sample_id=own_id, description=",")
        approved(sample, technician, engineer, WATER | {"remarks": 'One\n"two",|\x07'})
    content = project_ags(project).content
    assert checker_errors(content) == {}
    rows = ags_rows(content)
    for group in ("SAMP", "LNMC"):
        assert {tuple(unescaped(row[key]) for key in KEYS) for row in rows[group]} == {
            (location, f"{Decimal(depth):.3f}", *rest) for location, depth, *rest in keys
        }
    assert rows["PROJ"][0]["PROJ_NAME"] == 'The "new" bridge - sigma'
    assert {'6" tube', '""', "007"} < set(column(rows["SAMP"], "SAMP_REF"))


@pytest.mark.parametrize("kind", ["", "B+D"])
def test_a_sample_of_no_type_or_of_two_passes_the_checker(project, technician, engineer, kind):
    approved(add_sample(project, technician, type=kind), technician, engineer, WATER)
    assert checker_errors(project_ags(project).content) == {}


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*'",|\\ \n', "u0041", "क"]) | st.characters(codec="utf-8")))
def test_any_text_becomes_a_field_that_the_checker_takes_and_a_key_can_be_read_back(parts):
    text = "".join(parts)
    assert unescaped(exact(text)) == text
    for field in (exact(text), prose(text)):
        quoted = field.replace('"', '""')
        line = f'"DATA","{quoted}","{quoted}"\r\n'
        faults = check.rule_5(line, 9, check.rule_1(line, 9, {}))
        assert not [rule for rule in faults if "FYI" not in rule]


def test_only_the_current_approved_snapshot_goes_out(exported, sample, technician, engineer):
    voided, _ = exported(WATER | {"water_content_pct": "40"})
    sheet, _ = exported(WATER)
    lifecycle.void(voided, by=engineer, version=voided.version, reason="Wrong sample.")
    drafted(sample, technician, WATER | {"water_content_pct": "50"})
    sheet = lifecycle.reopen(sheet, by=engineer, version=sheet.version, reason="A slip.")
    changed = WATER | {"water_content_pct": "19.5"}
    sheet = services.replace(sheet, changed, version=sheet.version, by=technician)
    assert column(ags_rows(project_ags(sample.project).content)["LNMC"], "LNMC_MC") == ["18"]
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    lifecycle.approve(sheet, by=engineer, version=sheet.version)
    (row,) = ags_rows(project_ags(sample.project).content)["LNMC"]
    assert row["LNMC_MC"] == "20"
    assert "revision 2" in row["LNMC_REM"]


@pytest.mark.parametrize(("optimum", "written"), [("6.4", "6.5"), ("14.5", "14"), ("105.4", "110")])
def test_an_optimum_agrees_with_the_report_and_is_rounded_once(
    lab, sample, engineer, optimum, written
):
    lab.allow_self_approval = True
    lab.save()
    chosen = {
        "max_dry_density_g_ml": "1.865",
        "optimum_water_content_pct": optimum,
        "reason": "Flat",
    }
    approved(sample, engineer, engineer, finished(adjustments={"optimum": chosen}))
    (test,) = ags_rows(project_ags(sample.project).content)["CMPG"]
    assert (test["CMPG_MAXD"], test["CMPG_MCOP"]) == ("1.86", written)
    assert "set by hand" in test["CMPG_REM"]


def test_compaction_leaves_out_a_discarded_point_and_states_the_deviation(exported):
    masses = {8: 5944, 10: 6035, 11: 9999, 12: 6128, 14: 6109}
    points = [{"water_content_pct": w, "mould_soil_g": mass} for w, mass in masses.items()]
    points[2]["discarded"] = "Collar left on"
    header = {"mould_g": 4000, "mould_volume_ml": 1000, "specific_gravity": "2.70"}
    _, rows = exported({"method": "compaction", "effort": "heavy", "points": points, **header})
    (test,) = rows["CMPG"]
    assert (test["CMPG_TYPE"], test["CMPG_PDEN"]) == ("4.9KG", "#2.70")
    assert test["CMPG_DEV"] == "Agreed with the client."
    assert column(rows["CMPT"], "CMPT_TESN") == ["1", "2", "4", "5"]
    assert column(rows["CMPT"], "CMPT_DDEN") == ["1.800", "1.850", "1.900", "1.850"]


def test_the_index_tests_agree_with_their_reports(exported):
    sheet, rows = exported(finished("atterberg"))
    assert [rows["LLPL"][0][f"LLPL_{name}"] for name in ("LL", "PL", "PI")] == [
        sheet.reported[f"{name}_pct"]
        for name in ("liquid_limit", "plastic_limit", "plasticity_index")
    ]
    sheet, rows = exported(finished("gravity"))
    assert rows["LPDN"][0]["LPDN_PDEN"] == sheet.reported["specific_gravity"]


def test_a_shrinkage_limit_is_rounded_from_its_unrounded_value(exported):
    pat = {"dish_g": 10, "dish_wet_g": "38.692", "dish_dry_g": 30}  # w = 43.46, ws = 13.46
    pat |= {"wet_volume_ml": 16, "dry_volume_ml": 10}
    _, rows = exported({"method": "shrinkage", "determinations": [pat] * 3})
    (test,) = rows["LSLT"]
    assert test["LSLT_SLIM"] == "13"
    assert "Shrinkage limit = 13.5 %; Shrinkage ratio = 2.00" in test["LSLT_REM"]


def test_a_non_plastic_soil_has_no_index(exported):
    _, rows = exported(finished("atterberg", non_plastic=True, threads=[]))
    assert rows["LLPL"][0]["LLPL_PL"] == "NP"
    assert "LLPL_PI" not in rows["LLPL"][0]


def test_shear_goes_out_in_kpa(exported):
    sheet, rows = exported(finished("shear"))
    (test,), specimens = rows["SHBG"], sheet.reported["specimens"]
    assert test["SHBG_PHI"] == sheet.reported["friction_angle_deg"]
    cohesion = sheet.values["cohesion_kgf_cm2"] * float(KPA)
    assert float(test["SHBG_PCOH"]) == float(f"{cohesion:.2g}")
    assert column(rows["SHBT"], "SHBT_PVST") == column(specimens, "normal_stress_kpa")
    assert column(rows["SHBT"], "SHBT_PDIS") == column(specimens, "failure_displacement_mm")
    peaks = column(sheet.values["specimens"], "failure_shear_stress_kgf_cm2")
    assert column(rows["SHBT"], "SHBT_PEAK") == [f"{Decimal(peak) * KPA:.1f}" for peak in peaks]


def test_each_increment_starts_at_the_void_ratio_where_the_last_ended(exported):
    sheet, rows = exported(finished("consolidation"))
    ends = column(sheet.reported["stages"], "void_ratio")
    assert rows["CONG"][0]["CONG_IVR"] == sheet.reported["initial_void_ratio"]
    assert column(rows["CONS"], "CONS_INCE") == ends
    assert column(rows["CONS"], "CONS_IVR")[1:] == ends[:-1]
    stage, row = sheet.values["stages"][2], rows["CONS"][2]
    assert row["CONS_INCF"] == f"{Decimal(stage['pressure_kgf_cm2']) * KPA:.0f}"
    assert float(row["CONS_CVRT"]) == float(f"{stage['cv_root_time_cm2_min'] * 52.596:.2g}")
    assert float(row["CONS_INMV"]) == float(f"{stage['mv_cm2_kgf'] / 0.0980665:.2g}")


def test_the_clients_wording_for_a_type_of_sample_goes_back_as_it_came(
    project, technician, engineer
):
    wording = {"JR": "Glass jar, 500 ml", "U": "Thin-walled tube at 4°"}
    content = as_ags(
        ABBR=[
            ["ABBR_HDNG", "ABBR_CODE", "ABBR_DESC"],
            *(["SAMP_TYPE", *each] for each in wording.items()),
        ],
        SAMP=[KEYS, ["B1", "1.00", "1", "JR+U", ""]],
    )
    import_into_project(project, "job.ags", content, by=technician)
    approved(project.locations.get().samples.get(), technician, engineer, WATER)
    rows = ags_rows(project_ags(project).content)["ABBR"]
    assert {row["ABBR_CODE"]: row["ABBR_DESC"] for row in rows} == wording


def test_a_range_spt_n_and_the_lack_of_a_depth_go_out_and_come_back(project, technician, engineer):
    details = {"spt_n": "14", "sampled_by": "R. Iyer", "condition": "Bag torn"}
    for depth, more in [
        ("1.5", details | {"depth_to_m": Decimal("1.955")}),
        ("3", {"spt_n": ">50"}),
        ("0", {}),
        (None, {}),
    ]:
        approved(add_sample(project, technician, depth=depth, **more), technician, engineer, WATER)
    content = project_ags(project).content
    assert checker_errors(content) == {}
    rows = ags_rows(content)
    assert column(rows["SAMP"], "SAMP_TOP") == ["0.00", "1.50", "3.00", "0.00"]
    assert rows["SAMP"][-1]["SAMP_REM"].startswith("No depth was recorded")
    assert column(rows["ISPT"], "ISPT_NVAL") == ["14", ""]
    _, ranged, refused, heap = read("samples", content, without_depth=True)
    assert ranged.items() > (details | {"depth_to_m": "1.955"}).items()
    assert (refused["spt_n"], "depth_m" in heap) == (">50", False)


def test_each_compressed_cylinder_has_its_own_row(exported):
    unconfined, small_box = (
        finished("unconfined"),
        finished("shear", box="small", drainage="drained"),
    )
    unconfined["specimens"][2]["remoulded"] = True
    sheet, rows = exported(small_box, finished("triaxial"), unconfined)
    assert checker_errors(project_ags(sheet.project).content) == {}
    assert column(rows["LUCT"], "SPEC_REF") == [f"{sheet.number}/{n}" for n in (1, 2, 3)]
    assert column(rows["LUCT"], "LUCT_UCS") == [
        each["failure_stress_kpa"] for each in sheet.reported["specimens"]
    ]
    assert column(rows["TRIT"], "TRIT_CELL") == ["49", "98", "196"]
    assert column(rows["SHBG"], "SHBG_METH") == ["IS 2720 (Part 13)"]
