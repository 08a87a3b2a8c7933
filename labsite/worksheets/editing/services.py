"""Making sheets and changing their documents. Every change ends in `commit`."""

from collections.abc import Iterator
from contextlib import contextmanager

import orjson
from django.shortcuts import get_object_or_404
from django.utils import timezone

from labsite.accounts.access import require_engineer
from labsite.accounts.models import Lab, User
from labsite.history.recording import record_as, recording
from labsite.is2720 import CALCULATION_VERSION
from labsite.is2720.documents import DocumentError, tidy
from labsite.is2720.outcome import check_as_json
from labsite.is2720.schema import Document
from labsite.projects.models import Sample
from labsite.projects.services import require_open
from labsite.web.refusals import ConflictError

from ..borrowed import apparatus, loans
from ..documents.dates import date_checks, days_of_test
from ..documents.places import give_ids, name_rows_by_id
from ..documents.storage import Stored, dated
from ..limits.verdicts import with_band
from ..method import Method, Worked
from ..method.faults import contained
from ..method.offerings import variant_of
from ..method.registry import method_of
from ..models import State, Worksheet
from ..models.sheet import OUTCOME

_FROZEN = (State.APPROVED, State.VOID)
_RESULTS = ["values", "reported", "checks", "calculation_version", "version"]


def lock(sheet_id: int) -> Worksheet:
    """The sheet as it now is, held until the transaction ends. Its outcome is read only if used."""
    sheets = Worksheet.objects.with_sample().defer(*OUTCOME)
    return get_object_or_404(sheets.select_for_update(of=["self"], no_key=True), pk=sheet_id)


def lock_at_version(sheet: Worksheet, version: int) -> Worksheet:
    sheet = lock(sheet.pk)
    require_open(sheet.project)
    if sheet.version != version:
        raise ConflictError(
            f"The sheet has changed since you saw it: it is at version {sheet.version}, "
            f"not {version}. Look at it again.",
            field="version",
        )
    return sheet


def require_unlocked(sheet: Worksheet) -> None:
    require_open(sheet.project)
    if not sheet.is_open:
        raise ConflictError(f"The sheet is {sheet.state}, so its readings are locked.")


def schedule(
    sample: Sample,
    method: Method,
    *,
    by: User,
    variant: str = "",
    retest_of: Worksheet | None = None,
) -> Worksheet:
    require_open(sample.project)
    with recording(by):
        return Worksheet.objects.create(
            sample=sample, method_key=method.key, variant=variant, retest_of=retest_of
        )


def unschedule(sheet: Worksheet, *, by: User) -> None:
    with recording(by):
        sheet = lock(sheet.pk)
        require_open(sheet.project)
        traces = (sheet.refused_edits, sheet.retests, sheet.enclosures)
        if sheet.state != State.SCHEDULED or any(each.exists() for each in traces):
            raise ConflictError(f"{sheet} has been begun, so it stays. An engineer can void it.")
        sheet.delete()


def prepare(sheet: Worksheet) -> Worksheet:
    """Ready a sheet to be shown: lay out a new one, and rework one whose outcome is out of date."""
    is_current = sheet.calculation_version == CALCULATION_VERSION and sheet.is_worked_out
    if is_current or sheet.state in _FROZEN:
        return sheet
    with recording(None):
        sheet = lock(sheet.pk)
        if sheet.state not in _FROZEN:
            seen = (sheet.reported, sheet.checks) if sheet.state != State.SCHEDULED else None
            _work_out(sheet, laid_out(Stored(sheet), by=None).document())
            if seen and seen != (sheet.reported, sheet.checks):
                sheet.version += 1  # someone may have seen the older results
            sheet.save(update_fields=_RESULTS)
    return sheet


def laid_out(stored: Stored, *, by: User | None) -> Stored:
    """Give a locked sheet the rows that it starts with, if it has none. They are nobody's work."""
    sheet = stored.sheet
    if not stored.is_laid_out and sheet.state == State.SCHEDULED:
        method = sheet.method
        defaults = Lab.current().sheet_defaults.get(method.key, {})
        record_as(None)
        starter = sheet.offering.preset(method.starter(sheet.project.units))
        starter |= defaults
        apparatus.put_in_defaults(sheet, starter)
        stored.write(give_ids(tidy(method.document, with_band(sheet, starter))))
        record_as(by)
    return stored


