"""Every release must open what earlier ones stored. `release.py` makes a release's file."""

import hashlib
import io

import pytest
from PIL import Image
from pypdf import PdfReader

from labsite import __version__
from labsite.accounts.models import Signature, User
from labsite.projects.models import Project, Sample
from labsite.reports import holds
from labsite.reports.compiled.services import issue_for_sample
from labsite.reports.models import Compilation, Report
from labsite.review import lifecycle
from labsite.server import schema
from labsite.server.backups.restoring import restore
from labsite.worksheets.documents.storage import dated, load
from labsite.worksheets.models import Enclosure, Worksheet
from labsite.worksheets.presenting import history

from ..reports.support import require_pdfa
from .release import RELEASED
from .sites import connected_to

#: For each release, what the first approved sheet of each method reported.
RESULTS = {}
RESULTS["1.0.0"] = {
    "water_content": {"water_content_pct": "29"},
    "atterberg": {"liquid_limit_pct": "48", "plastic_limit_pct": "23"},
    "gravity": {"specific_gravity": "2.70"},
    "shrinkage": {"shrinkage_limit_pct": "15.0"},
    "compaction": {"max_dry_density_g_ml": "1.73", "optimum_water_content_pct": "17"},
    "consolidation": {"compression_index": "0.255", "initial_void_ratio": "0.804"},
    "shear": {"cohesion_kgf_cm2": "0.14", "friction_angle_deg": "34.0"},
}
RESULTS["1.1.0"] = RESULTS["1.0.0"] | {
    "grading": {"sand_pct": "17", "clay_pct": "34"},
    "free_swell": {"free_swell_index_pct": "34"},
    "field_density": {"dry_density_g_ml": "1.89", "compaction_pct": "98.6"},
    "permeability": {"dry_density_g_ml": "1.72", "void_ratio": "0.57"},
    "cbr": {"cbr_pct": "7.3"},
    "unconfined": {"unconfined_strength_kgf_cm2": "0.92"},
    "triaxial": {"undrained_shear_strength_kgf_cm2": "0.51"},
}


def test_this_release_has_its_backup():
    assert (RELEASED / f"{__version__}.zip").exists()


@pytest.mark.parametrize("file", sorted(RELEASED.glob("*.zip")), ids=lambda file: file.stem)
def test_a_released_backup_opens_whole(file, new_database, client_of, caplog):
    with connected_to(new_database()):
        restore(file, replace=False)
        assert schema.is_current()
        engineer = User.objects.get(username="demo-engineer")
        client = client_of(engineer)
        require_the_reports(client, RESULTS[file.stem])
        if file.stem != "1.0.0":
            require_the_pictures_and_a_samples_report(client)
        assert "No approved sheet would" in client.get("/review/corrected").text
        if file.stem != __version__:  # the other tests work on what this release stores
            require_the_pages(client)
            require_that_work_goes_on(client, engineer)
        assert "could not be worked out" not in caplog.text


def require_the_reports(client, results_by_method):
    for report in Report.objects.all():
        sheet, pdf = report.sheet, client.get(report.get_absolute_url()).content
        assert hashlib.sha256(pdf).hexdigest() == report.sha256
        assert dated(load(sheet), sheet) == report.document
        assert "approve" in [event.action for event in history.events(sheet)]
    for key, results in results_by_method.items():
        report = Report.objects.filter(sheet__method_key=key).earliest("pk")
        sheet, first_page = report.sheet, PdfReader(io.BytesIO(report.pdf)).pages[0].extract_text()
        assert all(text in first_page for text in results.values())
        assert results.items() <= sheet.reported.items()
        assert results.items() <= sheet.method.calculate(report.document)["reported"].items()
        assert history.events(sheet)[-1].action == "approve"
        assert "is current" in client.get(f"/verify/{report.key}").text


def require_the_pictures_and_a_samples_report(client):
    photograph = client.get(Enclosure.objects.get().get_absolute_url()).content
    for content, size in ((photograph, (400, 300)), (Signature.objects.get().png, (120, 40))):
        assert Image.open(io.BytesIO(content)).convert("RGB").size == size
    compiled = Compilation.objects.get()
    pdf = client.get(compiled.get_absolute_url()).content
    assert hashlib.sha256(pdf).hexdigest() == compiled.sha256
    assert "is current" in client.get(f"/verify/{compiled.key}").text


def require_the_pages(client):
    for sheet in Worksheet.objects.all():
        for page in ("", "/extras", "/history", "/sheet.xlsx"):
            assert client.get(f"/sheets/{sheet.pk}{page}").status_code == 200
    project = Project.objects.get()
    for page in ("", "/plots", "/export.ags", "/summary.csv", "/results.xlsx", "/summary.pdf"):
        assert client.get(f"/projects/{project.pk}{page}").status_code == 200


def require_that_work_goes_on(client, engineer):
    waiting = Worksheet.objects.filter(state="submitted").earliest("pk")
    holds.confirm(by=User.objects.get(username="demo-admin"))
    assert lifecycle.approve(waiting, by=engineer, version=waiting.version).state == "approved"
    for sample in Sample.objects.filter(sheets__state="approved").distinct().order_by("pk")[:3]:
        assert client.get(sample.get_absolute_url()).status_code == 200
        require_pdfa(issue_for_sample(sample, by=engineer, attach=True).pdf)
