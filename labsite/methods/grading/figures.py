from collections.abc import Sequence
from decimal import Decimal

from labsite.figures.plots import Axis, Note, Plot, Trace, points
from labsite.is2720.grading import sizes
from labsite.is2720.grading.fractions import SHARES_PCT
from labsite.projects.models import Sample
from labsite.worksheets.method import Band, Values, Worked

FINEST_MM, COARSEST_MM = 0.0015, 75.0  # in view, whatever the curve spans
PASSING = Axis("Passing, %", start=0, reach=(100,))

_EDGES_MM = (Decimal("1e-6"), sizes.SILT_MM, sizes.SAND_MM, sizes.GRAVEL_MM, sizes.COBBLES_MM)
_ZONES = tuple(
    (float(finer), float(coarser), name)
    for finer, coarser, name in zip(
        _EDGES_MM, _EDGES_MM[1:], ("Clay", "Silt", "Sand", "Gravel"), strict=False
    )
)
SIZE = Axis("Particle size, mm", log=True, reach=(FINEST_MM, COARSEST_MM), zones=_ZONES)


def curve_plot(worked: Worked) -> Plot | None:
    values, reported = worked.values, worked.outcome["reported"]
    if not values["curve"]:
        return None
    traces = [
        *([_band(worked.band)] if worked.band else []),
        Trace(points(values["curve"]), "curve"),
        Trace(points(values["sieved"]), "points", "Sieves" if values["settled"] else ""),
        Trace(points(values["settled"]), "points", "Hydrometer", series=1),
    ]
    notes = []
    for share in SHARES_PCT:
        if size := values[f"d{share}_mm"]:
            corner = ((FINEST_MM / 1000, share), (size, share), (size, 0))
            traces += [Trace(corner, "construction", series=2), Trace(((size, share),), "mark")]
            notes.append(Note((size, share), f"D{share} {reported[f'd{share}_mm']} mm", "se"))
    return Plot("curve", "Grading curve", SIZE, PASSING, tuple(traces), tuple(notes))


def _band(band: Band) -> Trace:
    least = [(float(size), float(passing)) for size, passing, _ in band]
    most = [(float(size), float(passing)) for size, _, passing in reversed(band)]
    return Trace((*least, *most), "band", "Specification")


def overlay(sheets: Sequence[tuple[Sample, Values]]) -> Plot | None:
    drawn = [(sample, values["curve"]) for sample, values in sheets if values.get("curve")]
    traces = tuple(
        Trace(points(curve), "joined", str(sample), series=series)
        for series, (sample, curve) in enumerate(drawn)
    )
    return (
        Plot("gradings", "Grading curves", SIZE, PASSING, traces, legend="below") if drawn else None
    )
