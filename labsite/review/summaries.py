"""All that asks for a reviewer's attention on a sheet. Many take no more queries than one."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from labsite.accounts.models import Lab, User
from labsite.is2720.conformity import Verdict
from labsite.is2720.schema import Document
from labsite.worksheets.borrowed import cross_checks
from labsite.worksheets.borrowed.cautions import cautions_among
from labsite.worksheets.documents.storage import outlines
from labsite.worksheets.editing.services import prepare
from labsite.worksheets.limits import verdicts
from labsite.worksheets.models import RefusedEdit, Transition, Worksheet
from labsite.worksheets.presenting.browser import located
from labsite.worksheets.presenting.history import typists_among

from .lifecycle import Action, nonconformities


@dataclass(frozen=True)
class Summary:
    sheet: Worksheet
    typists: list[User]
    is_own: bool  # the reviewer is one of them
    is_barred: bool  # and the lab does not let them approve it
    cautions: list[dict[str, Any]]  # every check, from whatever source, that has no deviation
    unsettled: list[RefusedEdit]
    conformity: verdicts.Conformity | None
    sent_back: list[Transition]  # its reopening and its returns, since it was last approved

    @property
    def deviations(self) -> list[tuple[str, str]]:
        """What the checks say, and what was written about it."""
        written = self.sheet.deviations
        needed = nonconformities(self.sheet)
        return [(message, written[code]) for code, message in needed.items() if code in written]

    @property
    def fails(self) -> bool:
        return self.conformity is not None and self.conformity.verdict == Verdict.FAIL

    @property
    def is_flagged(self) -> bool:
        return any((self.cautions, self.deviations, self.unsettled, self.fails, self.sent_back))

    @property
    def can_go_with_others(self) -> bool:
        return not self.is_flagged and not self.is_barred


def in_brief(sheets: Iterable[Worksheet], reviewer: User) -> list[Summary]:
    """Without reading their logs, so a check on a dial's reading names only its stage."""
    return summaries(outlines([prepare(sheet) for sheet in sheets]), reviewer)


def summaries(documents: Mapping[Worksheet, Document], reviewer: User) -> list[Summary]:
    sheets = list(documents)
    typists, sent_back = typists_among(sheets), _sent_back(sheets)
    outside = cautions_among(documents)
    compared = cross_checks.of_samples({sheet.sample for sheet in sheets})
    unsettled = RefusedEdit.objects.filter(sheet__in=sheets, settled=False).select_related("by")
    needs_two = not Lab.current().allow_self_approval
    return [
        Summary(
            sheet,
            typists[sheet.pk],
            is_own=reviewer in typists[sheet.pk],
            is_barred=needs_two and reviewer in typists[sheet.pk],
            cautions=[
                *located(
                    [each for each in sheet.checks if not _is_answered(each, sheet)], document
                ),
                *outside[sheet],
                *(vars(each) for each in compared[sheet.sample] if str(sheet) in each.sheets),
            ],
            unsettled=[edit for edit in unsettled if edit.sheet_id == sheet.pk],
            conformity=verdicts.of_sheet(sheet, document),
            sent_back=sent_back[sheet.pk],
        )
        for sheet, document in documents.items()
    ]


def _is_answered(check: dict[str, Any], sheet: Worksheet) -> bool:
    """A caution that shares its code with a nonconformity is not answered by that deviation."""
    return check["level"] == "nonconforming" and check["code"] in sheet.deviations


def _sent_back(sheets: Collection[Worksheet]) -> dict[int, list[Transition]]:
    found: dict[int, list[Transition]] = defaultdict(list)
    steps = Transition.objects.filter(sheet__in=sheets, action__in=(Action.RETURN, Action.REOPEN))
    for step in steps.select_related("by"):
        if step.action == Action.REOPEN:
            found[step.sheet_id].clear()
        found[step.sheet_id].append(step)
    return found
