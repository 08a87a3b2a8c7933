"""The tables that hold readings."""

from decimal import Decimal
from typing import Any

import pgtrigger
from django.db import models

from labsite.history.triggers import never_truncated, recorded

from .sheet import Worksheet


def locked_with_sheet(open_in: tuple[str, ...] = ("scheduled", "draft")) -> Any:
    """Refuse writes in any other state. FOR SHARE waits out an approval under way."""
    return pgtrigger.Trigger(
        name="locked_with_sheet",
        when=pgtrigger.Before,
        operation=pgtrigger.Insert | pgtrigger.Update | pgtrigger.Delete,
        declare=[("sheet", "record")],
        func=f"""
            FOR sheet IN SELECT id, state FROM worksheets_worksheet
                WHERE id IN (OLD.sheet_id, NEW.sheet_id) FOR SHARE
            LOOP
                IF sheet.state NOT IN {open_in} THEN
                    RAISE EXCEPTION 'Sheet % is %, so its readings are locked', sheet.id, sheet.state;
                END IF;
            END LOOP;
            RETURN coalesce(NEW, OLD);
        """,
    )


class Numeric(models.Field[Decimal | None, Decimal | None]):
    """A cell's exact number, with as many decimals as were typed. Null if its text is no number."""

    def __init__(self) -> None:
        super().__init__(null=True)

    def db_type(self, connection: Any) -> str:
        return "numeric"

    def deconstruct(self) -> Any:
        return self.name, "labsite.worksheets.models.Numeric", [], {}


class Row(models.Model):
    """A sheet's header, or one of its determinations, cans, stages or readings.

    `cells` holds each cell as it was typed. A subclass adds a `Numeric` column, named by the
    document's key, for each number; storage keeps the two in step.
    """

    sheet = models.ForeignKey(Worksheet, models.CASCADE, related_name="+", db_index=False)
    uid = models.CharField(max_length=64)  # the document's `id`; empty for the header
    parent = models.CharField(max_length=64)  # the uid of the row that this one is under
    series = models.CharField(max_length=40)  # the key of the list that it is in
    position = models.PositiveIntegerField()
    cells = models.JSONField()
    discarded = models.TextField(blank=True)

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint("sheet", "uid", name="%(app_label)s_%(class)s_uid")]
        triggers = [
            locked_with_sheet(),
            never_truncated(),
            recorded(sheet="sheet_id", ignore=("id", "sheet_id", "uid")),
        ]


IN_THE_OVEN = models.Q(can_wet_g__isnull=False, can_dry_g__isnull=True, discarded="")


class Can(Row):
    """The water-content cans of every method, in one table so that the oven can list them."""

    can_no = models.TextField(blank=True)
    can_g = Numeric()
    can_wet_g = Numeric()
    can_dry_g = Numeric()

    class Meta(Row.Meta):
        indexes = [models.Index(fields=["sheet"], condition=IN_THE_OVEN, name="cans_in_the_oven")]
