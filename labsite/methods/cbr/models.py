from labsite.worksheets.models import Numeric, Row


class Header(Row):
    proving_ring_constant = Numeric()
    dial_least_count_mm = Numeric()
    mould_volume_ml = Numeric()
    height_mm = Numeric()
    surcharge_kg = Numeric()
    max_dry_density_g_ml = Numeric()
    design_compaction_pct = Numeric()


class CertificatePoint(Row):
    divisions = Numeric()
    force = Numeric()


class Specimen(Row):
    blows = Numeric()
    mould_g = Numeric()
    mould_soil_g = Numeric()
    water_content_pct = Numeric()
    swell_start = Numeric()
    swell_end = Numeric()
    soaked_water_content_pct = Numeric()
    proving_ring_zero = Numeric()


class Reading(Row):
    penetration_mm = Numeric()
    proving_ring = Numeric()
