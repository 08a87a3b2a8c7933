"""Reports of the short tests: plain drafts, and issued ones with all that can crowd a page."""

import io
from datetime import timedelta

from django.utils import timezone
from PIL import Image

from labsite.accounts.models import Lab
from labsite.equipment.models import Calibration, Item
from labsite.equipment.services import calibrate
from labsite.is2720.documents import tidy
from labsite.is2720.units import METRIC
from labsite.reports.certificate import Particulars, certificate
from labsite.review import lifecycle
from labsite.worksheets.documents.places import give_ids
from labsite.worksheets.editing import setups
from labsite.worksheets.method import Worked
from labsite.worksheets.method.registry import method_of
from tests.support import add_project, add_sample, drafted, pdf_pages

REMARK = "Fine roots were picked out by hand. <i>Rate</i> $5 and $6 a test."
DEVIATION = "It was checked against a reference mass on the day, and read true."


def work(raw):
    method = method_of(raw)
    document = give_ids(tidy(method.document, raw))
    return Worked(document, method.calculate(document), METRIC)


def draft_pdf(raw):
    return certificate(method_of(raw), work(raw), Particulars())


def draft_text(raw):
    return " ".join(pdf_pages(draft_pdf(raw)))


def crowded_pdf(document, technician, engineer):
    """Revision 2, with a letterhead, QR code, ULR, equipment, a deviation and a remark."""
    logo = io.BytesIO()
    Image.new("RGB", (200, 200), "teal").save(logo, "PNG")
    Lab.objects.update(
        name="भूमि Geotechnical Laboratory Pvt Ltd",
        address="Plot 14, Phase II, Industrial Estate\nBalanagar, Hyderabad 500037\nTelangana",
        accreditation_no="TC-0000",
        logo_png=logo.getvalue(),
        public_url="https://lab.example",
        ulr_pattern="TC0000{yy}0{n:8}F",
    )
    today = timezone.localdate()
    project = add_project(engineer, client="लोक निर्माण विभाग", site="km 12 to 18")
    sample = add_sample(
        project,
        technician,
        description="Firm grey silty clay (धूसर चिकनी मिट्टी)",
        sampled_on=today,
        received_on=today,
    )
    sheet = drafted(sample, technician, document | {"remarks": REMARK, "test_no": "T-17"})
    for slot in sheet.method.equipment:
        due = today + timedelta(-1 if slot.kind == "balance" else 90)
        calibration = Calibration(calibrated_on=due - timedelta(365), due_on=due, constants={})
        item = Item(kind=slot.kind, number="EQ-01")
        calibrate(item, calibration, by=engineer)
        setups.choose(sheet, slot.name, item.pk, by=technician)
    sheet.refresh_from_db()
    sheet = _issued(sheet, technician, engineer)
    reason = "The client corrected the description of the sample."
    sheet = lifecycle.reopen(sheet, by=engineer, version=sheet.version, reason=reason)
    return bytes(_issued(sheet, technician, engineer).reports.get(revision=2).pdf)


def _issued(sheet, technician, engineer):
    deviations = dict.fromkeys(lifecycle.nonconformities(sheet), DEVIATION)
    sheet = lifecycle.submit(sheet, by=technician, version=sheet.version, deviations=deviations)
    return lifecycle.approve(sheet, by=engineer, version=sheet.version)


def six_points_of_two_cans():
    waters = {5990: 75.0, 6120: 76.0, 6215: 77.0, 6240: 78.0, 6204: 79.0, 6150: 80.0}
    return {
        "method": "compaction",
        "mould_volume_ml": "1000",
        "mould_g": "4150",
        "stone_retained_pct": "2",
        "specific_gravity": "2.70",
        "points": [
            {
                "mould_soil_g": mass,
                "cans": [
                    {"can_no": f"{name}{n}", "can_g": "20.15", "can_wet_g": wet, "can_dry_g": dry}
                    for name, dry in (("J", "70.42"), ("K", "70.51"))
                ],
            }
            for n, (mass, wet) in enumerate(waters.items(), 1)
        ],
    }
