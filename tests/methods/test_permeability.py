from decimal import Decimal

from labsite.exchange.exports.cells import figure
from labsite.is2720.symbols import with_power
from labsite.is2720.units import METRIC, SI
from labsite.methods.permeability.method import METHOD
from labsite.worksheets.method.proforma import typed_lines
from tests.support import finished


def test_an_si_project_shows_metres_a_second():
    reported = METHOD.calculate(finished("permeability"))["reported"]
    shown = [str(METHOD.results(reported, units)[0]).split()[-2:] for units in (METRIC, SI)]
    assert shown == [["10⁻⁶", "cm/s"], ["10⁻⁸", "m/s"]]


def test_choosing_the_other_head_hides_no_reading():
    lines = typed_lines(METHOD.proforma(finished("permeability", head="constant"), METRIC))
    assert {("runs", "volume_ml"), ("runs", "end_head_cm"), ("", "standpipe_diameter_mm")} <= set(
        lines
    )


def test_a_power_of_ten_is_a_number_in_a_spreadsheet():
    assert (figure(with_power("3.2e-05")), figure("1.5e3")) == (Decimal("0.000032"), "1.5e3")
