"""The columns of the tests that compress a cylinder of soil. Each has tables of its own."""

from .rows import Numeric, Row


class CylinderHeader(Row):
    proving_ring_constant = Numeric()
    dial_least_count_mm = Numeric()
    rate_mm_min = Numeric()

    class Meta(Row.Meta):
        abstract = True


class CylinderRow(Row):
    diameter_mm = Numeric()
    length_mm = Numeric()
    mass_g = Numeric()
    water_content_pct = Numeric()
    compression_zero = Numeric()
    proving_ring_zero = Numeric()

    class Meta(Row.Meta):
        abstract = True
