"""A small made-up project, to try the product on."""

from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from labsite.accounts.models import Lab, Role, User
from labsite.equipment.models import Calibration, Item
from labsite.equipment.services import calibrate
from labsite.is2720.schema import Document
from labsite.projects.models import Project, Sample
from labsite.projects.services import save_project, save_sample
from labsite.review import lifecycle
from labsite.worksheets.documents.places import places
from labsite.worksheets.editing import services
from labsite.worksheets.method.registry import app_data, app_module, methods

PEOPLE = {Role.TECHNICIAN: "Asha Rao", Role.ENGINEER: "Vikram Singh", Role.ADMIN: "Meera Iyer"}
SAMPLES = [
    ("BH-1", "3.00", "UDS-1", "UDS", "Grey silty clay, firm"),
    ("BH-1", "4.50", "UDS-2", "UDS", "Grey silty clay, firm, with a little kankar"),
    ("BH-2", "1.50", "UDS-3", "UDS", "Brown silty clay (भूरी चिकनी मिट्टी)"),
    ("TP-1", "0.75", "B-1", "Bulk", "Reddish brown clayey gravel (moorum)"),
    ("TP-2", "1.20", "B-2", "Bulk", "Reddish brown clayey gravel (moorum)"),
]
HYDROMETER = {
    "bulb_height_cm": "15.2",
    "bulb_volume_ml": "68",
    "meniscus_correction": "0.5",
    "scale": "short",
    "marks": [{"reading": "30", "above_bulb_cm": "1.9"}, {"reading": "0", "above_bulb_cm": "11.5"}],
}
#: Kind, number, constants, and days until its calibration falls due.
EQUIPMENT: list[tuple[str, str, dict[str, Any], int]] = [
    ("mould", "DEMO-M1", {"volume_ml": "1000", "mass_g": "4286"}, 200),
    ("ring", "DEMO-R1", {"diameter_mm": "60", "height_mm": "20", "mass_g": "86.40"}, 200),
    ("proving_ring", "DEMO-P1", {"constant": "4.85", "force_unit": "kgf"}, 20),
    ("sieve_set", "DEMO-S1", {"nests": [["4.75", "2", "0.425", "0.075"]]}, 200),
    ("hydrometer", "DEMO-H1", HYDROMETER, 200),
    ("cylinder", "DEMO-C1", {"area_cm2": "30.2"}, 200),
    ("balance", "DEMO-B1", {"least_count_g": "0.01"}, 120),
]


@dataclass(frozen=True)
class SignIn:
    role: str
    username: str
    password: str


@transaction.atomic
def install() -> list[SignIn]:
    """Add the project unless it is there, and give the sign-ins that still work."""
    # Each lab's passwords are its own, and the same at every start.
    sign_ins = [
        SignIn(
            role,
            f"demo-{role}",
            salted_hmac("soilsheet.demo", role, algorithm="sha256").hexdigest()[:12],
        )
        for role in PEOPLE
    ]
    people = [_person(each) for each in sign_ins]
    if not Project.objects.filter(is_demo=True).exists():
        Lab.objects.get_or_create(pk=1, defaults={"name": "Demo Soil Laboratory (made up)"})
        _add_equipment(people[1])
        _add_project(technician=people[0], engineer=people[1])
    return [
        each
        for each, person in zip(sign_ins, people, strict=True)
        if person.is_active and person.check_password(each.password)
    ]


def _person(sign_in: SignIn) -> User:
    name = f"{PEOPLE[Role(sign_in.role)]} (demo)"
    person, is_new = User.objects.get_or_create(
        username=sign_in.username, defaults={"name": name, "role": sign_in.role}
    )
    if is_new:
        person.set_password(sign_in.password)
        person.save()
    return person


def _add_equipment(engineer: User) -> None:
    for kind, number, constants, days in EQUIPMENT:
        due = timezone.localdate() + timedelta(days)
        calibration = Calibration(
            calibrated_on=due - timedelta(365), due_on=due, constants=constants
        )
        calibrate(Item(kind=kind, number=number, description="Made up"), calibration, by=engineer)


def _add_project(technician: User, engineer: User) -> None:
    project = Project(code="DEMO-NH", name="Highway widening, km 12 to 18 (made up)", is_demo=True)
    project.order_no, project.agency = "EE/NH/114 (made up)", "Example Builders (made up)"
    save_project(project, "Example Roads Ltd (made up)", by=engineer)
    received = timezone.localdate() - timedelta(20)
    samples = []
    for location, depth, reference, kind, description in SAMPLES:
        sample = Sample(
            depth_m=Decimal(depth), reference=reference, type=kind, description=description
        )
        sample.sampled_on, sample.received_on = received - timedelta(2), received
        samples.append(save_sample(sample, project, location, by=technician))
    driven = Sample(depth_m=Decimal("1.50"), depth_to_m=Decimal("1.95"), spt_n="9", type="SPT")
    driven.reference, driven.description, driven.received_on = "SPT-1", "Brown silty clay", received
    save_sample(driven, project, SAMPLES[0][0], by=technician)
    for number, method in enumerate(methods().values()):
        if own := app_module(method, "demo"):
            own.install(project, technician, engineer)
            continue
        demo = app_data(method, "demo.json")
        demo["document"]["started_on"] = f"{received + timedelta(1):%d/%m/%Y}"
        fitting = [each for each in samples if each.is_undisturbed != demo["bulk"]]
        _add_approved(demo["document"], fitting[0], technician, engineer)
        another = _shifted(demo["document"], demo["another_sample"])
        if demo.get("routine"):
            _add_approved(another, driven, technician, engineer)
        _add_unfinished(another, fitting[1], technician, submit=number % 2 == 1)
        for sample in fitting[2:]:
            services.schedule(sample, method, by=engineer)


def _add_approved(document: Document, sample: Sample, technician: User, engineer: User) -> None:
    sheet = services.create(sample, document, by=technician)
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
    lifecycle.approve(sheet, by=engineer, version=sheet.version)


def _shifted(document: Document, amounts: dict[str, str]) -> Document:
    """The readings of a slightly different soil: each amount is added to every cell of its key."""
    for place in places(document):
        for key in amounts.keys() & place.row.keys():
            place.row[key] = str(Decimal(place.row[key]) + Decimal(amounts[key]))
    return document


def _add_unfinished(document: Document, sample: Sample, by: User, *, submit: bool) -> None:
    """Leave something for each role to do: cans in the oven, or else a sheet to review."""
    in_oven = [
        place.row.pop("can_dry_g")
        for place in list(places(document))[-2:]
        if "can_dry_g" in place.row
    ]
    sheet = services.create(sample, document, by=by)
    if submit and not in_oven:
        lifecycle.submit(sheet, by=by, version=sheet.version)
