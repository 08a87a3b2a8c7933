"""Before a sheet is submitted, all that its report will need is made once."""

from labsite.figures.drawing import draw
from labsite.web.refusals import RefusalError

from ..documents.storage import worked
from ..editing.adjustments import set_by_hand
from ..method.faults import contained
from ..models import Worksheet
from .tables import tabulate


def require_presentable(sheet: Worksheet) -> None:
    method, shown = sheet.method, worked(sheet)
    with contained(sheet.pk) as faults:
        method.results(sheet.reported, shown.units)
        method.statements(shown)
        set_by_hand(method, shown)
        tabulate(method, shown)
        for plot in method.figures(shown):
            draw(plot)
    if faults:
        raise RefusalError(f"The sheet is not ready. {faults[0]['message']}")
