from labsite.worksheets.models import Numeric, Row


class Header(Row):
    diameter_mm = Numeric()
    height_mm = Numeric()
    specific_gravity = Numeric()
    water_content_pct = Numeric()
    ring_g = Numeric()
    ring_wet_g = Numeric()
    final_ring_wet_g = Numeric()
    ring_dry_g = Numeric()
    final_tare_g = Numeric()
    seating_pressure = Numeric()
    dial_least_count_mm = Numeric()
    initial_dial = Numeric()
    flooded_dial = Numeric()


class Stage(Row):
    pressure = Numeric()
    apparatus_deflection_mm = Numeric()


class Reading(Row):
    elapsed_min = Numeric()
    dial = Numeric()
