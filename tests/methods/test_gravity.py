from labsite.is2720.units import METRIC
from labsite.methods.gravity.method import METHOD
from labsite.worksheets.method.proforma import typed_lines
from tests.support import finished

from .small_reports import draft_text, work


def test_the_report_states_the_liquid_the_temperature_and_gentle_drying():
    changes = {"liquid_specific_gravity": "0.792", "dried_at_low_temperature": True}
    text = draft_text(finished("gravity", liquid="white spirit", **changes))
    assert "in white spirit of specific gravity 0.792 at 29 °C" in text
    assert "dried at 80 °C or less" in text


def test_no_temperature_is_stated_until_one_is_read():
    worked = work(finished("gravity", temperature_c="warm"))
    assert METHOD.statements(worked) == ["Tested by density bottle in water."]


def test_enter_stops_at_the_liquids_gravity_only_if_it_is_needed():
    def aside(liquid):
        lines = typed_lines(METHOD.proforma({"liquid": liquid}, METRIC))
        return lines["", "liquid_specific_gravity"].aside

    assert [aside("Distilled water"), aside("kerosene")] == [True, False]


def test_the_reported_gravity_is_lent_and_the_unrounded_one_is_compared():
    worked = work(finished("gravity"))
    assert METHOD.lends(worked.outcome) == {"specific_gravity": "2.70"}
    assert 2.7 < METHOD.facts(worked).measured_gravity < 2.701
