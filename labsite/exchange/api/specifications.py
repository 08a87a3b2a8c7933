"""Routes for specifications."""

from django.db.models import QuerySet
from ninja import Router, Status
from ninja.pagination import paginate

from labsite.accounts.access import require_engineer
from labsite.projects.models import Project, Sample, Specification
from labsite.specifications import services
from labsite.specifications.forms import SpecificationForm
from labsite.web.refusals import RefusalError

from .answers import Paging, SampleOut, SpecificationOut, answers, found
from .auth import TokenRequest
from .bodies import ChosenSpecification, NewSpecification
from .projects import cleaned, get_sample

router = Router(tags=["Specifications"])


@router.post("projects/{int:id}/specifications", response=answers(SpecificationOut, 201))
def add_specification(
    request: TokenRequest, id: int, body: NewSpecification
) -> Status[Specification]:
    """For engineers and admins."""
    require_engineer(request.auth, "write a specification")
    given = body.model_dump()
    form = SpecificationForm(
        given, instance=Specification(project=found(Project.objects.all(), id))
    )
    cleaned(form)
    return Status(
        201, services.save(form.instance, given["limits"], given["band"], by=request.auth)
    )


@router.get("projects/{int:id}/specifications", response=answers(list[SpecificationOut]))
@paginate(Paging)
def list_specifications(request: TokenRequest, id: int) -> QuerySet[Specification]:
    """Oldest first."""
    return found(Project.objects.all(), id).specifications.all()


@router.put("samples/{int:id}/specification", response=answers(SampleOut))
def set_specification(
    request: TokenRequest, id: int, body: ChosenSpecification | None = None
) -> Sample:
    """For engineers and admins. Null takes the sample's specification away."""
    sample, chosen = found(Sample.objects.all(), id), body.specification_id if body else None
    specification = None if chosen is None else Specification.objects.filter(pk=chosen).first()
    if chosen is not None and specification is None:
        raise RefusalError(
            f"There is no specification with the id {chosen}.", field="specification_id"
        )
    services.apply(specification, [sample], sample.project, by=request.auth)
    return get_sample(request, id)
