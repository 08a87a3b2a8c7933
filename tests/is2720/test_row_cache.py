"""Workings that are kept between calculations must never show in a result."""

from copy import deepcopy
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720 import consolidation, row_cache, shear
from labsite.is2720.consolidation import stages
from tests.support import finished

from .oedometer import whole_test
from .support import seeded, with_slips

CLAY = whole_test(
    (0.4, 0.8, 1.6, 3.2, 0.8),
    adjustments={"root_time": [{"row": "3", "from_min": "1", "to_min": "8", "reason": "by eye"}]},
)
GRAVEL = finished(
    "shear", adjustments={"failure": [{"row": "2", "displacement_mm": "9", "reason": "by eye"}]}
)


@st.composite
def rearranged(draw, document, series):
    """With slips, and its stages or specimens shuffled, discarded, removed or left unfinished."""
    changed = draw(with_slips(document) | st.just(document).map(deepcopy))
    rows = changed[series]
    row = draw(st.sampled_from(rows))
    match draw(st.integers(0, 5)):
        case 0:
            changed[series] = draw(st.permutations(rows))
        case 1:
            row["discarded"] = "spilt"
        case 2:
            rows.remove(row)
        case 3:
            row["readings"][-1] = {}
    return changed


def afresh(calculate, document):
    row_cache.forget()
    return calculate(document)


@pytest.mark.parametrize(
    ("calculate", "document", "series"),
    [(consolidation.calculate, CLAY, "stages"), (shear.calculate, GRAVEL, "specimens")],
)
@seeded
@given(data=st.data())
def test_a_changed_sheet_gives_what_it_would_have_given_by_itself(
    calculate, document, series, data
):
    changed = data.draw(rearranged(document, series))
    alone, before = afresh(calculate, changed), afresh(calculate, document)
    assert calculate(changed) == alone
    assert calculate(document) == before


def test_a_stage_is_judged_again_once_the_next_is_begun():
    running = {key: each for key, each in CLAY.items() if not key.endswith("_g")}
    first, second = deepcopy(CLAY["stages"][:2])
    first["readings"][4:] = [{"elapsed_min": "1440"}]
    both = running | {"stages": [first, second]}
    alone = afresh(consolidation.calculate, both)
    afresh(consolidation.calculate, running | {"stages": [first]})
    assert consolidation.calculate(both) == alone
    assert ("not-determinable", "stages.0") in [(c["code"], c["at"]) for c in alone["checks"]]


def test_a_retyped_reading_has_only_its_own_stage_worked_out_again():
    retyped = deepcopy(CLAY)
    retyped["stages"][1]["readings"][5]["dial"] = "3800"
    afresh(consolidation.calculate, CLAY)
    with patch.object(stages, "construct_stage", wraps=stages.construct_stage) as constructed:
        consolidation.calculate(retyped)
    assert [call.args[1].index for call in constructed.call_args_list] == [1]


@pytest.mark.parametrize(
    ("calculate", "document"), [(consolidation.calculate, CLAY), (shear.calculate, GRAVEL)]
)
def test_a_caller_may_do_as_it_likes_with_a_document_and_its_outcome(calculate, document):
    def empty(data):
        for each in data.values() if isinstance(data, dict) else data:
            if isinstance(each, dict | list):
                empty(each)
        data.clear()

    own = deepcopy(document)
    outcome = afresh(calculate, own)
    expected = deepcopy(outcome)
    empty([own, outcome])
    assert calculate(document) == expected
