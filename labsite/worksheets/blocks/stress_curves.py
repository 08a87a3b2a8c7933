"""The figures that strength tests share: each specimen's curve, and a frame for an envelope."""

from collections.abc import Iterable, Sequence

from labsite.figures.plots import Axis, Note, Plot, Point, Trace
from labsite.is2720.units import Unit

HEADROOM = 1.12


def stress_up(curve: Iterable[Point], stress: Unit) -> tuple[Point, ...]:
    """Points whose ordinate is a stress, in the unit shown."""
    factor = float(stress.factor)
    return tuple((x, y * factor) for x, y in curve)


def stress_both(line: Iterable[Point], stress: Unit) -> tuple[Point, ...]:
    factor = float(stress.factor)
    return tuple((x * factor, y * factor) for x, y in line)


def curves_plot(
    title: str, x: Axis, y_label: str, traces: Sequence[Trace], notes: Sequence[Note] = ()
) -> Plot:
    """The curves of all the specimens together."""
    top = max(y for trace in traces if trace.style == "joined" for _, y in trace.points)
    y = Axis(y_label, start=0, reach=(HEADROOM * top,))
    return Plot("stress", title, x, y, tuple(traces), tuple(notes), legend="below")


def envelope_frame(
    name: str,
    title: str,
    traces: Sequence[Trace],
    notes: Sequence[Note],
    stress: Unit,
    legend: str = "upper left",
) -> Plot:
    """On equal scales, so that the angle on paper is φ and a circle is round."""
    end = max(x for trace in traces for x, _ in trace.points)
    return Plot(
        name,
        title,
        Axis(f"Normal stress, {stress.label}", start=0, reach=(HEADROOM * end,)),
        Axis(f"Shear stress, {stress.label}", start=0),
        tuple(traces),
        tuple(notes),
        equal_scales=True,
        legend=legend,
    )
