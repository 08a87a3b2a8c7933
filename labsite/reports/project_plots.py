"""Figures of a whole project: results against depth, and each method's sheets laid over one another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from labsite.figures.plots import Axis, Plot, Point, Trace
from labsite.is2720.numbers import number_or_none
from labsite.is2720.units import Units
from labsite.projects.models import Sample
from labsite.worksheets.method import Method
from labsite.worksheets.method.registry import methods

from .layout import in_groups

LOCATIONS_TO_A_PLOT = 9  # as many as there are markers


@dataclass(frozen=True)
class Finding:
    """The outcome of one sheet, or of its report."""

    sample: Sample
    method: Method
    values: dict[str, Any]
    reported: dict[str, Any]


def project_plots(findings: Sequence[Finding], units: Units) -> list[Plot]:
    by_method = [
        (method, [each for each in findings if each.method is method and each.values])
        for method in methods().values()
    ]
    return [
        *(plot for method, own in by_method for plot in _overlays(method, own, units)),
        *(plot for method, own in by_method for plot in _profiles(method, own, units)),
    ]


def _overlays(method: Method, findings: Sequence[Finding], units: Units) -> Iterator[Plot]:
    groups = in_groups(findings, method.overlay_most)
    for number, group in enumerate(groups, 1):
        if plot := method.overlay([(each.sample, each.values) for each in group], units):
            yield (
                replace(plot, title=f"{plot.title} ({number} of {len(groups)})")
                if groups[1:]
                else plot
            )


def _profiles(method: Method, findings: Sequence[Finding], units: Units) -> Iterator[Plot]:
    found: dict[tuple[str, str], dict[str, list[Point]]] = defaultdict(lambda: defaultdict(list))
    for each in findings:
        for result in method.results(each.reported, units):
            number = number_or_none(result.text or "")
            if result.symbol and number is not None and each.sample.depth_m is not None:
                point = (float(number), float(each.sample.depth_m))
                found[result.label, result.unit][each.sample.location.name].append(point)
    for (label, unit), locations in found.items():
        for group in in_groups(list(locations.items()), LOCATIONS_TO_A_PLOT):
            amounts = [amount for _, points in group for amount, _ in points]
            if len(amounts) < 2 or not any(amounts):
                continue  # one result is no profile, and nor is a soil's lack of gravel
            # The axis spans a tenth more each way, so that a trifling spread does not fill it.
            reach = (0.9 * min(amounts), 1.1 * max(amounts))
            yield Plot(
                "profile",
                f"{label} against depth",
                Axis(f"{label}, {unit}" if unit else label, reach=reach),
                Axis("Depth, m", reverse=True, start=0),
                tuple(
                    Trace(
                        tuple(sorted(points, key=lambda point: point[1])),
                        "joined",
                        name,
                        series=series,
                    )
                    for series, (name, points) in enumerate(group)
                ),
                legend="below",
            )
