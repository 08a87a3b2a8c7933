"""From the weighings and the dial readings to Appendix A, the constructions and the checks."""

from ..checks import Checks
from ..outcome import Outcome, outcome
from ..reading import read
from ..units import KPA
from .balance import check_balance, final_saturation
from .creep import check_creep
from .heights import flooding_swell_mm, follow_stages
from .indices import find_indices
from .picks import check_stages_named
from .procedure import check_procedure
from .reporting import report_sheet
from .response import check_response
from .sequence import check_sequence
from .sheet import Consolidation
from .specimen import measure_specimen
from .stages import converted, tabulate
from .swelling import find_swell


def calculate(document: object) -> Outcome:
    sheet, checks = read(Consolidation, document)
    specimen = measure_specimen(sheet, checks)
    steps = list(follow_stages(sheet, specimen, checks))
    ended = [step for step in steps if not sheet.is_under_way(step.stage)]
    final_cm = steps[-1].height_cm if steps else None

    # While a point of the curve is suspect, what is said of the curve would only mislead.
    in_doubt = check_sequence(sheet, steps, checks)
    on_curve = Checks() if in_doubt else checks
    check_balance(sheet, specimen, None if in_doubt else final_cm, checks)

    table = list(tabulate(sheet, specimen, steps, checks))
    rows = [row.values for row in table]
    swell = find_swell(sheet, ended, on_curve)
    indices = find_indices(sheet, rows, len(swell.stages), checks, on_curve)
    check_response(sheet, ended, swell, indices, on_curve)
    check_creep(sheet, rows, checks)
    check_stages_named(sheet, checks)
    check_procedure(sheet, steps, checks)

    swell_mm, height_mm = flooding_swell_mm(sheet), sheet.height_mm
    values = {
        **vars(specimen),
        "final_saturation_pct": final_saturation(specimen, sheet.specific_gravity, final_cm),
        "seating_pressure_kgf_cm2": sheet.seating_kgf_cm2,
        "flooding_swell_mm": swell_mm,
        "flooding_swell_pct": None
        if swell_mm is None or not height_mm
        else 100 * swell_mm / height_mm,
        "swelling_pressure_kgf_cm2": swell.pressure_kgf_cm2,
        "swelling_pressure_kpa": converted(swell.pressure_kgf_cm2, KPA),
        **vars(indices),
        "cv_method": sheet.adjustments.cv_method.use,
        "cv_method_set_by_hand": "use" in sheet.adjustments.cv_method.typed,
        "stages": rows,
    }
    reported = report_sheet(values) | {"stages": [dict(row.reported) for row in table]}
    return outcome(values, reported, checks)
