from labsite.figures.plots import Axis, Note, Plot, Point, Trace, points
from labsite.is2720.numbers import number_or_none
from labsite.worksheets.method import Worked

from .proforma import DROPS, PENETRATION, by_cone


def flow_curve(worked: Worked) -> Plot | None:
    values, cone = worked.values, by_cone(worked.document)
    taken = points(values["flow_points"])
    if not taken or worked.document.get("one_point"):
        return None
    traces = [
        Trace(taken, "points"),
        Trace(_discarded(worked, (PENETRATION if cone else DROPS).key), "discarded", "Discarded"),
        Trace(points(values["flow_line"]), "curve"),
    ]
    notes = []
    for at, limit in points([(values["liquid_limit_at"], values["liquid_limit_pct"])]):
        corner = ((at, -100.0), (at, limit), (0.01, limit))
        traces += [Trace(((at, limit),), "mark"), Trace(corner, "construction", series=2)]
        label = f"wL = {worked.outcome['reported']['liquid_limit_pct']} %"
        notes.append(Note((at, limit), label, "nw" if cone else "ne"))
    reading = (
        Axis("Penetration, mm", reach=(14, 28))
        if cone
        else Axis("Number of drops", log=True, reach=(10, 40))
    )
    return Plot(
        "flow", "Flow curve", reading, Axis("Water content, %"), tuple(traces), tuple(notes)
    )


def _discarded(worked: Worked, key: str) -> tuple[Point, ...]:
    return points(
        (float(reading), values["water_content_pct"])
        for trial, values in worked.rows("trials")
        if "discarded" in trial and (reading := number_or_none(trial.get(key, ""))) is not None
    )
