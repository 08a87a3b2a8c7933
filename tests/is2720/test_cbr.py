from datetime import datetime
from math import exp

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.cbr import Cbr, calculate
from labsite.is2720.cbr.sheet import PENETRATIONS_MM
from labsite.is2720.cbr.soaking import soaking_ends

from .support import any_document, assert_sound, check, codes, seeded

CONVEX = [42, 75, 101, 121, 137, 150, 171, 187, 214, 232, 245]  # 10 % at 2.5 mm
TOE = [4, 16, 40, 80, 120, 160, 210, 240, 280, 305, 320]  # straight from 1.5 to 3 mm


def mould(loads=CONVEX, times=1, depths=PENETRATIONS_MM, **cells):
    pairs = zip(depths, loads, strict=False)
    readings = [{"penetration_mm": mm, "proving_ring": round(n * times, 3)} for mm, n in pairs]
    return {"readings": readings, **cells}


def packed(compaction, times, **cells):
    soil = 2250 * 2 * 1.1 * compaction / 100
    masses = {"mould_g": 7000, "mould_soil_g": round(7000 + soil, 2), "water_content_pct": 10}
    return mould(times=times, **masses, **cells)


def worked(*specimens, **header):
    usual = {"proving_ring_constant": 1, "mould_volume_ml": 2250, "max_dry_density_g_ml": 2}
    return calculate(usual | header | {"specimens": list(specimens)})


def first(outcome):
    return outcome["values"]["specimens"][0]


def changed(loads, position, load):
    return [*loads[:position], load, *loads[position + 1 :]]


def test_a_convex_curve_is_read_as_it_stands():
    outcome = worked(mould())
    assert (outcome["reported"]["cbr_pct"], first(outcome)["zero_correction_mm"]) == ("10.0", 0)
    assert outcome["checks"] == []


def test_a_typed_origin_and_a_ring_zero_change_nothing():
    raised = mould([20, *(n + 20 for n in CONVEX)], depths=("0", *PENETRATIONS_MM))
    outcome = worked(raised | {"proving_ring_zero": 20})
    assert (outcome["reported"]["cbr_pct"], outcome["checks"]) == ("10.0", [])


def test_a_load_cell_in_kilonewtons_finds_the_same_zero():
    outcome = worked(mould(TOE, 0.00980665), force_unit="kN")
    assert outcome["reported"]["specimens"][0]["zero_correction_mm"] == "1.0"
    assert (outcome["reported"]["cbr_pct"], codes(outcome)) == ("13.5", {"zero-corrected"})


def test_a_logged_curve_gives_the_ratio_of_its_true_shape():
    depths = [n / 40 for n in range(1, 500)]
    straight = [20 * d * d if d < 2 else 80 * (d - 1) for d in depths if d < 3]
    loads = straight + [320 - 160 * exp(-(d - 3) / 2) for d in depths if d >= 3]
    found = first(worked(mould(loads, depths=depths)))
    assert found["zero_correction_mm"] == pytest.approx(1, abs=0.1)
    assert found["cbr_2_5_pct"] == pytest.approx((320 - 160 * exp(-0.25)) / 13.7, rel=0.03)


def test_a_stone_met_after_the_curve_has_flattened_moves_no_zero():
    outcome = worked(mould([*CONVEX[:7], 270, 300, 320, 335]))
    assert first(outcome)["zero_correction_mm"] == 0
    assert codes(outcome) & {"stiff-step", "off-the-curve"}


def test_a_curve_that_keeps_steepening_is_not_corrected():
    outcome = worked(mould([8 * float(d) * (2 + float(d)) for d in PENETRATIONS_MM]))
    assert first(outcome)["zero_correction_mm"] == 0
    assert codes(outcome) == {"concave-throughout", "higher-at-5-mm"}


def test_a_corrected_zero_needs_readings_beyond_5_mm():
    outcome = worked(mould(TOE[:8]))
    assert outcome["values"]["cbr_pct"] is None
    assert "6.0 mm" in check(outcome, "missing-reading")["message"]


def test_an_engineers_zero_replaces_the_tangents():
    zero = {"row": "1", "zero_correction_mm": "0.5", "reason": "Seating"}
    outcome = worked(mould(TOE), adjustments={"zero": [zero]})
    assert first(outcome)["load_2_5_kgf"] == 160
    assert first(outcome)["calculated_zero_correction_mm"] == 1
    assert "zero-corrected" not in codes(outcome)
    astray = worked(mould(), adjustments={"zero": [zero | {"row": "4"}]})
    assert codes(astray) == {"judgement-not-applied"}


def test_a_second_mould_confirms_a_ratio_that_is_higher_at_5_mm():
    firm = mould([25, 50, 74, 97, 119, 140, 180, 215, 280, 330, 365])
    assert codes(worked(firm, mould())) == {"higher-at-5-mm"}
    assert codes(worked(firm, firm)) == set()


