"""The units in which a table may give a pressure. Their factors lead to kPa."""

from decimal import Decimal

from labsite.is2720.units import KPA_PER_KGF_CM2

from ..tables.fields import Unit

KGF_CM2 = Unit("kgf/cm²", "kgf? (per )?(cm2|cm 2|sq cm)|ksc", KPA_PER_KGF_CM2)
PRESSURE_UNITS = (
    KGF_CM2,
    Unit("kPa", "k pa|k n (per )?(m2|m 2|sq m)"),
    Unit("MPa", "mpa|(mn m|n mm) 2", Decimal(1000)),
    Unit("t/m²", "(t|tonnes?) (per )?(m2|m 2|sq m)", KPA_PER_KGF_CM2 / 10),
)
