from datetime import timedelta

from django.apps import apps
from django.db.models import QuerySet
from django.utils import timezone

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.web.sorting import as_counted

from .models import Calibration, Item

NOTICE = timedelta(days=30)


def save_item(item: Item, *, by: User) -> Item:
    """If new sheets are to start with it, it takes the place of the one that they started with."""
    with recording(by):
        if item.is_default:
            others = Item.objects.filter(kind=item.kind, is_default=True).exclude(pk=item.pk)
            others.update(is_default=False)
        item.save()
    return item


def calibrate(item: Item, calibration: Calibration, *, by: User) -> Item:
    """Add a calibration, and the item too if it is new. Sheets keep the one that they took."""
    with recording(by):
        if item.pk is None:
            save_item(item, by=by)
        else:
            _have_sheets_judged_again(item)
        calibration.item = item
        calibration.save()
        item.calibration = item.calibrations.first()
        item.save(update_fields=["calibration"])
    return item


def _have_sheets_judged_again(item: Item) -> None:
    """The new calibration may show that it was overdue when they used it, or that it was not."""
    sheets = apps.get_model("worksheets", "Worksheet").objects
    unapproved = sheets.filter(equipment__calibration__item=item, state__in=("draft", "submitted"))
    unapproved.update(calculation_version=0)


def in_service() -> QuerySet[Item]:
    items = Item.objects.filter(retired=False, calibration__isnull=False)
    return items.select_related("calibration").order_by("kind", as_counted("number"), "pk")


def falling_due() -> QuerySet[Item]:
    soon = timezone.localdate() + NOTICE
    return in_service().filter(calibration__due_on__lte=soon).order_by("calibration__due_on", "pk")
