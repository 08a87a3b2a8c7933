"""The one search for a typing slip, on a can whose water content is known to be about 24 %."""

from decimal import Decimal

import pytest

from labsite.is2720 import slips
from labsite.is2720.checks import Checks
from labsite.is2720.outcome import outcome
from labsite.is2720.reading import read
from labsite.is2720.water_content import WaterContent

CAN = {"can_g": "20.35", "can_wet_g": "82.47", "can_dry_g": "70.45"}


def holds_24_pct(can):
    soil = can.can_dry_g - can.can_g
    return soil > 0 and abs(100 * (can.can_wet_g - can.can_dry_g) / soil - 24) < Decimal("0.1")


def marked(in_line=holds_24_pct, **slipped):
    sheet, _ = read(WaterContent, {"cans": [CAN | slipped]})
    checks = Checks()
    slips.mark(checks, "odd", "this can is odd", slips.find(sheet.cans[0], in_line), "cans.0")
    (check,) = outcome({}, {}, checks)["checks"]
    return check


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("can_wet_g", "8247"),
        ("can_wet_g", "824.7"),
        ("can_wet_g", "82.74"),
        ("can_wet_g", "822.47"),
        ("can_wet_g", "84.27"),
        ("can_dry_g", "07.45"),
        ("can_g", "2.035"),
        ("can_wet_g", "8.47"),
    ],
)
def test_the_only_correction_that_fits_is_offered_at_its_cell(key, typed):
    check = marked(**{key: typed})
    assert check["at"] == f"cans.0.{key}"
    assert check["message"].startswith(f"{CAN[key]}? With {typed}, this can is odd.")
    assert [(each["at"], each["text"]) for each in check["offers"]] == [(check["at"], CAN[key])]


def test_two_swapped_cells_are_offered_as_one_swap():
    (offer,) = marked(can_wet_g="70.45", can_dry_g="82.47")["offers"]
    assert (offer["at"], offer["text"]) == ("cans.0.can_wet_g", "82.47")
    assert offer["also"] == [{"at": "cans.0.can_dry_g", "text": "70.45"}]


def test_several_corrections_of_one_cell_mark_it_and_offer_none():
    check = marked(lambda can: 80 < can.can_wet_g < 84, can_wet_g="8.47")
    assert (check["at"], check.get("offers")) == ("cans.0.can_wet_g", None)


@pytest.mark.parametrize("fits", [True, False])
def test_the_row_is_marked_if_any_cell_or_none_could_be_to_blame(fits):
    check = marked(lambda can: fits)
    assert (check["at"], check.get("offers")) == ("cans.0", None)


def test_a_corrected_copy_leaves_the_sheet_as_it_was_read():
    sheet, _ = read(WaterContent, {"cans": [CAN, CAN]})
    tried = slips.corrected(sheet, {"cans.1.can_g": "21"})
    assert (tried.cans[1].can_g, tried.typed["cans"][1]["can_g"]) == (21, "21")
    assert (sheet.cans[1].can_g, sheet.typed["cans"][1]) == (Decimal("20.35"), CAN)


def test_a_suspect_reading_holds_back_only_what_follows_from_it():
    checks = Checks()
    checks.consequence("of-the-sheet", "points", "")
    checks.consequence("of-its-row", "points.1", "", of="points.1")
    checks.consequence("of-another-row", "points.10", "", of="points.10")
    checks.nonconforming("graver", "points", "")
    assert len(checks.standing()) == 4
    slips.mark(checks, "cause", "it is odd", None, "points.1.cans.0")
    assert [check.code for check in checks.standing()] == ["graver", "cause", "of-another-row"]
