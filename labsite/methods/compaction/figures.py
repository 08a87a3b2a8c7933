from collections.abc import Sequence
from dataclasses import replace

from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.numbers import number_or_none
from labsite.is2720.phases import air_voids_density
from labsite.is2720.rounding import round_to, settled
from labsite.projects.models import Sample
from labsite.worksheets.method import Values, Worked

WATER = Axis("Water content, %")
DENSITY = Axis("Dry density, g/ml")
AIR_VOIDS_PCT = (0, 5, 10)


def measured(values: Values, *, discarded: bool = False) -> tuple[Point, ...]:
    return points(
        (point["water_content_pct"], point["dry_density_g_ml"])
        for point in values["points"]
        if point["discarded"] == discarded
    )


def curve_plot(worked: Worked) -> Plot | None:
    taken, curve = measured(worked.values), points(worked.values["curve"])
    if not taken:
        return None
    picks = tuple((round_to(density, "0.001"), round_to(water, "0.1")) for water, density in curve)
    traces = [
        Trace(taken, "points"),
        Trace(measured(worked.values, discarded=True), "discarded", "Discarded"),
        Trace(curve, "curve", picks=picks),
        *_air_voids_lines(worked, taken),
    ]
    notes = []
    densities = [density for _, density in taken]
    values, reported = worked.values, worked.outcome["reported"]
    for water, density in points(
        [(values["optimum_water_content_pct"], values["max_dry_density_g_ml"])]
    ):
        corner = ((water, 0.0), (water, density), (-100.0, density))
        traces += [Trace(((water, density),), "mark"), Trace(corner, "construction", series=2)]
        label = (
            f"{reported['max_dry_density_g_ml']} g/ml at {reported['optimum_water_content_pct']} %"
        )
        notes.append(
            Note(
                (water, density),
                label + " (by hand)" * values["optimum_set_by_hand"],
                "n",
                on_white=True,
            )
        )
        densities.append(density)
    headroom = max(densities) + 0.15 * (max(densities) - min(densities))
    return Plot(
        "curve",
        "Dry density against water content",
        WATER,
        replace(DENSITY, reach=(headroom,)),
        tuple(traces),
        tuple(notes),
        legend="below",
    )


def _air_voids_lines(worked: Worked, taken: Sequence[Point]) -> list[Trace]:
    gravity = number_or_none(worked.document.get("specific_gravity", ""))
    if gravity is None or any(
        check["at"] == "specific_gravity" for check in worked.outcome["checks"]
    ):
        return []
    waters = [water for water, _ in taken]
    low, high = max(0, min(waters) - 2), 1.1 * max(waters) + 2
    steps = [low + (high - low) * n / 24 for n in range(25)]
    return [
        Trace(
            tuple(
                (water, float(air_voids_density(gravity, settled(water), air))) for water in steps
            ),
            "guide",
            f"{air} % air voids" + (f", G = {gravity}" if air == 0 else ""),
            series=index,
        )
        for index, air in enumerate(AIR_VOIDS_PCT)
    ]


def overlay(sheets: Sequence[tuple[Sample, Values]]) -> Plot | None:
    traces = []
    for series, (sample, values) in enumerate(each for each in sheets if each[1]["curve"]):
        traces += [
            Trace(points(values["curve"]), "curve", series=series),
            Trace(measured(values), "points", str(sample), series=series),
        ]
    if not traces:
        return None
    return Plot("curves", "Compaction curves", WATER, DENSITY, tuple(traces), legend="below")
