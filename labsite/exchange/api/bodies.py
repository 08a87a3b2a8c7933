"""What a request may send. These settle its shape; the pages' forms and services judge the rest."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from labsite.is2720.documents import storable
from labsite.is2720.numbers import read_number

LONGEST_REASON = 2000


def _storable(text: str) -> str:
    if storable(text) != text:
        raise ValueError("This holds a character that cannot be stored.")
    return text


def _number(text: str) -> str:
    return f"{read_number(_storable(text)).normalize():f}"


def _no_flag(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("This must be a whole number.")
    return value


Text = Annotated[str, AfterValidator(_storable)]
Reason = Annotated[str, Field(max_length=LONGEST_REASON), AfterValidator(_storable)]
Number = Annotated[
    str, AfterValidator(_number), Field(description="A number, or its text.", examples=["4.50"])
]
Day = Annotated[Text, Field(json_schema_extra={"format": "date"})]
Version = Annotated[int, BeforeValidator(_no_flag), Field(description="The version you last saw.")]


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        return {storable(key): value for key, value in given.items() if value is not None}


class NewProject(_Body):
    code: Text = Field(examples=["NH44-26"])
    name: Text = Field(examples=["NH-44 widening"])
    client: Text = Field(description="A name. A new one is added.", examples=["Roads Department"])
    site: Text = ""
    order_no: Text = Field("", description="The number of the client's order or letter.")
    order_on: Day = ""
    agency: Text = ""
    due_on: Day = ""
    unit_system: Literal["kgf", "si"] = "kgf"


class NewSample(_Body):
    location: Text = Field(description="A name. A new one is added.", examples=["BH-3"])
    depth_m: Text = Field(
        "", description="A number, a range, or nothing.", examples=["4.50", "1.5-1.95"]
    )
    depth_to_m: Number = Field("", description="The lower end of a range that begins at `depth_m`.")
    reference: Text = Field("", examples=["UDS-2"])
    type: Text = Field("", examples=["UDS"])
    client_sample_id: Text = ""
    description: Text = ""
    spt_n: Text = ""
    sampled_on: Day = ""
    sampled_by: Text = ""
    received_on: Day = ""
    condition: Text = Field("", description="On receipt.")


class _Bounded(_Body):
    min: Text = Field("", description="A number, or its text. A result on it passes.")
    max: Text = ""


class NewLimit(_Bounded):
    method: Text = Field(examples=["atterberg"])
    key: Text = Field(description="Of the method's `reported`.", examples=["liquid_limit_pct"])
    when: dict[Text, Any] = Field(default_factory=dict, examples=[{}])


class NewSieve(_Bounded):
    size_mm: Text = Field(examples=["4.75"])


class NewSpecification(_Body):
    name: Text = Field(examples=["Subgrade soil"])
    reference: Text = ""
    limits: list[NewLimit] = Field(default_factory=list)
    band: list[NewSieve] = Field(default_factory=list)


class ChosenSpecification(_Body):
    specification_id: Annotated[int, BeforeValidator(_no_flag)] | None = None


class _Versioned(_Body):
    model_config = ConfigDict(extra="ignore")  # so that an answer can be sent back as it came

    version: Version


class Replacement(_Versioned):
    document: dict[str, Any]


class Step(_Versioned):
    reason: Reason = ""


class StepWithDeviations(Step):
    deviations: dict[str, Reason] = Field(
        default_factory=dict, description="For each nonconforming check's code, why."
    )
