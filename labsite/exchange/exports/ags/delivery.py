"""What a project's AGS4 file holds."""

from collections import defaultdict
from collections.abc import Sequence

from django.utils import timezone

from labsite import __version__
from labsite.accounts.models import Lab
from labsite.projects.models import Project
from labsite.reports.current import by_sample, soil_group
from labsite.reports.models import Report
from labsite.worksheets.editing.adjustments import set_by_hand
from labsite.worksheets.method.registry import app_module

from .dictionary import EDITION, dictionary
from .mapping import Groups, Row
from .samples import Samples, clients_wording
from .writing import CONCATENATOR, write


def delivery(project: Project, reports: Sequence[Report], lab: Lab) -> bytes:
    """`reports` are the project's current ones, in the order of their samples."""
    reported = by_sample(reports)
    samples = Samples([sample for sample, _ in reported])
    groups: Groups = defaultdict(list, PROJ=[_project(project)], TRAN=[_transmission(project, lab)])
    groups |= samples.groups([_of_the_sample(own) for _, own in reported])
    for report in reports:
        for name, rows in _test(report, samples.keys(report.sheet.sample), lab).items():
            groups[name] += rows
    return write(groups, samples.types(), clients_wording(project))


def _project(project: Project) -> Row:
    return {
        "PROJ_ID": project.code,
        "PROJ_NAME": project.name,
        "PROJ_LOC": project.site,
        "PROJ_CLNT": project.client.name,
    }


def _transmission(project: Project, lab: Lab) -> Row:
    now = timezone.localtime()
    return {
        "TRAN_ISNO": f"{now:%Y%m%d-%H%M%S}",  # a later file has a higher one
        "TRAN_DATE": f"{now:%Y-%m-%d}",
        "TRAN_PROD": lab.name or "Not stated",
        "TRAN_STAT": "Final",
        "TRAN_DESC": f"Approved laboratory results, from Soilsheet {__version__}",
        "TRAN_AGS": EDITION,
        "TRAN_RECV": project.client.name,
        "TRAN_DLIM": "|",
        "TRAN_RCON": CONCATENATOR,
    }


def _of_the_sample(reports: Sequence[Report]) -> str:
    """Its remarks take what AGS4 has no place for: the soil's group, and the results of some tests."""
    soil = soil_group(reports)
    group = [f"IS 1498 group {soil}."] if soil and soil.symbol else []
    others = [_remarks(each, "") for each in reports if not app_module(each.sheet.method, "ags")]
    return " ".join(group + others)


def _test(report: Report, sample: Row, lab: Lab) -> Groups:
    sheet = report.sheet
    mapping = app_module(sheet.method, "ags")
    if mapping is None:
        return {}
    groups: Groups = mapping.groups(report.worked)
    name, generals = next(iter(groups.items()))
    for general in generals:
        about = {
            f"{name}_REM": _remarks(report, str(general.get(f"{name}_REM") or "")),
            f"{name}_METH": sheet.method.heading(report.document)[1],
            f"{name}_LAB": report.lab_name,
            f"{name}_CONT": report.lab_name,
            f"{name}_CRED": lab.accreditation_for([sheet.offering.key]),
            f"{name}_DEV": " ".join(report.deviations.values()),
            "TEST_STAT": "Approved",
        }
        general |= {key: text for key, text in about.items() if key in dictionary().groups[name]}
    keys: Row = {**sample, "SPEC_REF": sheet.number, "SPEC_DPTH": sample["SAMP_TOP"]}
    return {name: [_keyed(name, row, keys) for row in rows] for name, rows in groups.items()}


def _keyed(group: str, row: Row, keys: Row) -> Row:
    """A test that is made in place has no sample: its location, depth and number name it."""
    if "SPEC_REF" in dictionary().groups[group]:
        specimen = f"/{row['SPEC_REF']}" if "SPEC_REF" in row else ""
        return keys | row | {"SPEC_REF": f"{keys['SPEC_REF']}{specimen}"}
    return row | {
        "LOCA_ID": keys["LOCA_ID"],
        f"{group}_DPTH": keys["SAMP_TOP"],
        f"{group}_TESN": f"{keys['SPEC_REF']}/{row[f'{group}_TESN']}",
    }


def _remarks(report: Report, own: str) -> str:
    """With the results as printed, since the dictionary has no heading for some and coarsens others."""
    results = "; ".join(
        f"{result.label} = {result.text} {result.unit}".strip()
        for result in report.results
        if result.text
    )
    sentences = [
        f"Report {report}: {results.removesuffix('.')}.",
        f"Against {kept}: {kept.verdict}." if (kept := report.conformity) else "",
        own,
        *set_by_hand(report.sheet.method, report.worked),
        report.document.get("remarks", ""),
    ]
    return " ".join(filter(None, sentences))
