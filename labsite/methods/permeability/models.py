from labsite.worksheets.models import Numeric, Row


class Header(Row):
    length_mm = Numeric()
    diameter_mm = Numeric()
    standpipe_diameter_mm = Numeric()
    mass_g = Numeric()
    water_content_pct = Numeric()
    specific_gravity = Numeric()


class Run(Row):
    start_head_cm = Numeric()
    end_head_cm = Numeric()
    head_cm = Numeric()
    volume_ml = Numeric()
    time_s = Numeric()
    temperature_c = Numeric()
