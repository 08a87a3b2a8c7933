"""What the API sends back."""

from datetime import date, datetime
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404, HttpRequest
from ninja import Field, Schema
from ninja.pagination import PaginationBase

from labsite.is2720.conformity import Verdict
from labsite.projects.models import Sample
from labsite.worksheets.models import State

M = TypeVar("M", bound=Model)


class Problem(Schema):
    detail: str
    field: str | None = Field(None, description="The input at fault, if one is.")


class ProjectOut(Schema):
    id: int
    code: str
    name: str
    client: str = Field(validation_alias="client.name")
    site: str
    order_no: str
    order_on: date | None
    agency: str
    due_on: date | None
    unit_system: str
    archived: bool


class LimitOut(Schema):
    method: str
    key: str
    min: str | None
    max: str | None
    when: dict[str, str | bool]


class SieveOut(Schema):
    size_mm: str
    min: str | None
    max: str | None


class SpecificationOut(Schema):
    id: int
    project_id: int
    name: str
    reference: str
    limits: list[LimitOut]
    band: list[SieveOut]


class JudgedOut(LimitOut):
    size_mm: str | None = Field(description="Of a band's sieve, whose `key` is `passing_pct`.")
    result: str | None = Field(description="As reported.")
    verdict: Verdict
    why: str


class ConformityOut(Schema):
    verdict: Verdict
    limits: list[JudgedOut]


class SampleOut(Schema):
    id: int
    project_id: int = Field(validation_alias="location.project_id")
    number: str
    location: str = Field(validation_alias="location.name")
    depth_m: str | None = Field(examples=["4.50"])
    depth_to_m: str | None
    reference: str
    type: str
    client_sample_id: str
    description: str
    spt_n: str
    sampled_on: date | None
    sampled_by: str
    received_on: date | None
    condition: str
    specification_id: int | None
    classification: str | None = Field(description="Its IS 1498 group, by its approved results.")
    conformity: ConformityOut | None = Field(description="By its approved results.")

    @staticmethod
    def resolve_depth_m(sample: Sample) -> str | None:
        return sample.depth or None

    @staticmethod
    def resolve_depth_to_m(sample: Sample) -> str | None:
        return sample.depth_to or None


class SheetListed(Schema):
    id: int
    sample_id: int
    method: str = Field(validation_alias="method_key")
    variant: str = Field(description="Empty, or a form of the method that has its own name.")
    version: int
    state: State


class OutcomeOut(Schema):
    values: dict[str, Any] = Field(description="Unrounded, in the standard's own units.")
    reported: dict[str, Any] = Field(description="Text, rounded as the report prints it.")
    checks: list[dict[str, Any]]


class SheetOut(Schema):
    id: int
    sample_id: int
    version: int
    state: State
    document: dict[str, Any]
    outcome: OutcomeOut
    deviations: dict[str, str]


class EventOut(Schema):
    at: datetime
    by: str
    action: str
    sentence: str
    row: str
    key: str
    before: Any
    after: Any


class History(Schema):
    items: list[EventOut]
    count: int


class SampleChange(Schema):
    sample_id: int
    field: str = Field(examples=["depth_m"])
    old: str
    new: str
    updated: bool


class Added(Schema):
    locations: int
    samples: int
    worksheets: int = Field(description="Tests that were scheduled.")
    not_offered: list[str] = Field(description="The schedule's other tests.")
    updated: int = Field(description="Samples that were corrected.")
    changes: list[SampleChange] = Field(description="Where the file differs from the project.")
    notes: list[str]


class Imported(Schema):
    summary: str = Field(description="How many readings went where.")
    notes: list[str] = Field(description="What was assumed, and why.")


class Paging(PaginationBase):
    class Input(Schema):
        limit: int = Field(100, ge=1, le=1000)
        offset: int = Field(0, ge=0, le=10**9)

    def paginate_queryset(
        self, queryset: QuerySet[Any], pagination: Input, request: HttpRequest, **params: Any
    ) -> dict[str, Any]:
        start = pagination.offset
        return {"items": queryset[start : start + pagination.limit], "count": queryset.count()}


def answers(schema: Any, status: int = 200) -> dict[Any, Any]:
    """A route's responses, for its `response`."""
    return {status: schema, frozenset({401, 403, 404, 409, 422}): Problem}


def a_file(content_type: str) -> dict[str, Any]:
    """For the `openapi_extra` of a route that answers with a file."""
    content = {content_type: {"schema": {"type": "string", "format": "binary"}}}
    return {"responses": {200: {"description": "The file", "content": content}}}


def found(among: QuerySet[M], pk: int) -> M:
    if (thing := among.filter(pk=pk).first()) is None:
        raise Http404(f"There is no {among.model._meta.verbose_name} with the id {pk}.")
    return thing
