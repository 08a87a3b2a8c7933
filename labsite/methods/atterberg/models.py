from labsite.worksheets.models import Numeric, Row


class Header(Row):
    natural_water_content_pct = Numeric()
    oven_dried_liquid_limit_pct = Numeric()


class Trial(Row):
    drops = Numeric()
    penetration_mm = Numeric()
    water_content_pct = Numeric()


class Thread(Row):
    water_content_pct = Numeric()
