from labsite.worksheets.models import Numeric, Row


class Header(Row):
    """Holds choices and labels only."""


class Trial(Row):
    drops = Numeric()
    penetration_mm = Numeric()
    water_content_pct = Numeric()


class Thread(Row):
    water_content_pct = Numeric()