@contextmanager
def editing(sheet: Worksheet, *, by: User) -> Iterator[Document]:
    """The sheet's document, to change in place. It is stored if the block ends well."""
    with recording(by):
        sheet = lock(sheet.pk)
        require_unlocked(sheet)
        stored = laid_out(Stored(sheet), by=by)
        document = stored.document()
        yield document
        commit(stored, give_ids(tidy(sheet.method.document, document)), by=by, always=True)


def create(sample: Sample, raw: object, *, by: User) -> Worksheet:
    """A sheet from a whole document. It takes the place of a scheduled one, if there is one."""
    method = method_of(raw)
    document = Lab.current().sheet_defaults.get(method.key, {}) | tidy(method.document, raw)
    with recording(by):
        require_open(sample.project)
        variants = ("", variant_of(method, document))
        waiting = sample.sheets.filter(
            method_key=method.key, variant__in=variants, state=State.SCHEDULED
        )
        found = waiting.select_for_update().order_by("-variant", "pk").first()
        sheet = found or schedule(sample, method, by=by)
        return replace(sheet, document, version=sheet.version, by=by)


def replace(sheet: Worksheet, raw: object, *, version: int, by: User) -> Worksheet:
    """Store a whole document. Rows are matched by id, else by position."""
    if isinstance(raw, dict) and raw.get("method", sheet.method_key) != sheet.method_key:
        raise DocumentError(f"This sheet's method is {sheet.method_key}.", "method")
    document = {"method": sheet.method_key} | tidy(sheet.method.document, raw)
    with recording(by):
        sheet = lock_at_version(sheet, version)
        stored = Stored(sheet)
        current = stored.document()
        name_rows_by_id(sheet.method.document, give_ids(document, like=current))
        for key, day in dated(current, sheet).items():
            if key not in current and document.get(key) == day:
                del document[key]  # it came from us, and should go on following the readings
        adjusted = document.get("adjustments") != current.get("adjustments")
        only_adjusted = adjusted and _readings(document) == _readings(current)
        if not (only_adjusted and sheet.state == State.SUBMITTED):
            require_unlocked(sheet)
        if adjusted:
            require_engineer(by, "change adjustments")
        commit(stored, document, by=by)
    return sheet


def commit(stored: Stored, document: Document, *, by: User, always: bool = False) -> None:
    """Write what differs, work out the results and raise the version. The sheet must be locked."""
    sheet, now = stored.sheet, timezone.now()
    loans.forget_retyped(sheet, document)
    written = stored.write(document)
    changed = [*_RESULTS, "sources", "changed_at", "changed_by"]
    if document.get("adjustments", {}) != sheet.adjustments:
        sheet.adjustments = document.get("adjustments", {})
        changed.append("adjustments")
    elif not written.rows and not always:
        return
    if sheet.state == State.SCHEDULED:
        sheet.state = State.DRAFT
        changed.append("state")
    if (variant := variant_of(sheet.method, document)) != sheet.variant:
        sheet.variant = variant
        changed.append("variant")
    if written.new_reading:
        sheet.first_reading_at, sheet.last_reading_at = sheet.first_reading_at or now, now
        changed += ["first_reading_at", "last_reading_at"]
    apparatus.note_items_named(sheet, document, written.keys)
    _work_out(sheet, document)
    sheet.version, sheet.changed_at, sheet.changed_by = sheet.version + 1, now, by
    sheet.save(update_fields=changed)


def _work_out(sheet: Worksheet, document: Document) -> None:
    overdue = apparatus.overdue_checks(sheet, days_of_test(sheet, document))
    with contained(sheet.pk) as faults:
        outcome = sheet.method.calculate(document)
        dates = date_checks(sheet, Worked(document, outcome, sheet.project.units))
        checks = outcome["checks"] + [check_as_json(check) for check in (*overdue, *dates)]
        orjson.dumps(outcome)  # what cannot be stored must fail here, and not with the readings
        sheet.values, sheet.reported, sheet.checks = outcome["values"], outcome["reported"], checks
    if faults:
        sheet.values, sheet.reported, sheet.checks = {}, {}, faults
    sheet.calculation_version = CALCULATION_VERSION


def _readings(document: Document) -> Document:
    return {key: value for key, value in document.items() if key != "adjustments"}
