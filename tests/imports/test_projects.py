from datetime import date
from decimal import Decimal

import pytest

from labsite.exchange.imports.schedule import methods_for
from labsite.exchange.imports.services import import_into_project
from labsite.projects.keywords import matching
from labsite.projects.models import Location, Sample
from labsite.web.refusals import ConflictError, RefusalError
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.models import Attachment, Worksheet
from tests.support import add_sample

from .files import SAMPLES, as_ags, as_csv, schedule

AGS = schedule("BS 1377 - Atterberg Limits", "Moisture content + pH", "Vane shear", "Liquid limit")


def test_a_sample_list_is_stored_found_by_search_and_kept_as_it_came(project, technician):
    added = import_into_project(project, "list.csv", as_csv(SAMPLES), by=technician)
    assert (added["locations"], added["samples"], added["worksheets"]) == (2, 3, 0)
    assert str(matching(Sample.objects.all(), "nh44 007").get()) == "BH-7 · 2.25 m no. 007"
    assert Location.objects.get(name="TP-2").kind == "pit"
    assert bytes(project.attachments.get().content) == as_csv(SAMPLES)


def test_ags4_brings_the_clients_keys_and_schedule_and_lists_what_is_not_offered(
    project, technician
):
    added = import_into_project(project, "job.ags", AGS, by=technician)
    assert (added["locations"], added["samples"], added["worksheets"]) == (2, 2, 2)
    assert added["not_offered"] == ["pH", "Vane shear"]
    sample = Sample.objects.get(type="U")
    assert (sample.location.name, sample.depth_m) == ("BH/01", Decimal("1.2"))
    assert (sample.reference, sample.client_sample_id) == ("08", "K-77")
    assert (sample.description, sample.sampled_on) == ("Soft grey CLAY", date(2026, 2, 3))
    assert set(sample.sheets.values_list("method_key", "state")) == {
        ("atterberg", "scheduled"),
        ("water_content", "scheduled"),
    }
    assert "not offered here: pH (1), Vane shear (1)" in project.attachments.get().note


def test_the_same_file_again_adds_nothing_and_a_longer_one_adds_the_rest(project, technician):
    import_into_project(project, "job.ags", AGS, by=technician)
    again = import_into_project(project, "job.ags", AGS.decode().encode("utf-16"), by=technician)
    assert (again["locations"], again["samples"], again["worksheets"]) == (0, 0, 0)
    assert Attachment.objects.count() == 1
    more = import_into_project(project, "2.ags", schedule("LL/PL", "Oedometer"), by=technician)
    assert (more["samples"], more["worksheets"], Worksheet.objects.count()) == (0, 1, 3)


def test_a_sample_that_the_project_has_is_left_as_it_is(project, technician):
    held = add_sample(project, technician, "BH-7", "2.25", "007", description="Ours")
    assert import_into_project(project, "list.csv", as_csv(SAMPLES), by=technician)["samples"] == 2
    held.refresh_from_db()
    assert held.description == "Ours"


REFUSED = {
    "is AGS3": b'"**PROJ"\r\n"*PROJ_ID"\r\n"121"\r\n',
    "cut off: its last group": AGS[:-12],
    "no SAMP group": AGS[: AGS.index(b'"GROUP","SAMP"')] + AGS[AGS.index(b'"GROUP","LBST"') :],
    "SAMP has 5 cells under 7 headings": AGS.replace(b',"K-77","Soft grey CLAY"', b""),
    "Row 5, column B": as_csv([*SAMPLES, ["BH-9", "deep", "", "", "", ""]]),
}


def test_a_file_with_a_fault_anywhere_adds_nothing(project, technician):
    for cause, content in REFUSED.items():
        with pytest.raises(RefusalError, match=cause):
            import_into_project(project, "file", content, by=technician)
    assert not Location.objects.exists()
    assert not Attachment.objects.exists()


def test_an_archived_project_takes_no_import(project, technician):
    project.archived = True
    with pytest.raises(ConflictError, match="archived"):
        import_into_project(project, "job.ags", AGS, by=technician)


