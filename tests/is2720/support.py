"""What the tests of every calculation share."""

import json

from hypothesis import settings
from hypothesis import strategies as st

from labsite.is2720.schema import Cell, specs

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)

ODD_TEXT = ["", "abc", "NaN", "-inf", "1e999999", "1,234", "6 1", "\x00", "१२", "1e-19", "9e11"]
NUMBERS = st.one_of(
    st.integers(-2, 40),
    st.decimals(0, 7000, places=2).map(str),
    st.sampled_from(ODD_TEXT),
    st.floats(),
    st.none(),
)


def any_document(node, longest=5):
    """Documents of the right shape with anything at all in their cells."""
    keys = {}
    for key, spec in specs(node).items():
        if isinstance(spec, Cell):
            if key not in ("method", "id"):
                keys[key] = _any_cell(key, spec)
        else:
            inner = any_document(spec.node, longest)
            keys[key] = st.lists(inner, max_size=longest) if spec.many else inner
    return st.fixed_dictionaries({}, optional=keys)


def _any_cell(key, cell):
    if key == "row":
        return st.sampled_from(["", "1", "2", "no such row"])
    if key == "discarded":
        return st.sampled_from(["", "", "", "spilt"])
    return {
        "number": NUMBERS,
        "text": st.sampled_from(["", "1", "<b>$x$</b>", "मिट्टी"]),
        "choice": st.sampled_from([*cell.choices, "other"]),
        "flag": st.booleans(),
    }[cell.kind]


def cell_paths(document, path=()):
    for key, value in document.items() if isinstance(document, dict) else enumerate(document):
        if isinstance(value, dict | list):
            yield from cell_paths(value, (*path, key))
        elif key != "method" and not isinstance(value, bool):
            yield (*path, key)


@st.composite
def with_slips(draw, document):
    """A sound document with a few cells spoilt, which reaches deeper than random ones do."""
    spoilt = json.loads(json.dumps(document))
    paths = list(cell_paths(spoilt))
    for *parents, key in draw(st.lists(st.sampled_from(paths), min_size=1, max_size=4)):
        node = spoilt
        for step in parents:
            node = node[step]
        node[key] = draw(NUMBERS)
    return spoilt


def assert_sound(outcome):
    """An outcome is JSON without NaN or infinity, and every check says something."""
    json.dumps(outcome, allow_nan=False)
    assert all(check["message"] and check["code"] for check in outcome["checks"])


def codes(outcome):
    return {check["code"] for check in outcome["checks"]}


def check(outcome, code):
    (found,) = [check for check in outcome["checks"] if check["code"] == code]
    return found


def offered(found):
    """The cells and texts of a check's offers."""
    return [(each["at"], each["text"]) for each in found.get("offers", [])]


def retyped(document, at, text):
    """A copy of the document with other text in one cell, which is named as a check names it."""
    *parents, key = at.split(".")
    copy = node = json.loads(json.dumps(document))
    for step in parents:
        node = node[int(step) if step.isdigit() else step]
    node[key] = text
    return copy
