"""What the head and the foot of a compiled report say."""

from collections.abc import Sequence
from typing import Any

from labsite.accounts.models import Lab

from ..issuing import Issue
from ..models import Report


def signing(lab: Lab, reports: Sequence[Report], issue: Issue | None) -> dict[str, Any]:
    tests = {report.sheet.offering.key: report.sheet.offering.title for report in reports}
    people = {name for report in reports for name in report.tested_by.split(", ")}
    return {
        "lab": lab,
        "issue": issue,
        "accreditation": lab.accreditation_for(tests),
        "uncertainties": [
            (title, lab.uncertainties[key])
            for key, title in tests.items()
            if key in lab.uncertainties
        ],
        "tested_by": ", ".join(sorted(filter(None, people))),
    }
