"""From the weighings and the dial readings to Appendix A, the constructions and the checks."""

from ..outcome import Outcome, outcome
from ..reading import read
from .heights import flooding_swell_mm, follow_stages
from .indices import find_indices
from .picks import check_stages_named
from .procedure import check_procedure
from .reporting import report_sheet
from .sheet import Consolidation
from .specimen import measure_specimen
from .stages import tabulate


def calculate(document: object) -> Outcome:
    sheet, checks = read(Consolidation, document)
    specimen = measure_specimen(sheet, checks)
    steps = list(follow_stages(sheet, specimen, checks))
    table = list(tabulate(sheet, specimen, steps, checks))
    indices = find_indices(sheet, [row.values for row in table], checks)
    check_stages_named(sheet, checks)
    check_procedure(sheet, steps, indices.preconsolidation_kgf_cm2, checks)

    swell_mm, height_mm = flooding_swell_mm(sheet), sheet.height_mm
    values = {
        **vars(specimen),
        "seating_pressure_kgf_cm2": sheet.seating_kgf_cm2,
        "flooding_swell_mm": swell_mm,
        "flooding_swell_pct": None
        if swell_mm is None or not height_mm
        else 100 * swell_mm / height_mm,
        **vars(indices),
        "cv_method": sheet.adjustments.cv_method.use,
        "cv_method_set_by_hand": "use" in sheet.adjustments.cv_method.typed,
        "stages": [row.values for row in table],
    }
    reported = report_sheet(values) | {"stages": [dict(row.reported) for row in table]}
    return outcome(values, reported, checks)
