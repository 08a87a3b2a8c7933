import csv
import io
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_staff
from labsite.jobs.models import Job
from labsite.jobs.running import Done
from labsite.projects.models import Project
from labsite.projects.services import require_open
from labsite.web.pages import download, form_page, posted
from labsite.web.refusals import ConflictError, RefusalError
from labsite.worksheets.documents.storage import load
from labsite.worksheets.editing.services import require_unlocked
from labsite.worksheets.method.registry import methods
from labsite.worksheets.models import Worksheet
from labsite.worksheets.views.pages import sheet_or_404

from ...models import Upload
from .. import uploads
from ..files.problems import MOST_PROBLEMS
from ..files.text import MOST_MB, MOST_ROWS
from ..readings.mapping import Log, readings_of, require_readings
from ..readings.merge import Merge
from ..samples import earlier, sample_list
from ..tables.cells import label
from ..tables.table import Choices
from .forms import ChoicesForm, FileForm, LandingForm
from .previews import Preview


@for_staff
def import_project(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    require_open(project)
    return _file_page(
        request,
        project,
        None,
        title="Import",
        layout="An AGS4 file brings its locations, samples and scheduled tests. A sample list has "
        "one sample to a row, with its location and depth.",
        kind=sample_list.KIND,
        example=sample_list.TEMPLATE,
    )


@for_staff
def import_readings(request: Request, pk: int) -> HttpResponse:
    sheet = sheet_or_404(pk)
    require_unlocked(sheet)
    readings = require_readings(sheet.method)
    return _file_page(
        request,
        sheet.project,
        sheet,
        title="Import readings",
        layout=readings.layout,
        kind=sheet.method_key,
        example=readings.template,
    )


def _file_page(
    request: Request, project: Project, sheet: Worksheet | None, **page: Any
) -> HttpResponse:
    form = FileForm(posted(request), request.FILES or None)
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            name = label(file.name)
            return _onward(
                request, uploads.receive(project, sheet, name, file.read(), by=request.user)
            )
        except RefusalError as refusal:
            form.add_error("file", str(refusal))
    return form_page(
        request,
        form,
        crumbs=_crumbs(project, sheet),
        template="imports/file.html",
        limits=f"{MOST_MB} MB and {MOST_ROWS:,} rows",
        **page,
    )


@for_staff
def template(request: Request, kind: str) -> HttpResponse:
    rows: Sequence[Sequence[str]] = sample_list.TEMPLATE
    if kind != sample_list.KIND:
        if kind not in methods() or not (readings := readings_of(methods()[kind])):
            raise Http404("There is no such template.")
        rows = readings.template
    csv.writer(text := io.StringIO()).writerows(rows)
    return download(text.getvalue().encode("utf-8-sig"), f"{kind}-template.csv", "text/csv")


@for_staff
def preview(request: Request, pk: int) -> HttpResponse:
    upload = _own_upload(request, pk)
    seen, sheet = Preview(**upload.preview), upload.sheet
    form = ChoicesForm(posted(request), seen, Choices(**upload.choices), of_samples=not sheet)
    landing = LandingForm(request.POST)
    given = landing.cleaned_data if landing.is_valid() else {}
    start, refusal = given.get("start"), ""
    try:
        if form.is_valid() and landing.is_valid():
            # Only what has been shown is imported: any change is previewed first.
            if form.has_changed() or (seen.problems and "import" not in request.POST):
                work = uploads.run(
                    uploads.examine, upload, f"Reading {upload.name}", choices=form.choices()
                )
                return _onward(request, work)
            if "import" in request.POST and start == given["shown_start"]:
                agreed = {name: given[name] for name in ("overwrite_version", "update")}
                title = f"Importing {upload.name}"
                work = uploads.run(uploads.confirm, upload, title, start=start, **agreed)
                return _onward(request, work)
    except RefusalError as error:
        refusal = str(error)
    context = {
        "upload": upload,
        "crumbs": _crumbs(upload.project, sheet),
        "preview": seen,
        "form": form,
        "refusal": refusal,
        "stopped_early": len(seen.problems) >= MOST_PROBLEMS,
        "ready": seen.found.get("summary") or seen.found.get("updates"),
    }
    if sheet and seen.found:
        context |= _landing(sheet_or_404(sheet.pk), Log(**seen.found), start)
    return render(request, "imports/preview.html", context)


def _landing(sheet: Worksheet, log: Log, start: int | None) -> dict[str, Any]:
    """A trial on a copy of the sheet as it now is."""
    try:
        require_unlocked(sheet)
        merge = Merge(sheet.method, load(sheet), log, start)
    except RefusalError as error:
        return {"refusal": str(error)}
    return {"merge": merge, "version": sheet.version, "ready": merge.changes_anything}


@for_staff
@require_POST
def discard(request: Request, pk: int) -> HttpResponse:
    upload = _own_upload(request, pk)
    page = (
        ("import-readings", upload.sheet_id) if upload.sheet_id else ("import", upload.project_id)
    )
    upload.delete()
    return redirect(reverse(page[0], args=[page[1]]))


@for_staff
@require_POST
def schedule_now_offered(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    count = earlier.schedule_now_offered(project, by=request.user)
    messages.success(request, f"{count} test{pluralize(count)} scheduled.")
    return redirect(project)


def _own_upload(request: Request, pk: int) -> Upload:
    upload = Upload.objects.defer("content").filter(pk=pk, by=request.user).first()
    if upload is None:
        raise ConflictError("The file has been imported or discarded, or it waited for over a day.")
    return upload


def _crumbs(project: Project, sheet: Worksheet | None) -> list[Any]:
    return [project, sheet.sample, sheet] if sheet else [project]


def _onward(request: Request, work: Job | Done) -> HttpResponse:
    if isinstance(work, Job):
        return redirect(work)
    if work.message:
        messages.success(request, work.message)
    return redirect(work.next_url)
