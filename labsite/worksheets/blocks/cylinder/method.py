from collections.abc import Sequence
from statistics import fmean
from typing import ClassVar

from labsite.figures.plots import Plot, Point
from labsite.is2720.cross_checks import Facts
from labsite.is2720.schema import Document
from labsite.is2720.units import Units

from ...method import BALANCE, OVEN, Group, Worked
from ...method.proforma import Block, Derived, Typed
from ..long_logs import readings_to_print, selection_statements
from ..proving_ring import DIAL, PROVING_RING, RingMethod
from ..stresses import stress_text
from . import figures, proforma

SPECIMENS = 3
STILL_RISING = {
    "limit": "was still gaining strength at 20 % strain, and is read there",
    "last": "was still gaining strength when it was stopped, and is read at its last reading",
}


class CylinderMethod(RingMethod):
    """A test whose document is a `Cylinders`."""

    group = Group.STRENGTH
    equipment = (PROVING_RING, DIAL, BALANCE, OVEN)
    stress_name: ClassVar[str]

    def starter(self, units: Units) -> Document:
        return {"force_unit": units.force.label, "specimens": [proforma.NEW_SPECIMEN] * SPECIMENS}

    def blocks(
        self,
        document: Document,
        units: Units,
        *,
        set_up: Sequence[Typed] = (),
        each: Sequence[Typed],
        at_failure: Sequence[Derived],
    ) -> list[Block]:
        """The pro forma, with the test's own lines in the set-up and for `each` specimen."""
        printed = readings_to_print(document, self.calculate)
        return [
            *proforma.set_up(document, set_up),
            proforma.specimens(document, each, at_failure),
            proforma.compression(document, units, self.stress_name, printed),
        ]

    def statements(self, worked: Worked) -> list[str]:
        rising = [
            f"Specimen {series + 1} {STILL_RISING[values['failure_rule']]}."
            for series, values in figures.kept(worked)
            if values["failure_rule"] in STILL_RISING
        ]
        return [
            "Stresses are on the area A0 / (1 − ε). Failure is the greatest stress up to 20 % strain.",
            *rising,
            *selection_statements(worked),
        ]

    def figures(self, worked: Worked) -> list[Plot]:
        plots = (
            figures.stress_plot(worked, self.stress_name),
            figures.circles_plot(worked, *self.envelope(worked)),
        )
        return [plot for plot in plots if plot]

    def envelope(self, worked: Worked) -> tuple[list[Point], str]:
        """The line over the circles, and its label: level at cu, unless the test fits another."""
        strength = worked.values["undrained_shear_strength_kgf_cm2"]
        if strength is None:
            return [], ""
        end = max(
            (each["cell_pressure_kgf_cm2"] or 0) + (each["failure_stress_kgf_cm2"] or 0)
            for _, each in figures.kept(worked)
        )
        return [
            (0, strength),
            (end, strength),
        ], f"cu = {stress_text(strength, worked.units.stress)}"

    def facts(self, worked: Worked) -> Facts:
        def mean(key: str) -> float | None:
            found = [
                values[key]
                for row, values in worked.rows("specimens")
                if values[key] is not None and not row.keys() & {"discarded", "remoulded"}
            ]
            return fmean(found) if found else None

        return Facts(
            natural_water_content_pct=mean("water_content_pct"),
            bulk_density_g_ml=mean("bulk_density_g_ml"),
        )
