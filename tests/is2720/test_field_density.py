from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.chainage import chainage_m, chainage_text
from labsite.is2720.field_density import FieldDensity, calculate

from .support import any_document, assert_sound, check, codes, seeded, with_slips

SET_UP = {"sand_density_g_ml": 1.5, "cone_sand_g": 400, "max_dry_density_g_ml": 2}
POURING = {"cylinder_before_g": 7000, "cylinder_after_g": 5100}  # 1000 ml


def hole(compaction=97, **cells):
    return {"wet_soil_g": 22 * compaction, **POURING, "water_content_pct": 10} | cells


def worked(*holes, **header):
    return calculate(SET_UP | header | {"holes": list(holes)})


def test_scatter_lowers_the_characteristic_compaction_but_a_lone_hole_is_its_own():
    reported = worked(hole(95), hole(99))["reported"]
    assert (reported["compaction_pct"], reported["least_compaction_pct"]) == ("97.0", "95.0")
    assert reported["characteristic_compaction_pct"] == "95.6"  # 97 − 0.483 × 2.83
    assert worked(hole(96))["reported"]["characteristic_compaction_pct"] == "96.0"


def test_discarded_and_impossible_holes_count_for_nothing():
    outcome = worked(hole(), hole(90, discarded="Stone"), hole(cylinder_after_g=6600))
    assert outcome["reported"]["least_compaction_pct"] == "97.0"
    assert check(outcome, "impossible-reading")["at"] == "holes.2.cylinder_after_g"


def test_calibrations_outrank_a_typed_density_and_a_stray_one_is_marked():
    pouring = POURING | {"container_ml": 1000}
    outcome = worked(hole(), sand_density_g_ml=1.35, calibrations=[pouring] * 2)
    assert (outcome["reported"]["compaction_pct"], outcome["checks"]) == ("97.0", [])
    outcome = worked(hole(), calibrations=[pouring, pouring, pouring | {"cylinder_after_g": 5010}])
    assert check(outcome, "unusual-sand-density")["at"].startswith("calibrations.2.")


def test_a_core_needs_no_sand_and_a_set_needs_no_maximum():
    core = {"cutter_g": 1000, "cutter_soil_g": 2870, "water_content_pct": 10}
    outcome = calculate({"apparatus": "core", "cutter_volume_ml": 1000, "holes": [core]})
    assert (outcome["reported"]["dry_density_g_ml"], outcome["checks"]) == ("1.70", [])
    assert outcome["reported"]["compaction_pct"] is None


def test_a_slipped_mass_is_marked_in_its_hole():
    outcome = worked(hole(), hole(98), hole(wet_soil_g="2431"), hole(96))
    found = check(outcome, "density-stands-out")
    assert found["at"].startswith("holes.2.")
    outcome = worked(hole(), hole(98), hole(wet_soil_g="21340"), hole(96))
    assert check(outcome, "unusual-density")["offers"][0]["text"] == "2134.0"


def test_the_wrong_maximum_shows_in_every_hole():
    assert codes(worked(hole(), max_dry_density_g_ml=1.8)) == {"over-compacted"}
    assert codes(worked(hole(), max_dry_density_g_ml=2.35)) == {"very-loose"}
    assert codes(worked(hole(105))) == set()


@pytest.mark.parametrize(
    "text",
    ["12+350", "12 + 350", "Ch. 12/350", "km 12.35", "12,350", "12350", "12350 m", "12+350.0"],
)
def test_a_chainage_is_read_as_sites_write_it(text):
    assert chainage_m(text) == 12350


def test_a_chainage_that_cannot_be_read_never_blocks_the_sheet():
    (found,) = worked(hole(chainage="near the culvert"))["checks"]
    assert (found["code"], found["level"]) == ("unclear-chainage", "caution")


@seeded
@given(st.integers(0, 9_999_999))
def test_a_chainage_is_read_back_as_it_is_written(metres):
    assert chainage_m(chainage_text(Decimal(metres))) == metres


@seeded
@given(any_document(FieldDensity, 3) | with_slips(SET_UP | {"holes": [hole(), hole(98), hole()]}))
def test_no_document_breaks_the_calculation(document):
    assert_sound(calculate(document))
