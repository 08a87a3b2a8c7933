from labsite.worksheets.models import Numeric, Row


class Header(Row):
    mercury_g_ml = Numeric()
    specific_gravity = Numeric()
    plastic_limit_pct = Numeric()
    plasticity_index_pct = Numeric()
    given_water_content_pct = Numeric()


class Determination(Row):
    dish_g = Numeric()
    dish_wet_g = Numeric()
    dish_dry_g = Numeric()
    filling_mercury_dish_g = Numeric()
    filling_dish_g = Numeric()
    wet_volume_ml = Numeric()
    displaced_mercury_dish_g = Numeric()
    displaced_dish_g = Numeric()
    dry_volume_ml = Numeric()
