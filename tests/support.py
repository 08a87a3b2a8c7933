"""Ways to get a lab into the state that a test needs."""

import io
import shutil
import uuid
from datetime import timedelta
from decimal import Decimal

from django.utils import timezone
from PIL import Image
from pypdf import PdfReader

from labsite.equipment.models import Calibration, Item
from labsite.equipment.services import calibrate
from labsite.projects.models import Project, Sample
from labsite.projects.services import save_project, save_sample
from labsite.review import lifecycle
from labsite.worksheets.editing import edits, services
from labsite.worksheets.method.registry import app_data, method_named

PASSWORD = "correct horse 27"


def add_project(by, code="NH44", client="Roads Department", **fields):
    fields.setdefault("name", "NH-44 widening")
    return save_project(Project(code=code, **fields), client, by=by)


def add_sample(project, by, location="BH-3", depth="4.50", reference="UDS-2", type="UDS", **fields):
    sample = Sample(
        depth_m=None if depth is None else Decimal(depth), reference=reference, type=type, **fields
    )
    return save_sample(sample, project, location, by=by)


def add_item(by, kind="balance", number="B1", days=300, **constants):
    """An item of equipment whose calibration falls due in so many days."""
    due = timezone.localdate() + timedelta(days)
    calibration = Calibration(calibrated_on=due - timedelta(365), due_on=due, constants=constants)
    return calibrate(Item(kind=kind, number=number), calibration, by=by)


def finished(method="compaction", **changes):
    """The document of a whole, sound test."""
    return app_data(method_named(method), "demo.json")["document"] | changes


def scheduled(sample, by, method="compaction"):
    return services.prepare(services.schedule(sample, method_named(method), by=by))


def drafted(sample, by, document=None):
    return services.create(sample, document or finished(), by=by)


def submitted(sample, by, document=None):
    sheet = drafted(sample, by, document)
    deviations = dict.fromkeys(lifecycle.nonconformities(sheet), "Agreed with the client.")
    return lifecycle.submit(sheet, by=by, version=sheet.version, deviations=deviations)


def approved(sample, technician, engineer, document=None):
    sheet = submitted(sample, technician, document)
    return lifecycle.approve(sheet, by=engineer, version=sheet.version)


def type_in(sheet, by, key, new, old="", path=(), **more):
    """One cell edit, as a browser sends it. Gives the sheet and its document."""
    edit = edits.Edit(path=list(path), key=key, old=old, new=new, **more)
    return edits.apply(sheet.pk, [edits.Save(id=uuid.uuid4(), edits=[edit])], by=by)[:2]


def path_to(document, at):
    """The path of the row at, say, "points.2.cans.0"."""
    path, steps = [], at.split(".")
    for series, index in zip(steps[::2], steps[1::2], strict=True):
        document = document[series][int(index)]
        path.append((series, document["id"]))
    return path


def photograph(size=(400, 300), **options):
    jpeg = io.BytesIO()
    Image.radial_gradient("L").resize(size).convert("RGB").save(jpeg, "JPEG", **options)
    return jpeg.getvalue()


def pdf_pages(content):
    """The text of each page, with all white space as single spaces."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def remove_data_folder(folder):
    """Also the database that root may have had to keep elsewhere."""
    if (folder / "postgresql").is_symlink():
        shutil.rmtree((folder / "postgresql").resolve())
    shutil.rmtree(folder)
