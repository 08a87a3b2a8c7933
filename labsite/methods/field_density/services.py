"""Going on with a stretch: the next set starts with the apparatus and compaction test of the last."""

import re
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import User
from labsite.history.recording import recording
from labsite.projects.models import Location, Sample
from labsite.projects.services import save_sample
from labsite.worksheets.documents.storage import headers, load
from labsite.worksheets.editing import services, setups
from labsite.worksheets.method import Reminder
from labsite.worksheets.models import State, Worksheet
from labsite.worksheets.models.sheet import OPEN_STATES

from .models import Hole

KEY = "field_density"
IN_HAND = timedelta(days=30)
STRETCHES_ON_HOME, LATEST_SETS = 4, 30  # so many are shown, from among so many
PROCTOR_KEYS = (
    *("max_dry_density_g_ml", "max_dry_density_g_ml_source"),
    *("optimum_water_content_pct", "effort"),
)


def layer_name(sample: Sample, header: dict[str, str]) -> str:
    return header.get("layer") or sample.reference or sample.tag


def layer_after(name: str) -> str:
    """The name with its last number one higher."""
    if found := re.fullmatch(r"(.*?)([0-9]{1,6})([^0-9]*)", name):
        return f"{found[1]}{int(found[2]) + 1:0{len(found[2])}}{found[3]}"
    return f"{name} 2"


def stretches_in_hand() -> list[Reminder]:
    """The newest set of each stretch that was lately tested."""
    begun = Worksheet.objects.for_lists().live().filter(method_key=KEY)
    begun = begun.exclude(state__in=(State.SCHEDULED, State.VOID))
    newest: dict[int, Worksheet] = {}
    for sheet in begun.order_by("-pk")[:LATEST_SETS]:
        if sheet.changed_at and sheet.changed_at >= timezone.now() - IN_HAND:
            newest.setdefault(sheet.sample.location_id, sheet)
    sheets = list(newest.values())[:STRETCHES_ON_HOME]
    typed = headers(sheets)
    return [
        Reminder(
            sheet.sample.location.name,
            reverse("next-set", args=[sheet.pk]),
            f"{sheet.project.code} · last on {layer_name(sheet.sample, typed.get(sheet.pk, {}))}",
            action="Next set",
        )
        for sheet in sheets
    ]


def retest(failed: Worksheet, *, by: User) -> Worksheet:
    with recording(by):
        _hold(failed.sample.location)
        under_way = failed.retests.filter(state=State.DRAFT).first()
        layer = layer_name(failed.sample, load(failed))
        return under_way or _begin(failed.sample, layer, failed, by, retest_of=failed)


def next_set(last: Worksheet, layer: str, *, by: User) -> Worksheet:
    """On this layer of the same stretch. A new layer is a sample, with the last's specification."""
    earlier = last.sample
    with recording(by):
        _hold(earlier.location)
        if layer.casefold() == layer_name(earlier, load(last)).casefold():
            return _begin(earlier, layer, last, by)
        sample = earlier.location.samples.filter(reference__iexact=layer).first()
        if sample is None:
            sample = Sample(reference=layer, type=earlier.type, description=earlier.description)
            sample.specification = earlier.specification
            sample.sampled_on = sample.received_on = timezone.localdate()
            save_sample(sample, earlier.project, earlier.location.name, by=by)
        return _begin(sample, layer, last, by)


def _hold(stretch: Location) -> None:
    """A second tap waits for the first, and then finds its sheet."""
    Location.objects.select_for_update(no_key=True).get(pk=stretch.pk)


def _begin(
    sample: Sample, layer: str, last: Worksheet, by: User, retest_of: Worksheet | None = None
) -> Worksheet:
    """A sheet of the sample that has no hole on it yet is used, before another is made."""
    waiting = sample.sheets.filter(method_key=KEY, state__in=OPEN_STATES, retest_of=retest_of)
    dug = Hole.objects.filter(sheet__in=waiting).exclude(cells={}).values("sheet")
    sheet = waiting.exclude(pk__in=dug).order_by("pk").first()
    sheet = sheet or services.schedule(sample, last.method, by=by, retest_of=retest_of)
    if sheet.state == State.SCHEDULED:
        setups.copy_setup(sheet, last, by=by)
        Worksheet.objects.filter(pk=sheet.pk).update(sources=last.sources)
        theirs = load(last)
        with services.editing(sheet, by=by) as document:
            document |= {key: theirs.get(key) for key in PROCTOR_KEYS} | {"layer": layer}
    return Worksheet.objects.with_sample().get(pk=sheet.pk)
