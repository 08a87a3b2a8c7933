from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from labsite.is2720 import free_swell
from labsite.is2720.numbers import number_or_none
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.worksheets.method import Method, Result, Worked
from labsite.worksheets.method.proforma import Block

from .models import Determination, Header
from .proforma import NEW_ROW, PROFORMA

LONGEST_SOAKING_H = 24 * 365  # any more is a slip, and could date a test before the calendar


class FreeSwell(Method):
    key = "free_swell"
    title = "Free swell index"
    standard = "IS 2720 (Part 40)"
    document = free_swell.FreeSwell
    calculate = staticmethod(free_swell.calculate)
    tables = {"": Header, "determinations": Determination}

    def starter(self, units: Units) -> Document:
        return {"determinations": [NEW_ROW] * 2}

    def blank(self, units: Units) -> Document:
        return {"determinations": [{}] * 4}

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return PROFORMA

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        return [Result("Free swell index", reported.get("free_swell_index_pct"), "%", "FSI")]

    def statements(self, worked: Worked) -> list[str]:
        index = worked.values["free_swell_index_pct"]
        if index is None:
            return []
        made = sum(
            own["free_swell_index_pct"] is not None and "discarded" not in row
            for row, own in worked.rows("determinations")
        )
        source = f"the mean of {made} determinations" if made > 1 else "from one determination"
        found = [
            "Oven-dry soil passing the 425 µm sieve settled in two graduated cylinders, one of "
            f"distilled water and one of kerosene. The result is {source}."
        ]
        if index < 0:
            found.append(
                "The soil settles closer in water than in kerosene, as kaolinitic soils do."
            )
        return found

    def least_duration(self, worked: Worked) -> timedelta:
        hours = number_or_none(worked.document.get("soaking_h", "")) or 0
        return timedelta(hours=float(hours) if 0 < hours <= LONGEST_SOAKING_H else 0)


METHOD = FreeSwell()
