"""The yardstick for a save: a Django view that updates one row, with no middleware before it."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db.models import F
from django.http import JsonResponse
from django.urls import path

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "labsite.settings")
settings.MIDDLEWARE, settings.ROOT_URLCONF = [], __name__
application = get_wsgi_application()


def update_one_row(request):
    from labsite.worksheets.models import Worksheet

    return JsonResponse({"rows": Worksheet.objects.filter(pk=1).update(version=F("version") + 1)})


urlpatterns = [path("", update_one_row)]
