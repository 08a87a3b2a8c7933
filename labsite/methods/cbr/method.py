from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any

from labsite.figures.plots import Plot
from labsite.is2720 import cbr
from labsite.is2720.cbr.soaking import SOAKING
from labsite.is2720.rounding import reported_to
from labsite.is2720.schema import Document
from labsite.is2720.units import Units
from labsite.worksheets.blocks.long_logs import selection_statements
from labsite.worksheets.blocks.proving_ring import DIAL, PROVING_RING, RingMethod
from labsite.worksheets.method import (
    BALANCE,
    OVEN,
    Construction,
    Group,
    Reminder,
    Result,
    Variant,
    Worked,
)
from labsite.worksheets.method.proforma import Block, Typed
from labsite.worksheets.models import Can

from . import figures, tank
from .models import CertificatePoint, Header, Reading, Specimen
from .proforma import NEW_SPECIMEN, blocks


class Cbr(RingMethod):
    key = "cbr"
    title = "California bearing ratio"
    standard = "IS 2720 (Part 16):1987"
    group = Group.STRENGTH
    document = cbr.Cbr
    calculate = staticmethod(cbr.calculate)
    tables = {
        "": Header,
        "proving_ring_table": CertificatePoint,
        "specimens": Specimen,
        "cans": Can,
        "soaked_cans": Can,
        "readings": Reading,
    }
    equipment = (PROVING_RING, DIAL, BALANCE, OVEN)
    main_figure = "compaction"
    script = "cbr/sheet.js"
    variants = (Variant("unsoaked", "Unsoaked CBR", choices={"soaked": ""}),)

    def starter(self, units: Units) -> Document:
        return {
            "soaked": True,
            "force_unit": units.force.label,
            "mould_volume_ml": "2250",
            "height_mm": "127.3",
            "specimens": [NEW_SPECIMEN] * 3,
        }

    def proforma(self, document: Document, units: Units) -> Sequence[Block]:
        return blocks(document, units)

    def results(self, reported: Mapping[str, Any], units: Units) -> list[Result]:
        def of_each(key: str) -> str | None:
            return ", ".join(filter(None, (e[key] for e in reported.get("specimens", ())))) or None

        return [
            Result("California bearing ratio", reported.get("cbr_pct"), "%", "CBR"),
            Result("Condition", reported.get("condition")),
            Result("At a compaction of", reported.get("design_compaction_pct"), "%"),
            Result("CBR of each mould", of_each("cbr_pct"), "%"),
            Result("Expansion of each", of_each("expansion_pct"), "%"),
        ]

    def summary(self, worked: Worked) -> list[Result]:
        soaking = "Soaked" if worked.document.get("soaked") else "Unsoaked"
        return [*super().summary(worked), Result("Moulds", soaking, symbol="Moulds")]

    def statements(self, worked: Worked) -> list[str]:
        found = [
            "A mould's CBR is the greater of its loads at 2.5 and 5 mm from the corrected zero, "
            "in per cent of 1370 and 2055 kgf."
        ]
        efforts, design = worked.values["efforts"], worked.document.get("design_compaction_pct")
        if efforts and worked.values["cbr_pct"] is None:
            why = f"do not bracket {design} % compaction" if design else "differ in their blows"
            found.append(f"The moulds {why}, so each has its own CBR and the test has none.")
        elif design:
            found.append(
                f"Like moulds are averaged. The CBR at {design} % compaction is read between the "
                "efforts on either side, or else is that of an effort within 1 % of it."
            )
        elif sum(each["counts"] for each in worked.values["specimens"]) > 1:
            found.append("The test's CBR is the mean of the moulds'.")
        return [*found, *selection_statements(worked)]

    def least_duration(self, worked: Worked) -> timedelta:
        """Moulds that are still in the tank have taken no time yet."""
        tested = any(values["curve"] for _, values in worked.rows("specimens"))
        return SOAKING if tested and worked.document.get("soaked") else timedelta()

    def figures(self, worked: Worked) -> list[Plot]:
        return [*figures.load_plots(worked), *figures.compaction_plot(worked)]

    def constructions(self, worked: Worked) -> list[Construction]:
        key = "zero_correction_mm"
        return [
            Construction(
                "zero",
                f"The zero of specimen {values['number']}",
                [Typed(key, "Zero correction", "mm")],
                row=row.get("id", str(values["number"])),
                figure=name,
                series=series,
                hint="Pick a reading to rule the tangent through it and the one before, or the "
                "origin for no correction. Or type the correction.",
                automatic={key: reported_to(values[f"calculated_{key}"], "0.01")},
            )
            for name, curves in figures.curves_by_plot(worked).items()
            for series, (row, values) in enumerate(curves)
        ]

    def on_home(self) -> Mapping[str, Sequence[Reminder]]:
        return {"CBR moulds soaking": tank.soaking()}


METHOD = Cbr()