def test_like_moulds_are_averaged_and_the_odd_one_is_named():
    outcome = worked(mould(), mould(times=1.1), mould(times=1.8))
    assert outcome["reported"]["cbr_pct"] == "13.0"
    assert check(outcome, "specimens-disagree")["at"] == "specimens.2"
    outcome = worked(mould(), mould(times=1.1), mould(times=1.8, discarded="Stone"))
    assert (outcome["reported"]["cbr_pct"], outcome["checks"]) == ("10.5", [])


@pytest.mark.parametrize("blows", [(15, 30, 55), (None, None, None)])
@pytest.mark.parametrize(("design", "cbr"), [(97, "12.0"), (92, "6.0"), (101, "15.0"), (102, None)])
def test_the_design_compaction_is_read_between_efforts_and_never_beyond(blows, design, cbr):
    efforts = zip((92, 95, 100), (0.6, 1, 1.5), blows, strict=True)
    outcome = worked(*(packed(c, t, blows=b) for c, t, b in efforts), design_compaction_pct=design)
    assert outcome["reported"]["cbr_pct"] == cbr
    assert codes(outcome) == (set() if cbr else {"design-density-outside-tests"})


def test_unlike_moulds_are_not_averaged():
    outcome = worked(packed(95, 1, blows=30), packed(100, 1.5, blows=55))
    assert (outcome["reported"]["cbr_pct"], codes(outcome)) == (None, {"mixed-efforts"})
    assert [each["cbr_pct"] for each in outcome["reported"]["specimens"]] == ["10.0", "15.0"]


def test_a_design_compaction_waits_for_every_density_and_never_falls_back_on_a_mean():
    drying = packed(100, 1.5, blows=55) | {"water_content_pct": None}
    outcome = worked(packed(95, 1, blows=30), drying, design_compaction_pct=97)
    assert (outcome["reported"]["cbr_pct"], codes(outcome)) == (None, {"missing-reading"})
    assert worked(mould(), design_compaction_pct="9y")["reported"]["cbr_pct"] is None


def test_a_transposed_ring_reading_is_offered_back():
    outcome = worked(mould(changed(CONVEX, 4, 173)))
    (found,) = outcome["checks"]
    assert (found["code"], found["at"]) == ("off-the-curve", "specimens.0.readings.4.proving_ring")
    assert found["offers"][0]["text"] == "137"


def test_a_penetration_out_of_order_is_marked_where_it_was_typed():
    outcome = worked(mould(depths=changed(list(PENETRATIONS_MM), 4, "25")))
    assert check(outcome, "impossible-reading")["at"] == "specimens.0.readings.4.penetration_mm"
    assert outcome["values"]["cbr_pct"] is None


def test_expansion_is_the_dials_rise_over_the_height():
    swollen = mould(swell_start=50, swell_end=300)
    assert first(worked(swollen, soaked=True, height_mm=125))["expansion_pct"] == 2
    assert codes(worked(swollen, height_mm=125)) == {"swell-without-soaking"}
    slipped = worked(swollen | {"swell_end": 3000}, soaked=True, height_mm=125)
    assert check(slipped, "unusual-expansion")["at"] == "specimens.0.swell_end"


@pytest.mark.parametrize("text", ["2026-03-09 14:05", "2026-03-09T14:05:30", "9/3/26 2:05 pm"])
def test_soaking_ends_four_days_after_it_begins(text):
    assert soaking_ends(text) == datetime(2026, 3, 13, 14, 5)
    assert codes(worked(mould(soaked_from="Monday"))) == {"unclear-date"}


@seeded
@given(
    toe=st.floats(0, 1.2),
    bend=st.floats(1.5, 6),
    top=st.integers(120, 900),
    position=st.integers(0, 10),
    nudge=st.sampled_from([-1, 1]),
)
def test_one_division_moves_the_zero_a_little_or_raises_a_check(toe, bend, top, position, nudge):
    def load(depth):
        slope = top / bend
        if depth < 2 * toe:
            return slope * depth**2 / (4 * toe)
        return slope * toe + top * (1 - exp(-(depth - 2 * toe) / bend))

    loads = [round(load(float(depth))) for depth in PENETRATIONS_MM]
    before, after = (
        worked(mould(loads)),
        worked(mould(changed(loads, position, loads[position] + nudge))),
    )
    if not (codes(before) ^ codes(after)) - {"zero-corrected", "higher-at-5-mm"}:
        zeros = [first(each)["zero_correction_mm"] for each in (before, after)]
        assert zeros[0] == pytest.approx(zeros[1], abs=0.15)
        assert first(after)["cbr_pct"] == pytest.approx(first(before)["cbr_pct"], rel=0.06)


@seeded
@given(any_document(Cbr, 3))
def test_no_document_breaks_the_calculation(document):
    assert_sound(calculate(document))


@seeded
@given(st.lists(st.sampled_from([0, -1, 1e-19, 3, 40, 9e11]), min_size=1, max_size=11))
def test_no_curve_breaks_the_calculation(loads):
    pairs = zip(PENETRATIONS_MM, loads, strict=False)
    assert_sound(worked({"readings": [{"penetration_mm": d, "proving_ring": n} for d, n in pairs]}))