NAMES = {
    "water_content": ["BS 1377 - Moisture Content", "Natural water content", "NMC"],
    "atterberg": ["Liquid and plastic limits", "Plasticity index", "IS 2720 (Part 5)"],
    "gravity": ["Specific Gravity", "Particle density (gas jar)"],
    "shrinkage": ["Shrinkage limit", "Shrinkage"],
    "free_swell": ["Free swell index", "Differential free swell", "FSI", "IS 2720 Part 40"],
    "compaction": [
        *("Modified Proctor", "Optimum moisture content", "Compaction 2.5 kg rammer"),
        "Dry density/moisture content relationship",
    ],
    "consolidation": ["BS 1377 - Consolidation", "One-dimensional oedometer", "IS:2720 Part XV"],
    "shear": ["Large shear box", "Consolidated drained direct shear", "IS 2720 (Part 39)"],
    "grading": [
        *("BS 1377 - PSD", "Particle size", "Wet sieve analysis", "Sedimentation", "Hydrometer"),
        *("Grain size distribution", "IS 2720 (Part IV)"),
    ],
    "shear.small": ["Small shear box 60mm", "Direct shear, IS 2720 Part 13", "Shearbox (100x100)"],
    "unconfined": ["UCS", "Unconfined compressive strength", "IS 2720 (Part 10)"],
    "triaxial": ["QUT", "Triaxial UU", "Quick undrained", "Unconsolidated undrained triaxial"],
    None: [
        "Sieve analysis of aggregate, IS 2386",
        *("Consolidated undrained triaxial", "Triaxial with isotropic consolidation"),
        *("Linear shrinkage", "Vane shear", "Ring shear", "Undrained shear strength"),
        *("Moisture condition value", "MCV at natural moisture content", "Rock water content"),
        *("Vibrating hammer compaction", "Organic content"),
        *("Rowe cell consolidation", "UCS of rock", "Multistage triaxial UU", "Triaxial CD"),
        "Water soluble sulphate content",
    ],
}


@pytest.mark.parametrize("key", NAMES)
def test_a_schedule_names_our_tests_in_many_ways_and_look_alikes_are_not_ours(key):
    found = {name: [method.key for method in methods_for(name)] for name in NAMES[key]}
    assert found == {name: [key] if key else [] for name in NAMES[key]}


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("Soaked CBR", ["cbr"]),
        ("CBR (un-soaked)", ["cbr.unsoaked"]),
        ("CBR, soaked and unsoaked", ["cbr", "cbr.unsoaked"]),
        ("Small shear box", ["shear.small"]),
        ("QUT single stage", ["triaxial"]),
        ("Un-consolidated undrained triaxial", ["triaxial"]),
        ("QUT multi-stage", []),
        ("Multistage shear box", []),
        ("Triaxial CU with pore pressure", []),
        ("UCS of rock core", []),
        ("Rock specific gravity", []),
    ],
)
def test_a_name_picks_the_form_of_a_test_or_shows_it_to_be_another(name, keys):
    assert [each.key for each in methods_for(name)] == keys


def test_the_method_that_a_schedule_cites_can_tell_which_test_it_is(project, technician):
    key, sample = ["LOCA_ID", "SAMP_TOP"], ["B1", "2.00"]
    cited = {"CBR": "Unsoaked", "Triaxial": "Multistage", "Moisture content": "BS 1377-2"}
    tests = [[*key, "LBST_TEST", "LBST_TTYP"], *([*sample, *each] for each in cited.items())]
    added = import_into_project(project, "f", as_ags(LBST=tests, SAMP=[key, sample]), by=technician)
    assert (added["worksheets"], added["not_offered"]) == (2, ["Triaxial [Multistage]"])
    sheet = prepare(Worksheet.objects.get(method_key="cbr"))
    assert (sheet.variant, "soaked" in load(sheet)) == ("unsoaked", False)
