from labsite.worksheets.models import Numeric, Row


class Header(Row):
    largest_particle_mm = Numeric()
    length_mm = Numeric()
    width_mm = Numeric()
    thickness_mm = Numeric()
    rate_mm_min = Numeric()
    proving_ring_constant = Numeric()
    frame_weight = Numeric()
    lever_ratio = Numeric()
    dial_least_count_mm = Numeric()
    field_normal_stress_kgf_cm2 = Numeric()
    field_normal_stress_kpa = Numeric()


class CertificatePoint(Row):
    divisions = Numeric()
    force = Numeric()


class Specimen(Row):
    normal_load = Numeric()
    initial_wet_kg = Numeric()
    final_wet_kg = Numeric()
    initial_wet_g = Numeric()
    final_wet_g = Numeric()
    water_content_pct = Numeric()
    shear_zone_water_content_pct = Numeric()
    proving_ring_zero = Numeric()
    horizontal_a_zero = Numeric()
    horizontal_b_zero = Numeric()
    vertical_a_zero = Numeric()
    vertical_b_zero = Numeric()


class Reading(Row):
    horizontal_a = Numeric()
    horizontal_b = Numeric()
    proving_ring = Numeric()
    vertical_a = Numeric()
    vertical_b = Numeric()
