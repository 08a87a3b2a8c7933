from labsite.worksheets.models import Numeric, Row


class Header(Row):
    mould_volume_ml = Numeric()
    mould_g = Numeric()
    stone_retained_pct = Numeric()
    specific_gravity = Numeric()


class Point(Row):
    mould_soil_g = Numeric()
    water_content_pct = Numeric()
