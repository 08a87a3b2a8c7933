"""A short stretch of the demo's road: a layer that passed, one that was retested, and one that waits."""

from labsite.accounts.models import User
from labsite.is2720.schema import Document
from labsite.projects.models import Project, Sample
from labsite.projects.services import save_sample
from labsite.review import lifecycle
from labsite.specifications import services as specifications
from labsite.specifications.starting_points import starting_points
from labsite.worksheets.borrowed import loans
from labsite.worksheets.editing import services
from labsite.worksheets.method.registry import app_data
from labsite.worksheets.models import Worksheet

from .method import METHOD
from .services import next_set, retest

STRETCH = "km 12+000 to 12+250"
#: Added to the wet soil of each hole of the demo sheet, in g.
LOOSE, ROLLED_AGAIN, SOFT_AT_ONE_END = (
    (-70, -95, -55, -110, -60),
    (8, 21, -9, 14, 26),
    (-6, 9, -40, -85, -104),
)


def install(project: Project, technician: User, engineer: User) -> None:
    def approved(sheet: Worksheet) -> Worksheet:
        sheet.refresh_from_db()
        sheet = lifecycle.submit(sheet, by=technician, version=sheet.version)
        return lifecycle.approve(sheet, by=engineer, version=sheet.version)

    def dug(sheet: Worksheet, more_g: tuple[int, ...]) -> Worksheet:
        with services.editing(sheet, by=technician) as document:
            document["holes"] = [
                hole | {"wet_soil_g": str(int(hole["wet_soil_g"]) + more)}
                for hole, more in zip(_demo()["holes"], more_g, strict=True)
            ]
        return sheet

    borrow = Sample(
        reference="Stockpile 1", type="Bulk", description="Brown sandy clay, for the subgrade"
    )
    save_sample(borrow, project, "Borrow area 2", by=technician)
    proctor = approved(
        services.create(borrow, app_data(METHOD, "demo.json")["proctor"], by=technician)
    )
    specification = starting_points()["subgrade-as-placed"]
    specification.project = project
    specifications.save(specification, specification.limits, [], by=engineer)
    layer = Sample(
        reference=_demo()["layer"], description=borrow.description, specification=specification
    )
    first = services.create(
        save_sample(layer, project, STRETCH, by=technician), _demo(), by=technician
    )
    _borrow(first, proctor, technician)
    first = approved(first)
    failed = approved(dug(next_set(first, "Subgrade 2", by=technician), LOOSE))
    passed = approved(dug(retest(failed, by=technician), ROLLED_AGAIN))
    approved(dug(next_set(passed, "Subgrade 3", by=technician), SOFT_AT_ONE_END))


def _demo() -> Document:
    document: Document = app_data(METHOD, "demo.json")["document"]
    return document


def _borrow(sheet: Worksheet, proctor: Worksheet, by: User) -> None:
    key = "max_dry_density_g_ml"
    with services.editing(sheet, by=by) as document:
        loans.note_source(sheet, METHOD.document, document, key, proctor.pk)
    sheet.save(update_fields=["sources"])
