"""What workers run. procrastinate finds this module by its name."""

from datetime import timedelta

from django.utils import timezone
from procrastinate.contrib.django import app

from .models import Upload

KEPT_FOR = timedelta(days=1)


@app.periodic(cron="45 * * * *")
@app.task(name="forget_old_uploads")
def forget_old_uploads(timestamp: int) -> None:
    Upload.objects.filter(at__lt=timezone.now() - KEPT_FOR).delete()
