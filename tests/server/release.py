"""Makes this release's file for `released/`: the demo lab, and what the demo leaves out.

In a clone, with `SOILSHEET_DATA` set to an empty folder:

    .venv/bin/python manage.py shell -c "from tests.server.release import make; make()"
"""

from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from labsite import __version__
from labsite.accounts.models import Signature, User
from labsite.reports.compiled.services import issue_for_sample
from labsite.reports.models import Report
from labsite.server import demo, schema
from labsite.server.upgrading import upgrade
from labsite.web.pictures import PictureField
from labsite.worksheets.editing.enclosures import enclose
from labsite.worksheets.models import Worksheet

from ..support import photograph

RELEASED = Path(__file__).with_name("released")


def make():
    file = RELEASED / f"{__version__}.zip"
    assert not file.exists(), "A released file is never replaced."
    assert not schema.has_data(), "SOILSHEET_DATA must be an empty folder."
    upgrade()
    demo.install()
    engineer = User.objects.get(username="demo-engineer")
    drawn = PictureField().clean(SimpleUploadedFile("signature.jpg", photograph((120, 40))))
    Signature.objects.create(user=engineer, png=drawn)
    draft = Worksheet.objects.filter(state="draft").earliest("pk")
    enclose(draft, "specimen.jpg", photograph(), by=engineer)
    issue_for_sample(Report.objects.earliest("pk").sheet.sample, by=engineer, attach=False)
    call_command("backup", file)
