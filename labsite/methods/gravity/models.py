from labsite.worksheets.models import Numeric, Row


class Header(Row):
    temperature_c = Numeric()
    liquid_specific_gravity = Numeric()


class Determination(Row):
    bottle_g = Numeric()
    bottle_soil_g = Numeric()
    bottle_soil_liquid_g = Numeric()
    bottle_liquid_g = Numeric()
