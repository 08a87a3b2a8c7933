"""Every release must open what earlier ones stored.

To add a release's file, on an empty data folder:

    soilsheet migrate
    soilsheet shell -c "from labsite.server import demo; demo.install()"
    soilsheet backup tests/server/released/VERSION.zip
"""

import hashlib
from pathlib import Path

import pytest

from labsite import __version__
from labsite.accounts.models import User
from labsite.projects.models import Project
from labsite.reports import holds
from labsite.reports.compiled.services import issue_for_sample
from labsite.reports.models import Report
from labsite.review import lifecycle
from labsite.server import schema
from labsite.server.backups.restoring import restore
from labsite.worksheets.documents.storage import dated, load
from labsite.worksheets.models import Worksheet
from labsite.worksheets.presenting import history

from ..reports.support import require_pdfa
from ..support import pdf_pages
from .sites import connected_to

RELEASED = Path(__file__).with_name("released")
#: What each demo lab's approved sheets reported. A later release's file may hold more.
RESULTS = {
    "water_content": {"water_content_pct": "29"},
    "atterberg": {"liquid_limit_pct": "48", "plastic_limit_pct": "23"},
    "gravity": {"specific_gravity": "2.70"},
    "shrinkage": {"shrinkage_limit_pct": "15.0"},
    "compaction": {"max_dry_density_g_ml": "1.73", "optimum_water_content_pct": "17"},
    "consolidation": {"compression_index": "0.255", "initial_void_ratio": "0.804"},
    "shear": {"cohesion_kgf_cm2": "0.14", "friction_angle_deg": "34.0"},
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

        for key, results in RESULTS.items():
            report = Report.objects.get(sheet__method_key=key)
            sheet, pdf = report.sheet, client.get(report.get_absolute_url()).content
            assert hashlib.sha256(pdf).hexdigest() == report.sha256
            assert all(text in pdf_pages(pdf)[0] for text in results.values())
            assert dated(load(sheet), sheet) == report.document
            assert results.items() <= sheet.reported.items()
            assert results.items() <= sheet.method.calculate(report.document)["reported"].items()
            assert history.events(sheet)[-1].action == "approve"
            assert "is current" in client.get(f"/verify/{report.key}").text

        for sheet in Worksheet.objects.all():
            for page in ("", "/extras", "/history", "/sheet.xlsx"):
                assert client.get(f"/sheets/{sheet.pk}{page}").status_code == 200
        project = Project.objects.get()
        for page in ("", "/plots", "/export.ags", "/summary.csv", "/results.xlsx", "/summary.pdf"):
            assert client.get(f"/projects/{project.pk}{page}").status_code == 200
        assert "No approved sheet would" in client.get("/review/corrected").text
        waiting = Worksheet.objects.filter(state="submitted").earliest("pk")
        holds.confirm(by=User.objects.get(username="demo-admin"))
        assert lifecycle.approve(waiting, by=engineer, version=waiting.version).state == "approved"
        for sample in {report.sheet.sample for report in Report.objects.all()}:
            assert client.get(sample.get_absolute_url()).status_code == 200
            require_pdfa(issue_for_sample(sample, by=engineer, attach=True).pdf)
        assert "could not be worked out" not in caplog.text
