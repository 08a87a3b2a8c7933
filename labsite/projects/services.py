import re

from django.db.models import QuerySet

from labsite.accounts.access import require_engineer
from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.web.refusals import ConflictError
from labsite.web.sorting import as_counted

from .models import Client, Location, Project, Sample

_KINDS = {
    r"(BH|bore)": Location.Kind.BOREHOLE,
    r"(TP|pit|trial)": Location.Kind.PIT,
    r"(CH|km|\d+\+\d)": Location.Kind.CHAINAGE,
}


def require_open(project: Project) -> None:
    if project.archived:
        raise ConflictError(f"The project {project.code} is archived. Restore it to change it.")


def save_project(project: Project, client_name: str, *, by: User) -> Project:
    """Add or change a project. A client who is new is added with it."""
    require_engineer(by, "add or change a project")
    with recording(by):
        known = Client.objects.filter(name__iexact=client_name).first()
        project.client = known or Client.objects.get_or_create(name=client_name)[0]
        project.save()
        _reindex(samples_of(project))
    return project


def archive(project: Project, *, archived: bool, by: User) -> None:
    """Make a project read-only, or restore it. No sheet may be left waiting for a review."""
    if archived and samples_of(project).filter(sheets__state="submitted").exists():
        raise ConflictError(
            "Some of its sheets wait for review. Approve, return or void them first."
        )
    project.archived = archived
    with recording(by):
        project.save(update_fields=["archived"])


def save_client(client: Client, *, by: User) -> None:
    with recording(by):
        client.save()
        for project in client.projects.all():
            project.save()


def save_location(location: Location, *, by: User) -> None:
    require_open(location.project)
    with recording(by):
        _require_unreported(location.samples.exclude(location__name=location.name))
        location.save()
        _reindex(samples_of(location.project).filter(location=location))


def location_named(project: Project, name: str) -> Location:
    """The project's location of this name, added if it is new."""
    kind = next((kind for start, kind in _KINDS.items() if re.match(start, name, re.I)), "other")
    return project.locations.get_or_create(name=name, defaults={"kind": kind})[0]


def known_spelling(project: Project, typed: str) -> str:
    """A location's name as the project has it: `bh 1` and `BH01` are its `BH-1`."""
    names = list(project.locations.order_by("pk").values_list("name", flat=True))
    if typed in names:
        return typed
    return next((name for name in names if _plain(name) == _plain(typed)), typed)


def _plain(name: str) -> str:
    """In lower case, without the spaces, hyphens and zeros between a letter and its number."""
    return re.sub(r"(?<=[a-z])[ -]*0*(?=\d)", "", name.lower())


def save_sample(sample: Sample, project: Project, location_name: str, *, by: User) -> Sample:
    require_open(project)
    with recording(by):
        sample.location = location_named(project, location_name)
        if twin := sample.location.samples.filter(**sample.key).exclude(pk=sample.pk).first():
            raise ConflictError(
                f"The project already has this sample: {twin} ({twin.number}).", field="reference"
            )
        _require_unreported(
            Sample.objects.filter(pk=sample.pk).exclude(location=sample.location, **sample.key)
        )
        sample.save()
        # Their checks compare its dates with their own, so they are to be worked out again.
        sample.sheets.filter(state__in=("draft", "submitted")).update(calculation_version=0)
    return sample


def _require_unreported(renamed: QuerySet[Sample]) -> None:
    """Exports give a report's results under its sample's name, so the two must not part."""
    if sample := renamed.filter(sheets__state__in=("submitted", "approved")).first():
        raise ConflictError(
            f"{sample} has a submitted or approved sheet, so its location, depth, reference, type "
            "and ID stay as they are. Have the sheet returned or reopened first."
        )


def samples_of(project: Project) -> QuerySet[Sample]:
    """By location, with BH-2 before BH-10, and then by depth and reference, counted likewise."""
    return (
        Sample.objects.filter(location__project=project)
        .select_related("location__project", "specification")
        .order_by(
            as_counted("location__name"), "location", "depth_m", as_counted("reference"), "pk"
        )
    )


def _reindex(samples: QuerySet[Sample]) -> None:
    stale = []
    for sample in samples:
        before = sample.keywords
        sample.index()
        if sample.keywords != before:
            stale.append(sample)
    Sample.objects.bulk_update(stale, ["keywords"], batch_size=500)
