from collections.abc import Iterable, Sequence

from labsite.accounts.access import require_engineer
from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.projects.models import Project, Sample, Specification
from labsite.projects.services import require_open
from labsite.web.refusals import ConflictError, RefusalError

from .reading import Row, read_band, read_limits


def save(
    specification: Specification, limits: Sequence[Row], band: Sequence[Row], *, by: User
) -> Specification:
    """Add or change one, unless it has changed since its `version`. Reports keep their limits."""
    require_engineer(by, "write a specification")
    require_open(specification.project)
    specification.limits, specification.band = read_limits(limits), read_band(band)
    if not limits and not band:
        raise RefusalError("A specification needs a limit or a band.", field="limits")
    with recording(by):
        others = specification.project.specifications.select_for_update(no_key=True)
        for other in others:
            if other.pk == specification.pk and other.version != specification.version:
                raise ConflictError(
                    "Someone changed this specification while you were editing it. "
                    "Open it again to see their change.",
                    field="version",
                )
            if other.pk != specification.pk and other.name.lower() == specification.name.lower():
                raise ConflictError(
                    "The project already has a specification of that name.", field="name"
                )
        specification.version += 1
        specification.save()
    return specification


def apply(
    specification: Specification | None, samples: Iterable[Sample], project: Project, *, by: User
) -> int:
    """Give it to these samples of the project, or take theirs away. Says how many that changed."""
    require_engineer(by, "give a sample its specification")
    require_open(project)
    if specification and specification.project_id != project.pk:
        raise RefusalError(
            "That specification belongs to another project. Copy it into this one first.",
            field="specification_id",
        )
    chosen = Sample.objects.filter(location__project=project, pk__in=[each.pk for each in samples])
    with recording(by):
        return chosen.exclude(specification=specification).update(specification=specification)


def remove(specification: Specification, *, by: User) -> None:
    require_engineer(by, "remove a specification")
    require_open(specification.project)
    with recording(by):
        if specification.samples.exists():
            raise ConflictError("Samples are judged by it. Give them another, or none, first.")
        specification.delete()
