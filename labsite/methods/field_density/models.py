from labsite.worksheets.models import Numeric, Row


class Header(Row):
    sand_density_g_ml = Numeric()
    cone_sand_g = Numeric()
    cutter_volume_ml = Numeric()
    max_dry_density_g_ml = Numeric()
    optimum_water_content_pct = Numeric()


class Calibration(Row):
    container_ml = Numeric()
    cylinder_before_g = Numeric()
    cylinder_after_g = Numeric()


class Hole(Row):
    wet_soil_g = Numeric()
    cylinder_before_g = Numeric()
    cylinder_after_g = Numeric()
    cutter_g = Numeric()
    cutter_soil_g = Numeric()
    water_content_pct = Numeric()
