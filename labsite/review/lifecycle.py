"""Each step is one transaction, and names the version of the sheet that the person saw."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.utils import timezone

from labsite.accounts.access import require_engineer
from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.is2720.documents import storable
from labsite.reports.certificate import Particulars
from labsite.reports.services import issue_report
from labsite.web.refusals import ConflictError, NotAllowedError, RefusalError
from labsite.worksheets.editing.services import lock_at_version, prepare, schedule
from labsite.worksheets.models import State, Transition, Worksheet
from labsite.worksheets.presenting.history import typists
from labsite.worksheets.presenting.rehearsal import require_presentable

Action = Transition.Action

#: For each step: the states that it can start from, and the one that it ends in.
STEPS = {
    Action.SUBMIT: ((State.DRAFT,), State.SUBMITTED),
    Action.WITHDRAW: ((State.SUBMITTED,), State.DRAFT),
    Action.RETURN: ((State.SUBMITTED,), State.DRAFT),
    Action.APPROVE: ((State.SUBMITTED,), State.APPROVED),
    Action.REOPEN: ((State.APPROVED,), State.DRAFT),
    Action.VOID: ((State.SCHEDULED, State.DRAFT, State.SUBMITTED, State.APPROVED), State.VOID),
}
_CHANGED = [
    "state",
    "version",
    "deviations",
    "submitted_at",
    "submitted_by",
    "return_comment",
    "changed_at",
]


def submit(
    sheet: Worksheet, *, by: User, version: int, deviations: Mapping[str, str] | None = None
) -> Worksheet:
    with _step(Action.SUBMIT, sheet, by, version) as (sheet, step):
        sheet.deviations = _deviations_for(sheet, deviations or {})
        require_presentable(sheet)
        sheet.submitted_at, sheet.submitted_by, sheet.return_comment = timezone.now(), by, ""
        step.reason = " ".join(f"Deviation: {text}" for text in sheet.deviations.values())
    return sheet


def withdraw(sheet: Worksheet, *, by: User, version: int, reason: str = "") -> Worksheet:
    with _step(Action.WITHDRAW, sheet, by, version) as (sheet, step):
        if by != sheet.submitted_by and not typists(sheet).contains(by):
            raise NotAllowedError("Only someone who typed or submitted this sheet can withdraw it.")
        step.reason = storable(reason).strip()
    return sheet


def send_back(sheet: Worksheet, *, by: User, version: int, reason: str) -> Worksheet:
    require_engineer(by, "return a sheet")
    with _step(Action.RETURN, sheet, by, version) as (sheet, step):
        step.reason = _required(reason, "Say what is to be corrected.")
        sheet.return_comment = f"{by} returned it: {step.reason}"
    return sheet


def approve(
    sheet: Worksheet,
    *,
    by: User,
    version: int,
    deviations: Mapping[str, str] | None = None,
    comment: str = "",
) -> Worksheet:
    """Lock the sheet and issue its report. If the PDF cannot be made, neither happens."""
    require_engineer(by, "approve a sheet")
    with _step(Action.APPROVE, sheet, by, version) as (sheet, step):
        about = Particulars.of(sheet)
        if by in about.typists and not about.lab.allow_self_approval:
            raise NotAllowedError(
                "You typed readings on this sheet, so another engineer must approve it."
            )
        sheet.deviations = _deviations_for(sheet, {**sheet.deviations, **(deviations or {})})
        step.reason = storable(comment).strip()
        issue_report(sheet, about, by=by)
    return sheet


def reopen(sheet: Worksheet, *, by: User, version: int, reason: str) -> Worksheet:
    """Make an approved sheet a draft. Its report stays current until the next one is issued."""
    require_engineer(by, "reopen a sheet")
    with _step(Action.REOPEN, sheet, by, version) as (sheet, step):
        step.reason = _required(reason, "Give the reason. The amended report prints it.")
        sheet.return_comment = f"{by} reopened it: {step.reason}"
    return sheet


def void(sheet: Worksheet, *, by: User, version: int, reason: str) -> Worksheet:
    """End a sheet for good. Its readings stay, and its report is withdrawn."""
    require_engineer(by, "void a sheet")
    with _step(Action.VOID, sheet, by, version) as (sheet, step):
        step.reason = _required(reason, "Give the reason for voiding it.")
        sheet.return_comment = f"{by} voided it: {step.reason}"
    return sheet


def retest(sheet: Worksheet, *, by: User) -> Worksheet:
    if sheet.state == State.SCHEDULED:
        raise ConflictError("This sheet has not been begun, so there is nothing to repeat.")
    return schedule(sheet.sample, sheet.method, by=by, variant=sheet.variant, retest_of=sheet)


def require_state(sheet: Worksheet, action: Transition.Action) -> None:
    starts, _ = STEPS[action]
    if action == Action.SUBMIT and sheet.state == State.SCHEDULED:
        raise RefusalError("Nothing has been typed on this sheet yet.")
    if sheet.state not in starts:
        raise ConflictError(
            f"You cannot {action.value} this sheet: it is {sheet.state}, not {' or '.join(starts)}."
        )


def nonconformities(sheet: Worksheet) -> dict[str, str]:
    """What needs a written deviation: for each code, what its checks say."""
    found: dict[str, str] = {}
    for check in sheet.checks:
        if check["level"] == "nonconforming":
            found[check["code"]] = f"{found.get(check['code'], '')} {check['message']}".strip()
    return found


@contextmanager
def _step(
    action: Transition.Action, sheet: Worksheet, by: User, version: int
) -> Iterator[tuple[Worksheet, Transition]]:
    prepare(sheet)
    with recording(by):
        sheet = lock_at_version(sheet, version)
        require_state(sheet, action)
        step = Transition(sheet=sheet, action=action, by=by)
        yield sheet, step
        step.save()
        sheet.state, sheet.version, sheet.changed_at = STEPS[action][1], sheet.version + 1, step.at
        sheet.save(update_fields=_CHANGED)


def _required(reason: str, otherwise: str) -> str:
    if not reason.strip():
        raise RefusalError(otherwise, field="reason")
    return storable(reason).strip()


def _deviations_for(sheet: Worksheet, given: Mapping[str, str]) -> dict[str, str]:
    if left := sheet.blocking_checks:
        more = f" ({len(left) - 1} more to see to.)" if left[1:] else ""
        raise RefusalError(
            f"The sheet is not ready. {left[0]['message']}{more}", field=left[0]["at"]
        )
    written = {}
    for code, message in nonconformities(sheet).items():
        written[code] = storable(given.get(code, "")).strip()
        if not written[code]:
            raise RefusalError(
                f"A written deviation is needed for {code}. {message}", field=f"deviations.{code}"
            )
    return written
