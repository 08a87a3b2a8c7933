"""A unit typed after a number."""

import pytest

from labsite.is2720 import water_content
from labsite.is2720.written_units import unit_in_key, without_unit


@pytest.mark.parametrize(
    ("typed", "unit", "kept"),
    [
        ("65.0 g", "g", "65.0"),
        ("65,0Gms.", "g", "65,0"),
        ("1,234 g", "g", "1,234"),
        ("1e3 g", "g", "1e3"),
        ("1000 c.c.", "ml", "1000"),
        ("12%", "%", "12"),
        ("27 °C", "°C", "27"),
        ("50 kg", "kgf", "50"),
        ("0.5 kg/cm²", "kgf/cm²", "0.5"),
        ("1.87 gm/cc", "g/ml", "1.87"),
    ],
)
def test_a_cells_own_unit_is_dropped(typed, unit, kept):
    assert without_unit(typed, unit) == kept


@pytest.mark.parametrize("typed", ["65 kg", "65 mg", "65 g/ml", "6g5", "6 5 g", "g", "65 g 2"])
def test_anything_else_stays_in_a_cell_of_grams(typed):
    assert without_unit(typed, "g") == typed


def test_the_longest_ending_of_a_key_names_its_unit():
    keys = ("can_g", "sand_density_g_ml", "rate_mm_min", "stress_kgf_cm2", "temperature_c")
    assert [unit_in_key(key).label for key in keys] == ["g", "g/ml", "mm/min", "kgf/cm²", "°C"]
    assert unit_in_key("horizontal_a") is None


@pytest.mark.parametrize(("typed", "offered"), [("0.0825 kg", ["82.5"]), ("82 ml", [])])
def test_another_unit_is_named_and_never_read(typed, offered):
    found = water_content.calculate({"cans": [{"can_g": 20, "can_wet_g": typed, "can_dry_g": 70}]})
    check = found["checks"][0]
    assert (check["code"], found["reported"]["water_content_pct"]) == ("not-a-number", None)
    assert check["message"].endswith("but the mass of can and wet soil is typed in g.")
    assert [offer["text"] for offer in check.get("offers", ())] == offered
