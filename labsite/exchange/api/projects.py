"""Routes for projects and their samples."""

from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from django.db.models import Prefetch, QuerySet, prefetch_related_objects
from django.forms import BaseForm
from ninja import Router, Status
from ninja.pagination import paginate

from labsite.accounts.access import require_engineer
from labsite.projects import services
from labsite.projects.depths import NotADepthError, depths, read_depths
from labsite.projects.forms import ProjectForm, SampleForm
from labsite.projects.models import Project, Sample
from labsite.specifications import conformity
from labsite.web.refusals import ConflictError, RefusalError
from labsite.worksheets.borrowed.classification import classify
from labsite.worksheets.models import State, Worksheet

from .answers import Paging, ProjectOut, SampleOut, answers, found
from .auth import TokenRequest
from .bodies import NewProject, NewSample, Text

router = Router(tags=["Projects and samples"])


class SamplePaging(Paging):
    def paginate_queryset(self, *args: Any, **kwargs: Any) -> dict[str, Any]:
        page = super().paginate_queryset(*args, **kwargs)
        return page | {"items": _with_findings(list(page["items"]))}


@router.post("projects", response=answers(ProjectOut, 201))
def add_project(request: TokenRequest, body: NewProject) -> Status[Project]:
    """For engineers and admins."""
    require_engineer(request.auth, "add a project")
    form = ProjectForm({**body.model_dump(), "client_name": body.client})
    if twin := form.non_field_errors():
        raise ConflictError(str(twin[0]), field="code")
    client = cleaned(form)["client_name"]
    return Status(201, services.save_project(form.instance, client, by=request.auth))


@router.get("projects", response=answers(list[ProjectOut]))
@paginate(Paging)
def list_projects(request: TokenRequest, code: Text = "") -> QuerySet[Project]:
    """Oldest first. With `code`, only the project that has it."""
    projects = Project.objects.select_related("client").order_by("pk")
    return projects.filter(code__iexact=code) if code else projects


@router.get("projects/{int:id}", response=answers(ProjectOut))
def get_project(request: TokenRequest, id: int) -> Project:
    return found(Project.objects.select_related("client"), id)


@router.post("projects/{int:id}/samples", response=answers(SampleOut, 201))
def add_sample(request: TokenRequest, id: int, body: NewSample) -> Status[Sample]:
    project = found(Project.objects.all(), id)
    form = SampleForm({**body.model_dump(), "location_name": body.location})
    location = cleaned(form)["location_name"]
    if body.depth_to_m:
        _end_range(form.instance, body.depth_to_m)
    sample = services.save_sample(form.instance, project, location, by=request.auth)
    return Status(201, _with_findings([sample])[0])


@router.get("projects/{int:id}/samples", response=answers(list[SampleOut]))
@paginate(SamplePaging)
def list_samples(request: TokenRequest, id: int) -> QuerySet[Sample]:
    """By location, then by depth."""
    return services.samples_of(found(Project.objects.all(), id))


@router.get("samples/{int:id}", response=answers(SampleOut))
def get_sample(request: TokenRequest, id: int) -> Sample:
    return _with_findings([found(Sample.objects.select_related("location", "specification"), id)])[
        0
    ]


def _with_findings(samples: list[Sample]) -> list[Sample]:
    """With what `SampleOut` says of their approved results."""
    verdicts = conformity.of_samples(samples)
    approved = Worksheet.objects.filter(state=State.APPROVED)
    listed = approved.only("sample", "method_key", "state", "reported")
    prefetch_related_objects(samples, Prefetch("sheets", listed, to_attr="approved"))
    for sample in samples:
        soil = classify(vars(sample)["approved"])
        vars(sample).update(conformity=verdicts.get(sample.pk), classification=soil and soil.symbol)
    return samples


def _end_range(sample: Sample, bottom: str) -> None:
    try:
        _, sample.depth_to_m = depths(sample.depth_m, read_depths(bottom).top_m)
    except NotADepthError as error:
        raise RefusalError(f"depth_to_m: {error}.", field="depth_to_m") from error


def cleaned(form: BaseForm) -> dict[str, Any]:
    for name, messages in form.errors.items():
        field = "" if name == NON_FIELD_ERRORS else name.removesuffix("_name")
        raise RefusalError(f"{field or 'The body'}: {messages[0]}", field=field)
    return form.cleaned_data
