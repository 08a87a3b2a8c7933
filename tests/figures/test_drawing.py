from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from labsite.figures.drawing import FULL_PAGE, HALF_PAGE, draw, picture
from labsite.figures.fonts import with_font
from labsite.figures.plots import Axis, Note, Plot, Trace
from labsite.is2720.symbols import runs
from labsite.is2720.units import METRIC
from labsite.worksheets.method.registry import methods
from tests.support import finished
from tests.test_every_method import work

from .support import texts_of

RISING = ((1, 1), (2, 4), (3, 9))
PLOT = Plot("p", "Title", Axis("Pressure"), Axis("cv"), (Trace(RISING, "joined"),))


@pytest.mark.parametrize(
    ("label", "pieces"),
    [
        ("Cc = 0.25", ["C", "c", " = 0.25"]),
        ("σ′p, kPa", ["σ′", "p", ", kPa"]),
        ("√t90", ["√t", "90", ""]),
        ("It is Accurate, in cm3", ["It is Accurate, in cm3"]),
    ],
)
def test_only_whole_symbols_have_subscripts(label, pieces):
    assert runs(label) == pieces


def test_a_label_has_a_real_subscript():
    assert '>c<tspan dy="1.5"' in draw(PLOT)
    assert "cv" in texts_of(PLOT)


@pytest.mark.parametrize("name", ["$x$", r"$\frac{$", "<b>&amp;", "_BH-1", "D10", "बोर 1", "குழி"])
def test_a_name_that_a_person_gave_stays_text(name):
    plot = replace(PLOT, traces=(Trace(RISING, "joined", name),), y=Axis("Depth"))
    assert name in texts_of(plot)
    assert "<tspan" not in draw(plot)


def test_four_threads_draw_what_one_does():
    plots = [replace(PLOT, notes=(Note((2, 4), f"t90 = {n} min"),)) for n in range(8)]
    alone = [draw(plot) for plot in plots]
    picture.cache_clear()
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(draw, plots)) == alone


def test_a_pick_lies_on_its_marker():
    picks = (("a",), ("b",), ("c",))
    drawn = picture(replace(PLOT, traces=(Trace(RISING, "points", picks=picks),)), HALF_PAGE)
    assert [pick.values for pick in drawn.picks] == list(picks)
    for pick in drawn.picks:
        x, y = (72 * inches * share for inches, share in zip(HALF_PAGE, pick.at, strict=True))
        assert f'x="{round(x, 6):g}'[:8] in drawn.svg
        assert f'y="{round(y, 6):g}'[:7] in drawn.svg


@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(
    st.lists(st.tuples(st.floats(), st.floats()), max_size=4).map(tuple),
    st.builds(Axis, st.just("x"), log=st.booleans(), reverse=st.booleans()),
    st.builds(Axis, st.just("y"), start=st.sampled_from([None, 0])),
)
def test_any_numbers_can_be_drawn(points, x, y):
    notes = tuple(Note(at, "here") for at in points)
    plot = Plot("p", "", x, y, (Trace(points, "joined", "Readings"),), notes)
    assert {"x", "y"} <= set(texts_of(plot))


def test_no_label_crosses_another_or_the_frame_in_a_browser(browser):
    crowd = tuple(Note((3, 9), f"Cc = 0.25{n}", "ne") for n in range(3))
    crowded = replace(PLOT, notes=crowd, inset=("σ′p = 110 kPa",), legend="upper right")
    assert {note.text for note in crowd} <= set(texts_of(crowded))
    demos = [
        plot
        for method in methods().values()
        for plot in method.figures(work(method, finished(method.key), METRIC))[:6]
    ]
    page = browser.new_page()
    for plot, size in [(crowded, FULL_PAGE), *((plot, HALF_PAGE) for plot in (crowded, *demos))]:
        page.set_content(with_font(draw(plot, size)))
        whole, frame, *labels = page.evaluate(BOXES)
        for label in labels:
            assert _within(label, whole), (plot.name, label)
            assert _within(label, frame) or not _overlap(label, frame), (plot.name, label)
        assert not [pair for pair in combinations(labels, 2) if _overlap(*pair)], plot.name
    page.close()


#: A line of text's box is a third taller than its letters.
BOXES = """async () => {
  await document.fonts.ready;
  return [...document.querySelectorAll("svg, #axes_1 > #patch_1 path, text")].map((each) => {
    const { left, right, top, bottom } = each.getBoundingClientRect();
    const spare = each.matches("text") ? 1.5 : 0;
    return { text: each.matches("text") && each.textContent,
      left: left + spare / 2, right: right - spare / 2, top: top + spare, bottom: bottom - spare };
  });
}"""


def _overlap(one, other):
    return all(
        one[start] < other[end] and other[start] < one[end]
        for start, end in (("left", "right"), ("top", "bottom"))
    )


def _within(inner, outer):
    return all(
        outer[start] <= inner[start] and inner[end] <= outer[end]
        for start, end in (("left", "right"), ("top", "bottom"))
    )
