"""Housekeeping. procrastinate finds this module by its name."""

from datetime import timedelta

from django.core.management import call_command
from django.utils import timezone
from procrastinate.contrib.django import app

from labsite.worksheets.models import Receipt

#: A tablet that comes back later than this sends its last save again. That overwrites nothing:
#: an edit applies only to a cell that is empty, or that still holds what its typist saw.
RECEIPTS_KEPT_FOR = timedelta(days=90)


@app.periodic(cron="30 * * * *")
@app.task(name="forget_sign_ins_and_receipts")
def forget_sign_ins_and_receipts(timestamp: int) -> None:
    call_command("clearsessions")
    Receipt.objects.filter(at__lt=timezone.now() - RECEIPTS_KEPT_FOR).delete()
