"""Which cans the oven page lists."""

import pytest

from labsite.bench.oven import waiting_cans
from tests.support import drafted, finished


@pytest.mark.parametrize(
    ("key", "typed", "said"),
    [
        ("can_dry_g", "7o.1", "not a number"),
        ("can_dry_g", "720.6", "more than the wet mass"),
        ("can_dry_g", "7.2", "no heavier than the empty can"),
        ("can_wet_g", "0.079 kg", "is in kg"),
    ],
)
def test_a_can_with_a_slip_is_listed_with_the_reason(sample, technician, key, typed, said):
    document = finished()
    document["points"][1]["cans"][0][key] = typed
    drafted(sample, technician, document)
    drafted(sample, technician)
    (can,) = waiting_cans()
    assert can["row"] == "point 2"
    assert said in can["slip"]
