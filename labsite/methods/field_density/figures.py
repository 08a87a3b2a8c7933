"""Compaction along the road."""

from collections.abc import Iterator, Sequence

from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.conformity import Verdict

from .sets import HoleSet

MARGIN_KM = 0.01
MARGIN_PCT = 1.5


def layer_plot(layer: str, sets: Sequence[HoleSet]) -> Plot | None:
    placed = [each for each in sets if _holes([each])]
    if not placed:
        return None
    standing = [each for each in placed if not each.is_replaced]
    limits = list(_limits(placed))
    traces = [
        Trace(_holes([each for each in standing if each.report]), "points", "Holes"),
        Trace(_holes([e for e in standing if not e.report]), "points", "Not approved", series=1),
        Trace(_holes([each for each in placed if each.is_replaced]), "discarded", "Retested"),
        *(
            Trace(_across(each, level), "curve", "" if n else "Characteristic")
            for n, (each, level) in enumerate(
                (each, each.values["characteristic_compaction_pct"]) for each in standing
            )
        ),
        *limits,
    ]
    notes = [
        Note(_across(each, each.values["characteristic_compaction_pct"])[0], "Fails", "se")
        for each in standing
        if each.verdict == Verdict.FAIL
    ]
    levels = [level for trace in traces for _, level in trace.points]
    return Plot(
        "layer",
        f"{layer}: compaction along the chainage",
        Axis("Chainage, km"),
        Axis("Compaction, %", reach=(min(levels) - MARGIN_PCT, max(levels) + MARGIN_PCT)),
        tuple(trace for trace in traces if trace.points),
        tuple(notes),
        legend="below",
    )


def _holes(sets: Sequence[HoleSet]) -> tuple[Point, ...]:
    pairs = ((hole["chainage_m"], hole["compaction_pct"]) for each in sets for hole in each.holes)
    return tuple((metres / 1000, compaction) for metres, compaction in points(pairs))


def _across(each: HoleSet, level: float) -> tuple[Point, Point]:
    start, end = each.chainages_m[0] / 1000, each.chainages_m[-1] / 1000
    return (start - MARGIN_KM, level), (end + MARGIN_KM, level)


def _limits(sets: Sequence[HoleSet]) -> Iterator[Trace]:
    """A line for each least compaction, over the sets that it is asked of."""
    spans: dict[str, list[Point]] = {}
    for each in sets:
        for line in each.conformity.limits if each.conformity else ():
            if line.key.endswith("compaction_pct") and line.min:
                spans.setdefault(line.min, []).extend(_across(each, float(line.min)))
    for series, (least, ends) in enumerate(spans.items(), 2):
        yield Trace((min(ends), max(ends)), "construction", f"Limit {least} %", series=series)
