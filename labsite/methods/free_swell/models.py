from labsite.worksheets.models import Numeric, Row


class Header(Row):
    soaking_h = Numeric()


class Determination(Row):
    soil_g = Numeric()
    water_ml = Numeric()
    kerosene_ml = Numeric()
