from labsite.worksheets.models import Numeric, Row


class Header(Row):
    specific_gravity = Numeric()
    water_content_pct = Numeric()
    hydrometer_soil_g = Numeric()
    hydrometer_passing_mm = Numeric()
    pretreatment_loss_pct = Numeric()
    dispersant_correction = Numeric()
    meniscus_correction = Numeric()
    bulb_height_cm = Numeric()
    bulb_volume_ml = Numeric()
    cylinder_area_cm2 = Numeric()


class Portion(Row):
    mass_g = Numeric()
    water_content_pct = Numeric()
    washed_dry_g = Numeric()
    pan_g = Numeric()


class Sieve(Row):
    size_mm = Numeric()
    retained_g = Numeric()
    passing_pct = Numeric()


class Reading(Row):
    elapsed_min = Numeric()
    planned_min = Numeric()
    reading = Numeric()
    temperature_c = Numeric()
    blank = Numeric()
    temperature_correction = Numeric()


class Mark(Row):
    reading = Numeric()
    above_bulb_cm = Numeric()
